slicegraph: 1
about: Every solver on one part, at the same layer count or time, and under the same limits.
expose: true
params:
  top: {default: cover}
  pin_flats: {default: false}
  metric: {about: "The error that the solvers are compared by.", default: volume_error, family: metric, main: true}
  solver: {about: "Further solvers to compare, as nodes or pipeline files.", optional: true, family: solve}
  measure: {about: "More metrics to measure the optimal plan by.", optional: true, family: metric}
  layers: {about: The count for all solvers; by default the knee of the curve., optional: true}
  tolerance: {about: "For the solvers that take one, instead of a count. It bounds the cusp if the metric is an amount.", optional: true}
nodes:
  mesh:     {use: parts/placed}
  limits:   {use: parts/limits, in: [mesh], with: {plan: null, layer: null, same_error_as: null}}
  request:  {use: solve.request, with: {max_error: null, same_error_as: null, quality: null, only_if_better: null, allow_excess: null}}

  volume:   {use: $metric, in: [limits], offer: [mesh, limits.printer]}
  cusp:     {use: metric.cusp, in: [mesh, limits], expose: false}
  task:     {use: solve.compare_task, when: $solver, in: [volume, cusp, mesh, limits, request, limits.time, limits.printer]}
  entrants: {use: [$solver], each: {cost: task}, in: [limits], offer: [mesh], may_fail: true}
  methods:  {use: solve.compare, in: [volume, cusp, mesh, limits, request, entrants, limits.time, limits.printer]}
  measures: {use: [$measure], in: [limits], offer: [mesh, limits.printer]}
  plan:     {use: metric.measure, in: [methods.plan, methods.time, costs: measures]}

  table:    {use: write.comparison, in: [methods.comparison], expose: false}
  results:  {use: parts/results, in: [mesh, plan, methods.comparison]}
outputs:
  plan: plan
