slicegraph: 1
about: Writes contours in the files that carry layers.
inputs: [layers, mesh]
params:
  stack: {default: true, about: Whether to write stack.stl.}
  slices: {default: false, about: "Whether to write layers.3mf, with the slice extension."}
  svg: {default: false, about: Whether to write an SVG for each layer.}
  dxf: {default: false, about: Whether to write a DXF for each layer.}
nodes:
  cli:    {use: write.cli, in: [layers], with: {file: layers.cli}, expose: true}
  stack:  {use: write.stack, when: $stack, in: [layers]}
  slices: {use: threemf.write_slices, when: $slices, in: [mesh, layers]}
  svg:    {use: write.svg, when: $svg, in: [layers]}
  dxf:    {use: write.dxf, when: $dxf, in: [layers]}
