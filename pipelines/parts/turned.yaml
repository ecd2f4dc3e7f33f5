slicegraph: 1
about: A part, turned, scaled and set on the bed.
expose: true
inputs: [mesh]
params:
  up: {about: "The build direction, in the model's axes: z, -y, 0,0.6,0.8, or auto to search for it.", default: z}
nodes:
  place: {use: {by: $up, auto: parts/oriented, otherwise: model.place}, in: [mesh]}
outputs:
  mesh: place
