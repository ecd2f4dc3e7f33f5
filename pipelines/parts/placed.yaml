slicegraph: 1
about: A model, read from its file, turned, scaled and set on the bed, with its small holes covered.
expose: true
inputs: [known]  # Only for objects that another node has read.
params:
  model: {about: "The part to slice: STL, OBJ, OFF, PLY, 3MF, AMF, glTF, STEP or VDB. Several share one plan."}
nodes:
  read:  {use: model.read, in: [mesh: known], with: {path: $model}}
  place: {use: parts/turned, in: [mesh: read]}
  cover: {use: model.close_gaps, in: [mesh: place], with: {wide_gaps: leave}}
outputs:
  mesh: cover
