slicegraph: 1
about: The fewest layers that each keep a metric within a tolerance, or any other solver's plan.
params:
  metric:
    about: cusp, roughness, area, volume, wasserfall, pandey, formula, csv, any other metric, or a pipeline file.
    default: cusp
    family: metric
  solver:
    about: fewest_layers, least_error, uniform, greedy, facet_sweep, fine_to_coarse, coarse_to_fine or coarse_to_fine_any.
    default: fewest_layers
    family: solve
nodes:
  part:    {use: parts/placed, expose: true}
  limits:  {use: parts/limits, in: {mesh: part}, expose: true}

  metric:  {use: $metric, in: {mesh: part, limits: limits}, expose: true}
  cost:    {use: parts/topology, in: {mesh: part, limits: limits, cost: metric}, expose: true}

  solved:  {use: $solver, in: {cost: cost, limits: limits}, expose: true}
  chosen:  {use: parts/chosen, in: {solved: solved, given: limits.given, cost: cost, limits: limits}, expose: true}
  plan:    {use: metric.measure, in: {plan: chosen, costs: [metric, limits.time]}}

  profile: {use: write.profile, in: {cost: metric, limits: limits}}
  results: {use: parts/results, in: {plan: plan, mesh: part}, expose: true}
outputs:
  plan: plan
