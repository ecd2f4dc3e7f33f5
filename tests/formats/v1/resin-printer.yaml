slicegraph: 1
about: A machine of format version 1, with the keys of its masks.
process: resin
build_volume: [32, 18, 100]
resolution: [640, 360]
mirror_x: true
z_step: 5um
min_layer: 0.03
max_layer: 0.1
first_layer: 0.06
pixel: 0.05
exposure: {0.03: 1.5s, 0.1: 3s}
lift_time: 3s
return_time: 2s
lift_height: 6
bottom_layers: 3
bottom_exposure: 20s
transition_layers: 2
format: goo
