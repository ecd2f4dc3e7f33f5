slicegraph: 1
about: The Autodesk Ember, with the step, range, pixel and times that Alexa et al. give.
process: resin
build_volume: [64, 40, 134]
resolution: [1280, 800]
keeps_uneven_layers: true
z_step: 1um
min_layer: 25um
max_layer: 100um
first_layer: 0
pixel: 25um
exposure: {25um: 2.5s, 100um: 4s}
lift_time: 2s
return_time: 2s
