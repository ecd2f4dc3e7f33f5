slicegraph: 1
about: A generic resin printer with a screen of 2560 x 1440 pixels, 120 x 68 mm.
process: resin
build_volume: [120, 68, 150]
resolution: [2560, 1440]
mirror_x: true
# Most printers and converters stretch uneven layers. Set this only if you know that yours keeps them.
keeps_uneven_layers: false
z_step: 0.005
min_layer: 0.025
max_layer: 0.1
first_layer: 0.05
pixel: 0.047
# Exposure depends on the resin. Copy this file and put in your own.
exposure: {0.025: 1.3s, 0.05: 1.8s, 0.1: 3s}
lift_time: 3s
return_time: 2s
bottom_layers: 4
bottom_exposure: 25s
transition_layers: 4
