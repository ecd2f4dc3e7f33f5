slicegraph: 1
about: A device of one's own, from the shipped parts.
expose: true
params:
  z_step: {default: 0.01}
  min_layer: {default: 0.1}
  max_layer: {default: 0.4}
  first_layer: {default: 0}
  contour: {about: "The rule for each layer's outline.", default: middle}
nodes:
  mesh:    {use: parts/solid}
  limits:  {use: parts/limits,  in: [mesh]}
  cost:    {use: parts/cost,    in: [mesh, limits]}
  plan:    {use: parts/plan,    in: [mesh, limits, cost]}
  layers:  {use: "contour.${contour}", in: [mesh, plan]}
  file:    {use: write.cli,     in: [layers]}
  results: {use: parts/results, in: [mesh, plan]}
outputs:
  plan: plan
