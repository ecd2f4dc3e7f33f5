slicegraph: 1
about: One plate as another slicer will print it, with that slicer's limits and its time.
expose: true
inputs: [plate]
params:
  sliced: {optional: true}
nodes:
  objects:    {use: threemf.objects, in: [plate]}
  placed:     {use: parts/placed, in: [known: objects]}
  # The other slicer would close a wide hole too, so it need not stop the run.
  mesh:       {use: model.close_gaps, in: [mesh: placed], defaults: {wide_gaps: cover}}
  settings:   {use: threemf.settings, in: [plate]}
  printer:    {use: machine.slicer, in: [settings]}
  own:        {use: threemf.own_plan, in: [plate]}
  stated:     {use: parts/limits, in: [mesh, printer, own_plan: own]}
  limits:     {use: threemf.keep, in: [plate, mesh, limits: stated]}
  estimate:   {use: threemf.estimate, in: [plate, mesh, printer, stated.limits, stated.time]}
  calibrated: {use: threemf.sliced_time, when: $sliced, in: [plate, mesh, limits, time: estimate]}
  discount:   {use: fdm.followed, in: [limits, printer]}
outputs:
  limits: limits
  mesh: mesh
  printer: printer
  given: stated.given
  time: {first: [calibrated, estimate]}
  discount: discount
