slicegraph: 1
about: The plan with the least volume error for a number of layers, and that error for every number.
params:
  max_cusp: {about: The largest cusp of any layer., optional: true, type: length}
  top: {default: cover}
  pin_flats: {default: false}
  max_time: {optional: true}
nodes:
  part:    {use: parts/placed, expose: true}
  limits:  {use: parts/limits, in: {mesh: part}, expose: true}

  volume:  {use: metric.volume_error, in: {mesh: part, limits: limits}}
  cusp:    {use: metric.cusp, when: $max_cusp, in: {mesh: part, limits: limits}}
  bounded: {use: metric.bound, in: {cost: volume, other: cusp, limits: limits}, with: {most: $max_cusp}}
  cost:    {use: parts/topology, in: {mesh: part, limits: limits, cost: {first: [bounded, volume]}}, expose: true}
  # A time budget without a machine is for an ordinary filament printer.
  assumed: {use: machine.filament_time, when: $max_time, in: {mesh: part, limits: limits}, expose: true}

  family:  {use: solve.family, in: {cost: cost, limits: limits, measures: [volume, &time {first: [limits.time, assumed]}]}}
  best:    {use: solve.pick, in: {family: family, time: *time}, expose: true}
  chosen:  {use: parts/chosen, in: {solved: best, given: limits.given, cost: cost, limits: limits}, expose: true}
  plan:    {use: metric.measure, in: {plan: chosen, costs: [volume, cusp, *time]}}
  uniform: {use: solve.uniform_curve, in: {cost: volume, limits: limits}}

  curve:   {use: write.curve, in: {family: family}}
  results: {use: parts/results, in: {plan: plan, mesh: part, family: family, uniform: uniform}, expose: true}
outputs:
  plan: plan
