slicegraph: 1
about: The plan for one plate that another slicer will print, and what it gains.
expose: true
inputs: [plate]
params:
  usual_metric: {about: "The metric, unless the user names one, or bounds or weighs the ideal error.", default: volume_error}
  tolerances: {optional: true}
  weights: {optional: true}
  slicer: {optional: true}
  layers: {optional: true}
nodes:
  limits:   {use: parts/slicer, in: [plate]}
  request:  {use: solve.request}
  prior:    {use: threemf.prior, in: [plate, request, limits]}
  # With a count the present layers bound no cusp, so one cost and one curve serve every count.
  bounding: {use: threemf.prior, when: {by: $layers, unset: true, otherwise: false}, in: [plate, request, limits]}
  cost:     {use: parts/cost, in: [limits.mesh, limits, plate, prior: bounding],
             defaults: {metric: {by: [$max_error, $tolerance, $tolerances, $quality, $weights], unset: $usual_metric, otherwise: volume_error}}}
  plan:     {use: parts/plan, in: [limits.mesh, limits, cost, prior], timed_by: timed}
  timed:    {use: threemf.slicer_time, when: $slicer, in: [plate, plan]}
  decided:  {use: threemf.decide, in: [plate, limits.mesh, plan, request, goal: plan.budgeted]}
  compared: {use: parts/compared, in: [limits.mesh, limits, decided.plan, plan.budgeted, cost.metric, cost.cusp], quiet: true}
outputs:
  outcome: compared.outcome
  plan: compared.plan
  yardstick: compared.yardstick
  family: plan.family
  uniform: plan.uniform
  weights: cost.weights
  mesh: limits.mesh
  printer: limits.printer
