slicegraph: 1
about: Tool paths, as the user's filter leaves them.
expose: true
inputs: [layers, printer, mesh, goal, weights]
params:
  path_filter: {about: "A node or a Python function that changes the tool paths.", optional: true}
nodes:
  laid:   {use: fdm.paths, in: [mesh, layers, printer, goal, weights]}
  filter: {use: $path_filter, when: $path_filter, in: [toolpaths: laid], offer: [mesh, printer]}
outputs:
  toolpaths: {first: [filter, laid]}
