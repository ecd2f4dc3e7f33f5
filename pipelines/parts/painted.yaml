slicegraph: 1
about: Weights from saliency and from files, kept apart so that a new stroke does not compute the saliency again.
expose: true
inputs: [mesh]
params:
  saliency: {about: Whether errors count more where they draw the eye., default: false}
  weights: {optional: true}
  least_saliency: {optional: true}
nodes:
  salient: {use: weight.saliency, when: $saliency, in: [mesh]}
  strokes: {use: weight.read, when: $weights, in: [mesh]}
  painted: {use: weight.combine, in: [weights: [salient, strokes]], expose: false}
outputs:
  weights: painted
