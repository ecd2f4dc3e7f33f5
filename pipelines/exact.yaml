slicegraph: 1
about: Layers for the exact surfaces of a STEP file, with a cusp tolerance for each face.
expose: true
params:
  model: {about: The STEP file.}
  method: {about: "The fewest layers, or the procedure of Suh and Wozny.", default: optimal, choices: [optimal, stepwise]}
  contours: {default: true, about: Whether to write layers.cli.}
  curve: {default: false}
  allow_excess: {default: false}
nodes:
  read:    {use: exact.read, with: {path: $model, unite_solids: false}}
  turned:  {use: parts/turned, in: [read.mesh]}
  solid:   {use: exact.place, in: [read.brep, mesh: turned]}
  limits:  {use: parts/limits, in: [solid.mesh], with: {pin_flats: false}}
  cusp:    {use: exact.cusp, in: [solid, limits]}
  pinned:  {use: exact.pins, in: [solid, limits, limits.given, cusp.cost]}
  # The faces' own tolerances are bounds, whatever the metric, unless the user allows excess.
  own:     {use: exact.cusp, in: [solid, limits], when: {by: $allow_excess, "false": $face_tolerances, otherwise: false}}
  cost:    {use: parts/cost, in: [solid.mesh, limits, solid, face_cusp: own.faces], with: {face_tolerances: null}, defaults: {metric: exact.cusp, region_metric: cusp}}
  plan:    {use: parts/plan, in: [solid.mesh, pinned.limits, cost, limits.given, limits.time, limits.printer, solid, other_cost: cusp.unweighted],
            defaults: {solver: {by: $method, stepwise: exact.stepwise, otherwise: fewest_layers}}}
  layers:  {use: exact.sections, when: $contours, in: [solid, plan]}
  cli:     {use: write.cli, in: [layers], with: {file: layers.cli}}
  faces:   {use: exact.write_faces, in: [solid.faces], expose: false}
  drawn:   {use: exact.report, in: [solid.faces, solid.mesh]}
  results: {use: parts/results, in: [solid.mesh, plan, sections: drawn]}
outputs: {plan: plan, layers: layers}
