slicegraph: 1
tolerances:
  - {heights: [0, 2], tolerance: 60um}
