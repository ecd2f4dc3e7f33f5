slicegraph: 1
tolerances:
  - {formula: "z > 35 && nz > 0", tolerance: 0.11}
