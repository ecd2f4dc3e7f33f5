slicegraph: 1
about: Few layers, each with a formula of the normal within a tolerance.
params:
  model: {about: The part to slice.}
  tolerance: {default: 65um, about: Largest error of one layer.}
nodes:
  mesh:   {use: model.read, with: {path: $model}}
  limits: {use: solve.limits, with: {min_layer: 0.05, max_layer: 0.15, z_step: 2um}}
  cost:   {use: metric.formula, in: [mesh, limits], with: {density: "abs(nz)"}}
  plan:   {use: solve.fewest_layers, in: [cost, limits], with: {tolerance: $tolerance}}
  save:   {use: write.plan, in: [plan]}
