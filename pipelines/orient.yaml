slicegraph: 1
about: The build direction that gives the fewest layers, the least error and the easiest print.
expose: true
params:
  up: {about: "The pose in which height is measured, if that is given.", default: z}
  supports: {default: auto}
  curve: {default: false}
nodes:
  part:       {use: parts/placed}
  search:     {use: parts/search, in: [part.mesh]}

  limits:     {use: parts/limits, in: [search.mesh]}
  cost:       {use: parts/cost, in: [search.mesh, limits], defaults: {metric: cusp}}
  as_tried:   {use: solve.same_tolerance, in: [cost, like: search.tolerance]}
  plan:
    use: parts/plan
    in: [search.mesh, limits, as_tried.cost, cost.metric, cost.unweighted, cost.cusp, cost.weights]
    defaults: {solver: fewest_layers}

  drawn:      {use: orient.report, in: [search.poses]}
  results:    {use: parts/results, in: [search.mesh, plan, sections: drawn]}
  best:       {use: write.poses, in: [search.poses], expose: false}
  directions: {use: write.directions, in: [search.poses], expose: false}
  oriented:   {use: write.stl, in: [search.mesh], with: {file: oriented.stl}}
outputs:
  poses: search
  plan: plan
