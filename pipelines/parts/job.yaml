slicegraph: 1
about: A placed model that has an inside, and all that it says of its printer if it is a slicer's project.
expose: true
params:
  model: {}
  up: {optional: true}
  plan: {optional: true}
  layers: {optional: true}
  layer: {optional: true}
  edits: {optional: true}
  pauses: {optional: true}
  colour_changes: {optional: true}
nodes:
  read:     {use: threemf.read_project, with: {path: $model}}
  project:
    use: threemf.print_job
    in: [read.project]
    # Only whether there are such values goes in, so that a new count does not read the model again.
    with: {path: $model, up: $up, own_layers: {by: [$plan, $layers, $layer], unset: null, otherwise: some},
           for_one_plate: {by: [$plan, $layers, $edits, $pauses, $colour_changes], unset: null, otherwise: some}}
  objects:  {use: threemf.objects, in: [project.plate]}
  settings: {use: threemf.settings, in: [project.plate]}
  solid:    {use: parts/solid, in: [known: objects]}
outputs:
  mesh: solid
  settings: settings
  outcome: project.outcome
