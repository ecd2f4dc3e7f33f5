# A whole pipeline from a model to G-code, made of plain nodes. Copy it and change it:
#
#     slicegraph run model_to_gcode.yaml model=pawn.stl
#     slicegraph describe model_to_gcode.yaml     # lists its parameters
#     slicegraph describe metric.cusp             # explains one node
slicegraph: 1
about: G-code with the fewest layers whose stair steps stay within a tolerance.

# Every parameter that a node leaves open can be set on the command line, such as infill=0.4.
expose: true

params:
  model: {about: The part to print.}
  # A machine is a file of values for the nodes' parameters: a shipped one, or your own.
  machine: {about: The printer., default: filament, preset: machines}
  # Naming a node's parameter here changes its default.
  tolerance: {default: 0.15}
  pin_flats: {default: true}

nodes:
  # Read the part, and set it on the bed. `with` fixes a parameter; `$model` is the one above.
  read:      {use: model.read, with: {path: $model}}
  # `in` wires a node's inputs. `mesh: read` wires the node `read` to the input `mesh`.
  placed:    {use: model.place, in: [mesh: read]}
  mesh:      {use: model.close_gaps, in: [mesh: placed]}

  # The machine and its settings, and what a plan for it must hold. `mesh` alone is short for `mesh: mesh`.
  printer:   {use: machine.filament}
  limits:    {use: machine.limits, in: [mesh, printer]}
  # What each possible layer costs. Try metric.roughness or metric.formula.
  cost:      {use: metric.cusp, in: [mesh, limits]}
  # Which layers to take. Try solve.least_error with layers=200.
  plan:      {use: solve.fewest_layers, in: [cost, limits]}

  # An outline for each layer, then the lines that fill it, then the G-code.
  layers:    {use: contour.middle, in: [mesh, plan]}
  toolpaths: {use: fdm.paths, in: [mesh, layers, printer]}
  gcode:     {use: fdm.gcode, in: [mesh, toolpaths, printer], with: {file: print.gcode}}

  # `gcode.plan` is that node's output `plan`, which now knows the printing time.
  save:      {use: write.plan, in: [gcode.plan], with: {file: plan.json}}
  drawn:     {use: fdm.report, in: [toolpaths]}
  report:    {use: report.html, in: [mesh, gcode.plan, sections: drawn], with: {file: report.html}}
