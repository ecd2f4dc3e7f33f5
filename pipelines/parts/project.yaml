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
  pauses: {optional: true}
  colour_changes: {optional: true}
nodes:
  project:
    use: threemf.project
    with: {path: $model, up: $up, for_one_plate: [$plan, $layers, $edits, $pins, $ranges, $sliced], stops: [$pauses, $colour_changes]}
outputs:
  project: project.project
  plate: project.plate
  others: project.others
