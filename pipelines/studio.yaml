slicegraph: 1
about: Any metric with any solver, beside the whole trade-off. The studio runs it for a plan alone.
expose: true
params:
  model: {}
  up: {optional: true}
  machine: {default: filament}
  max_change: {default: 0.05}
  every_count: {default: false}
  metric: {default: volume_error}
  contours: {about: Whether to cut the middle sections of the layers., default: false}
nodes:
  project:  {use: threemf.project, with: {path: $model, up: $up, purpose: edit, organic: null, for_one_plate: null, stops: null,
                                          group: null, plate_plans: null}}
  objects:  {use: threemf.objects, in: [project.plate]}
  part:     {use: parts/placed, in: [known: objects]}
  settings: {use: threemf.settings, in: [project.plate]}
  printer:  {use: parts/printer, in: [settings]}
  stated:   {use: parts/limits, in: [part.mesh, printer], with: {layer: null}}
  limits:   {use: threemf.keep, in: [project.plate, part.mesh, stated.limits]}
  time:     {use: threemf.estimate, in: [project.plate, part.mesh, printer, stated.limits, stated.time]}
  painted:  {use: parts/painted, in: [part.mesh]}
  skin:     {use: parts/skin, in: [part.mesh, limits, printer, time]}
  cost:     {use: parts/cost, in: [part.mesh, limits, printer, painted, project.plate, skin.discount], with: {weights: null}}
  plan:     {use: parts/plan, in: [part.mesh, limits, cost, printer, time, stated.given, skin.clock], with: {curve: true}}
  outcome:  {use: solve.outcome, in: [plan, goal: plan.budgeted]}
  layers:   {use: contour.middle, when: $contours, in: [part.mesh, plan]}
  results:  {use: parts/results, in: [part.mesh, plan, outcome.yardstick]}
outputs: {plan: plan, unedited: plan.unedited, mesh: part, weights: painted, family: plan.family, uniform: plan.uniform,
          uniform_time: plan.uniform_time, outcome: outcome, layers: layers}
