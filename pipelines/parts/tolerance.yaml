slicegraph: 1
about: The one tolerance that all poses are held to. If the user gives none, an ordinary pose settles it.
expose: true
inputs: [mesh, direction, mesh.face_table]
params:
  metric: {default: cusp, family: metric, main: true}
nodes:
  ordinary:  {use: orient.turn, in: [mesh, face_table, direction]}
  machine:   {use: machine.printer, defaults: {first_layer: 0}}
  limits:    {use: machine.limits, in: [printer: machine], with: {top: cover, layer: null, pins: null, ranges: null, pin_flats: false}}
  usual:     {use: $metric, in: [mesh: ordinary, limits], offer: [face_table, printer: machine]}
  tolerance: {use: solve.usual_tolerance, in: [cost: usual, limits]}
outputs:
  tolerance: tolerance
