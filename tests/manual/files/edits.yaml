slicegraph: 1
edits:
  - {tool: quadratic, height: 20, range: 4, change: -0.1}
