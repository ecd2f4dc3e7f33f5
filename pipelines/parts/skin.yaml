slicegraph: 1
about: What a plan must know of a thick core under its layers, and of paths that follow the surface.
inputs: [mesh, limits, limits.printer, limits.time]
nodes:
  clock:    {use: fdm.core_time, in: [mesh, limits, printer, time]}
  discount: {use: fdm.followed, in: [limits, printer]}
outputs:
  clock: clock
  discount: discount
