slicegraph: 1
about: The plan for a part with one direction up, and what that pose is like to print.
expose: true
inputs: [mesh, direction, tolerance, profiler, mesh.face_table]
params:
  metric: {about: "cusp, roughness, any other metric, or a pipeline file.", default: cusp, family: metric, main: true}
  solver: {about: "fewest_layers, any other solver, or a pipeline file.", default: fewest_layers, family: solve}
  estimate_poses: {default: true}
  objective: {optional: true}
  overhang_angle: {optional: true}
nodes:
  turned:  {use: orient.turn, in: [mesh, face_table, direction, limits.printer]}
  # Heights and given layers belong to one pose, so they play no part in choosing it.
  limits:  {use: parts/limits, in: [mesh: turned, face_table], with: {plan: null, layer: null, pins: null, ranges: null, steady: null}}
  metric:  {use: {by: $metric, metric.volume_error: orient.volume_estimate, otherwise: $metric}, in: [mesh: turned, limits], offer: [face_table, profiler, limits.printer]}
  request: {use: solve.request}
  timed:   {use: orient.timed, in: [mesh: turned, request]}
  time:    {use: "machine.${process}_time", when: $process, in: [mesh: timed, limits], offer: [limits.printer]}
  goal:    {use: orient.goal, in: [cost: metric, mesh: turned, limits, tolerance, request, time, limits.printer], with: {solver: $solver}}
  solved:  {use: parts/solver, in: [goal.cost, goal.limits, mesh: turned], may_fail: true}
  plan:    {use: solve.plan, in: [goal, limits, solved], expose: false, may_fail: true}
  trial:   {use: orient.assess, in: [mesh: turned, face_table, plan, profiler]}
outputs:
  trial: trial
  mesh: turned
  plan: plan
