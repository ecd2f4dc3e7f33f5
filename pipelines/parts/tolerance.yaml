slicegraph: 1
about: The one tolerance that all poses are held to. If the user gives none, an ordinary pose settles it.
expose: true
# The metric of that pose also tells its density, so the profiler is made here. Only that needs the last two inputs.
inputs: [mesh, direction, mesh.face_table, as_given, directions]
params:
  metric: {about: "cusp, roughness, any other metric, or a pipeline file.", default: cusp, family: metric, main: true}
nodes:
  ordinary:  {use: orient.turn, in: [mesh, face_table, direction]}
  machine:   {use: machine.printer, defaults: {first_layer: 0}}
  limits:    {use: machine.limits, in: [printer: machine], with: {top: cover, layer: null, pins: null, ranges: null, pin_flats: false}}
  usual:     {use: $metric, in: [mesh: ordinary, limits], offer: [face_table, printer: machine]}
  tolerance: {use: solve.usual_tolerance, in: [cost: usual, limits]}
  profiler:  {use: parts/profiler, in: [mesh: as_given, own_axes: mesh, face_table, directions, usual, limits]}
outputs:
  tolerance: tolerance
  profiler: profiler
  batched: profiler.batched
