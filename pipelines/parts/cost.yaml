slicegraph: 1
about: What each slice costs by any metric, with the user's weights, and with the slices forbidden that break a bound.
expose: true
# Only the first two inputs are needed. The others serve volumes, exact surfaces, projects, the studio, and paths that follow the surface.
inputs: [mesh, limits, original, columns, surface, solid, face_cusp, plate, prior, painted, limits.discount, limits.printer]
params:
  metric: {about: "What counts as a layer's error: volume_error, cusp, formula, any other metric, or a pipeline file.", default: volume_error, family: metric, main: true}
  region_metric: {about: "The metric that the tolerances of regions bound; by default the plan's, or for a volume the cusp.", optional: true, family: metric}
  tolerances: {about: "A YAML file of regions, each with a tolerance of its own.", optional: true}
  weights: {optional: true}
  up: {optional: true}
  tolerance: {optional: true}
nodes:
  weights:  {use: {by: $weights, function: $weights, otherwise: weight.read}, when: $weights, in: [mesh, original]}
  counted:  {use: weight.combine, in: [weights: [{first: [painted, weights]}, discount]], expose: false}
  metric:   {use: $metric, in: [limits, weights: counted], offer: [mesh, columns, surface, solid, plate, printer]}
  unweighted:    {use: $metric, when: $weights, in: [limits], offer: [mesh, columns, surface, solid, plate, printer]}
  regions:  {use: weight.tolerances, when: $tolerances, in: [mesh, original, metric, limits], with: {path: $tolerances, region_metric: $region_metric}}
  regional: {use: {by: $region_metric, unset: $metric, otherwise: $region_metric}, when: $tolerances,
             in: [regions.limits, regions.weights], offer: [mesh, columns, surface, solid, printer]}
  cost:     {use: metric.bounded, in: [metric, mesh, limits, regions, regional, face_cusp, original, surface, columns, prior, weights: counted],
             with: {metric_name: $metric, up: $up, tolerance: $tolerance}}
outputs:
  cost: cost
  metric: cost.metric
  unweighted: unweighted
  cusp: cost.cusp
  weights: {first: [painted, weights]}
