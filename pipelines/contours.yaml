slicegraph: 1
about: A contour for each layer of any plan, with its errors, in the files that carry layers.
expose: true
params:
  every_count: {default: false}
  contour: {about: "The rule for each layer's outline: medial, majority, middle, coherent, any other rule, or a pipeline file.", default: medial}
  max_distance: {optional: true}
  writer: {about: "Further nodes or Python functions that write the contours.", optional: true}
nodes:
  mesh:     {use: parts/solid}
  limits:
    use: parts/limits
    in: [mesh]
    defaults:  # Layers of one thickness cannot also hold heights.
      top: {by: $max_distance, unset: exact, otherwise: cover}
      pin_flats: {by: $max_distance, unset: true, otherwise: false}
  thickest: {use: contour.thickest_layer, when: $max_distance, in: [mesh, limits, limits.given]}
  cost:     {use: parts/cost, in: [mesh, limits]}
  plan:     {use: parts/plan, in: [mesh, limits, cost, given: {first: [thickest, limits.given]}]}
  shadows:  {use: contour.shadows, in: [mesh, plan]}
  cut:      {use: "contour.${contour}", in: [mesh, plan], offer: [cost.weights, shadows]}
  layers:   {use: parts/filtered, in: [mesh, layers: cut]}
  errors:   {use: contour.measure, in: [mesh, layers, cost.weights, shadows]}
  results:  {use: parts/results, in: [mesh, errors.plan, cost.weights, layers, contours: errors]}
  table:    {use: write.contour_errors, in: [errors], expose: false}
  files:    {use: parts/layer_files, in: [mesh, layers, limits.printer]}
  writers:  {use: [$writer], in: [files.layers], offer: [errors.plan, mesh, limits.printer]}
outputs:
  layers: layers
  plan: errors.plan
