slicegraph: 1
about: A pipeline of format version 1, with every part of its syntax.
params:
  model: {about: The part.}
  metric: {default: cusp, family: metric}
  machine: {default: machine.yaml, preset: machines}
  process: {optional: true, choices: [resin]}
  plan: {default: plan.json, type: file}
nodes:
  part:   {use: parts/placed, with: {model: $model}}
  resin:  {use: machine.printer, expose: true}
  limits: {use: machine.limits, in: {printer: resin}, expose: true}
  cost:   {use: $metric, in: &placed {mesh: part.mesh, limits: limits}}
  time:   {use: "machine.${process}_time", in: *placed, offer: {printer: resin}, expose: true}
  solved: {use: solve.fewest_layers, in: {cost: cost, limits: limits}, with: {tolerance: 65um}}
  given:  {use: solve.read_plan, when: $plan, with: {path: $plan}}
  chosen: {use: solve.adopt, in: {plan: {first: [given, solved]}, cost: cost, limits: limits}}
  edited: {use: solve.edit, in: {plan: chosen, cost: cost}, with: {edits: edits.yaml}}
  timed:  {use: metric.measure, in: {plan: edited, costs: [time]}}
  save:   {use: write.plan, in: {plan: timed}}
outputs:
  plan: timed
