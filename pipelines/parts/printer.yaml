slicegraph: 1
about: The machine of any process, with all its settings.
expose: true
inputs: [settings]
params:
  machine: {default: filament, preset: machines}
  process: {optional: true}
nodes:
  printer: {use: {by: $process, resin: machine.resin, laser: machine.laser, otherwise: machine.filament}, in: [settings]}
outputs:
  printer: printer
