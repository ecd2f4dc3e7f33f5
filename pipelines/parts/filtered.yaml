slicegraph: 1
about: Contours, as the user's filter leaves them.
expose: true
inputs: [layers, mesh]
params:
  contour_filter: {about: "A node or a Python function that changes the contours.", optional: true}
nodes:
  filter: {use: $contour_filter, when: $contour_filter, in: [layers], offer: [mesh]}
outputs:
  layers: {first: [filter, layers]}
