slicegraph: 1
about: A machine of format version 1, with the keys of its boards.
process: laser
build_volume: [321, 200]
z_step: 0.1
thicknesses: [3, 5]
first_layer: 0
pixel: 0.1
cut_speed: {3: 20, 5: 10}
sheet_time: 30s
kerf: 0.2
gap: 3
align: dowels
dowel: 3
number_height: 4
