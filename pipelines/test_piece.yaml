slicegraph: 1
about: A part with faces at 13 angles, a plan that prints each at several thicknesses, and a table to fill in.
expose: true
params:
  machine: {default: filament, preset: machines}
nodes:
  printer: {use: machine.printer}
  limits:  {use: machine.limits, in: [printer], expose: false}
  piece:   {use: calibrate.test_piece, in: [limits], with: {file: blank.csv}}
  stl:     {use: write.stl, in: [piece.mesh], with: {file: piece.stl}}
  results: {use: parts/results, in: [piece.mesh, piece.plan]}
outputs:
  plan: piece.plan
