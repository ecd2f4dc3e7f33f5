slicegraph: 1
about: A generic filament printer with a 0.4 mm nozzle.
process: filament
build_volume: [250, 210, 210]
z_step: 0.01
min_layer: 0.08
max_layer: 0.3
first_layer: 0.2
pixel: 0.05
line_width: 0.45
perimeter_speed: 45
infill_speed: 80
max_flow: 12
layer_change_time: 2s
min_layer_time: 5s
