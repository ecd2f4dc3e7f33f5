slicegraph: 1
inputs: [mesh, limits]
params:
  k: {default: 0.1}
nodes:
  steps: {use: metric.formula, in: {mesh: mesh, limits: limits}, with: {density: "max(nz, 0)"}}
  both:
    use: metric.slice_formula
    in: {mesh: mesh, limits: limits, costs: [steps]}
    with: {error: steps + k * thickness, constants: {k: $k}}
outputs:
  cost: both
