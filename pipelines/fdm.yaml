slicegraph: 1
about: G-code for a filament printer with Marlin or Klipper.
expose: true
params:
  machine: {default: filament}
  max_change: {default: 0.05}
  every_count: {default: false}
  supports: {default: auto}
  contour: {about: "The rule for each layer's outline: middle, medial, majority, any other rule, or a pipeline file.", default: middle}
  writer: {about: "Further nodes or Python functions that write the tool paths, such as in a robot's language.", optional: true}
nodes:
  mesh:      {use: parts/job}
  printer:   {use: machine.filament, in: [mesh.settings]}
  limits:    {use: parts/limits,   in: [mesh, printer]}
  skin:      {use: parts/skin,     in: [mesh, limits]}
  cost:      {use: parts/cost,     in: [mesh, limits, skin.discount]}
  plan:      {use: parts/plan,     in: [mesh, limits, cost, skin.clock], timed_by: gcode}
  cut:       {use: "contour.${contour}", in: [mesh, plan], offer: [cost.weights]}
  layers:    {use: parts/filtered, in: [mesh, layers: cut]}
  toolpaths: {use: parts/paths,    in: [mesh, layers, printer, plan.goal, cost.weights]}
  gcode:     {use: fdm.gcode,      in: [mesh, toolpaths, printer, mesh.outcome], with: {file: print.gcode}}
  writers:   {use: [$writer],      in: [toolpaths], offer: [layers, gcode.plan, mesh, printer]}
  drawn:     {use: fdm.report,     in: [toolpaths, mesh]}
  compared:  {use: parts/compared, in: [mesh, limits, gcode.plan, plan.budgeted, cost.metric, cost.cusp]}
  results:   {use: parts/results,  in: [mesh, compared.plan, cost.weights, layers, paths: toolpaths, sections: drawn]}
outputs:
  toolpaths: toolpaths
  plan: compared
