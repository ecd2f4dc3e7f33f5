slicegraph: 1
combine: sum
weights:
  - {box: {min: [-1, -1, -1], max: [9, 9, 9]}, weight: 1}
  - {sphere: {centre: [0, 0, 50], radius: 1mm}, weight: 9, outside: 2}
  - {heights: [-1, 9], weight: 4}
  - {formula: "8 + 0 * nz"}
  - strokes:
      - {points: [[0, 0, 0], [0, 0, 2]], radius: 100, weight: 32, strength: 0.5}
    outside: 0
