slicegraph: 1
about: Writes contours in the files that carry layers. With a printer, they are corrected for it.
inputs: [layers, mesh, printer]
params:
  stack: {default: true, about: Whether to write stack.stl.}
  slices: {default: false, about: "Whether to write layers.3mf, with the slice extension."}
  svg: {default: false, about: Whether to write an SVG for each layer.}
  dxf: {default: false, about: Whether to write a DXF for each layer.}
nodes:
  built:   {use: machine.compensate, in: [layers, printer]}
  cli:     {use: write.cli, in: [layers: built], with: {file: layers.cli}, expose: true}
  stack:   {use: write.stack, when: $stack, in: [layers: built]}
  slices:  {use: threemf.write_slices, when: $slices, in: [mesh, layers: built]}
  svg:     {use: write.svg, when: $svg, in: [layers: built]}
  dxf:     {use: write.dxf, when: $dxf, in: [layers: built]}
outputs:
  layers: built
