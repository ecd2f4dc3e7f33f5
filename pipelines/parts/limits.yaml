slicegraph: 1
about: The limits for a placed part, from a machine and the user's wishes.
expose: true
# Only the mesh is needed. Without a printer, it has one that serves for planning.
inputs: [mesh, printer, mesh.face_table, own_plan]
params:
  machine: {about: "A machine's file, or the name of a shipped one. It supplies defaults.", optional: true, preset: machines}
  plan: {about: "A plan.json, a text file of heights, or G-code, to use instead of solving.", optional: true}
  process:
    about: How layers are made, for an estimate of the time; or a node that gives such an estimate.
    optional: true
    choices: [filament, resin, laser]
    or_node: true
  pin_flats: {default: true}
  time_factor: {optional: true}
nodes:
  machine: {use: machine.printer}
  given:   {use: solve.read_plan, when: $plan, with: {path: $plan}}
  limits:  {use: machine.limits, in: [mesh, face_table, plan: {first: [given, own_plan]}, printer: {first: [printer, machine]}]}
  time:    {use: "machine.${process}_time", when: $process, in: [mesh, limits], offer: [printer: {first: [printer, machine]}],
            defaults: {unit: s, kind: amount}}
  # Our own estimates have the factor from the printer.
  slowed:  {use: metric.sum, when: {by: $process, filament: false, resin: false, laser: false, otherwise: $time_factor}, in: [costs: time],
            with: {factors: $time_factor, name: time}}
outputs:
  limits: limits
  given: {first: [given, own_plan]}
  time: {first: [slowed, time]}
  printer: {first: [printer, machine]}
