slicegraph: 1
about: The best stack of sheets from those in stock, laid out on boards for a laser cutter.
expose: true
params:
  machine: {default: laser}
  contour: {about: "The rule for each sheet's outline: majority, medial, middle, any other rule, or a pipeline file.", default: majority}
  writer: {about: "Further nodes or Python functions that write the contours.", optional: true}
  top: {default: cover}
  pin_flats: {default: false}
nodes:
  mesh:    {use: parts/solid}
  printer: {use: machine.laser}
  limits:  {use: parts/limits,  in: [mesh, printer]}
  cost:    {use: parts/cost,    in: [mesh, limits]}
  plan:    {use: parts/plan,    in: [mesh, limits, cost]}
  cut:     {use: "contour.${contour}", in: [mesh, plan], offer: [cost.weights]}
  layers:  {use: parts/filtered, in: [mesh, layers: cut]}
  boards:  {use: laser.layout,  in: [mesh, layers, printer]}
  drawn:   {use: laser.report,  in: [boards]}
  results: {use: parts/results, in: [mesh, plan, layers, sections: drawn]}
  writers: {use: [$writer],     in: [layers], offer: [plan, mesh, printer]}
  sheets:  {use: write.boards,  in: [boards], with: {folder: sheets, file: cutlist.csv}}
outputs:
  layers: layers
  plan: plan
