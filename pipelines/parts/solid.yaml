slicegraph: 1
about: A placed model with its small holes covered, so that it has an inside.
nodes:
  placed: {use: parts/placed, expose: true}
  closed: {use: model.close_gaps, in: {mesh: placed}, expose: true}
outputs:
  mesh: closed
