slicegraph: 1
weights:
  - {sphere: {centre: [0, 0, 35], radius: 7.5}, weight: 10}
