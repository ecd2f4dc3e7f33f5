slicegraph: 1
about: Poses so far, and further ones around the best of them.
expose: true
inputs: [mesh, poses, tolerance, profiler, mesh.face_table]
nodes:
  around: {use: orient.around, in: [poses, face_table]}
  trials: {use: parts/pose, each: {direction: around}, in: [mesh, face_table, tolerance, profiler]}
  ranked: {use: orient.rank, in: [mesh, directions: around, trials, earlier: poses]}
outputs:
  poses: ranked
