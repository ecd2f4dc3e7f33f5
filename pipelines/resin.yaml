slicegraph: 1
about: Masks and exposures for a resin printer.
expose: true
params:
  machine: {default: resin}
  every_count: {default: false}
  contour_filter: {optional: true}
  contour: {about: "A rule for each layer's outline, in place of the majority of each pixel: middle, medial, any other rule, or a pipeline file.",
            optional: true, default: {by: $contour_filter, unset: null, otherwise: majority}}
  writer: {about: "Further nodes or Python functions that write the masks, such as in another printer's format.", optional: true}
nodes:
  mesh:     {use: parts/solid}
  printer:  {use: machine.resin}
  limits:   {use: parts/limits,   in: [mesh, printer]}
  cost:     {use: parts/cost,     in: [mesh, limits]}
  plan:     {use: parts/plan,     in: [mesh, limits, cost], timed_by: print}
  cut:      {use: "contour.${contour}", when: $contour, in: [mesh, plan], offer: [cost.weights]}
  layers:   {use: parts/filtered, in: [mesh, layers: cut]}
  masks:    {use: resin.masks,    in: [mesh, plan, layers, printer]}
  print:    {use: resin.write,    in: [masks, printer], with: {name: print}}
  writers:  {use: [$writer],      in: [masks], offer: [print.plan, mesh, printer]}
  compared: {use: parts/compared, in: [mesh, limits, print.plan, plan.budgeted, cost.metric, cost.cusp]}
  results:  {use: parts/results,  in: [mesh, compared.plan, cost.weights, layers, masks]}
outputs:
  plan: compared
