slicegraph: 1
about: Every error of a given plan, or of uniform layers, for each layer and in total.
params:
  measure: {about: "More metrics to measure the plan by, as nodes or pipeline files.", optional: true, family: metric}
nodes:
  mesh:       {use: parts/placed, expose: true}
  limits:     {use: parts/limits, in: [mesh], with: {same_time_as: null, same_error_as: null}, expose: true}

  volume:     {use: metric.volume_error, in: [mesh, limits]}
  midplane:   {use: metric.volume_error, in: [mesh, limits], with: {outline: middle}}
  errors:     {use: [metric.cusp, metric.roughness, metric.area, metric.volume, metric.wasserfall, metric.pandey, metric.topology], in: [mesh, limits]}
  measures:   {use: [$measure], in: [limits], offer: [mesh, limits.printer], expose: true}

  # With no layer either, the plan is what is missing.
  needed:     {use: solve.read_plan, with: {path: $plan}}
  chosen:     {use: parts/chosen, in: [limits, limits.given, solved: needed, cost: volume], expose: true}
  plan:       {use: metric.measure, in: [chosen.plan, limits.time, costs: [midplane, errors, measures]]}

  table:      {use: write.errors, in: [plan]}
  results:    {use: parts/results, in: [mesh, plan], expose: true}
outputs:
  plan: plan
