slicegraph: 1
about: The plan of the solver that the user names. The optimal ones need no node, since solve.plan is one.
expose: true
inputs: [cost, limits, mesh, solid]
params:
  solver: {optional: true, family: solve}
nodes:
  solver:
    use: $solver
    when: {by: $solver, solve.least_error: false, solve.fewest_layers: false, otherwise: $solver}
    in: [cost, limits]
    offer: [mesh, solid]
outputs:
  plan: solver
