slicegraph: 1
about: A machine of format version 1.
process: resin
build_volume: [100, 100, 100]
z_step: 10um
min_layer: 0.1
max_layer: 0.5
first_layer: 0.2
exposure: {0.1: 1s, 0.5: 5s}
lift_time: 3s
return_time: 2s
