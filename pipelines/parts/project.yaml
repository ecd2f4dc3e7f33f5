slicegraph: 1
about: A slicer's project as plates that get one plan each. Any other model is one plate.
expose: true
params:
  model: {}
  up: {optional: true}
  plan: {optional: true}
  layers: {optional: true}
  edits: {optional: true}
  pins: {optional: true}
  ranges: {optional: true}
  sliced: {optional: true}
  group: {optional: true}
  pauses: {optional: true}
  colour_changes: {optional: true}
nodes:
  project:
    use: threemf.project
    # Only whether there are such values goes in, so that a new count does not read the model again.
    with: {path: $model, up: $up, stops: [$pauses, $colour_changes],
           for_one_plate: {by: [$group, $plan, $layers, $edits, $pins, $ranges, $sliced], unset: null, otherwise: some}}
outputs:
  project: project.project
  plate: project.plate
  others: project.others
