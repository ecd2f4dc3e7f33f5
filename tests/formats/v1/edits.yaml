slicegraph: 1
edits:
  - {tool: quadratic, height: 1.5, range: 0.5, change: -5mm}
