slicegraph: 1
about: An experiment of format version 1.
pipeline: profile
with: {report: false, first_layer: 0}
vary:
  model: "wedge*.off"
  max_layer: [{from: 0.2, to: 250um, step: 0.05}]
cases:
  - {case: loose, tolerance: 1}
  - {case: impossible, tolerance: 1um}
time_limit: 10min
plots:
  - {x: max_layer, y: [layer_count], series: case, each: model}
