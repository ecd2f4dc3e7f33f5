slicegraph: 1
about: A placed model that has an inside, enlarged against any shrinkage. One with a wide hole is refused.
expose: true
inputs: [known]  # Only for objects that another node has read.
nodes:
  placed: {use: parts/placed, in: [known]}
  closed: {use: model.close_gaps, in: [mesh: placed], with: {wide_gaps: refuse}}
  built:  {use: model.compensate, in: [mesh: closed]}
outputs:
  mesh: built
