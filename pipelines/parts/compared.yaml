slicegraph: 1
about: A timed plan beside the layers that it replaces, both with their volume error.
expose: true
inputs: [plan, budgeted, mesh, limits, plan.outcome, metric, cusp]
nodes:
  volume:   {use: metric.volume_error, in: [mesh, limits, known: metric], expose: false}
  compared: {use: solve.outcome, in: [plan, outcome, goal: budgeted, costs: [cusp, volume]]}
outputs:
  plan: compared.plan
  yardstick: compared.yardstick
  outcome: compared
