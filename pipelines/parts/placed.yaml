slicegraph: 1
about: A model, read from its file, turned, scaled and set on the bed.
params:
  model: {about: "The part to slice: STL, OBJ, OFF, PLY, 3MF or VDB. Several share one plan."}
nodes:
  read:  {use: model.read, with: {path: $model}, expose: true}
  place: {use: model.place, in: {mesh: read}, expose: true}
outputs:
  mesh: place
