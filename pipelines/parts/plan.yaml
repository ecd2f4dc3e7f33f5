slicegraph: 1
about: The plan for a cost, by any solver or as given, that holds all that the user asks for.
expose: true
# Only the first three inputs are needed, and the next seven come with them.
inputs: [mesh, limits, cost, limits.given, limits.time, limits.printer, cost.metric, cost.unweighted, cost.cusp, cost.weights,
         columns, surface, solid, other_cost, clock, prior, timed_by]
params:
  solver: {about: "greedy, uniform, any other solver, or a pipeline file. Without one, the plan is optimal.", optional: true, family: solve}
  measure: {about: "More metrics to measure the plan by, such as volume_error,cusp.", optional: true, family: metric}
  curve: {about: "Whether to write curve.csv, the least error for every layer count.", default: true}
nodes:
  goal:     {use: solve.goal, in: [cost, limits, mesh, surface, weights, time, clock, printer, prior, metric: {first: [metric, unweighted]}], with: {solver: $solver}}
  family:   {use: solve.family, when: $curve, in: [cost, limits, time, measures: [{first: [metric, unweighted, cost]}, unweighted]]}
  solved:   {use: parts/solver, in: [goal.cost, goal.limits, mesh, solid]}
  measures: {use: [$measure], in: [limits], offer: [mesh, columns, surface, solid, printer]}
  plan:     {use: solve.plan, in: [goal, limits, given, solved, family, measures: [metric, unweighted, cusp, other_cost, measures]], timed_by: timed_by}
  curve:    {use: write.curve, when: $curve, in: [plan.family], expose: false}
outputs:
  plan: plan
  family: plan.family
  uniform: family.uniform
  uniform_time: family.uniform_time
  weights: weights
  unedited: plan.unedited
  goal: goal
  budgeted: plan.goal
