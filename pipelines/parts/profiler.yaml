slicegraph: 1
about: A metric, prepared once for all the poses that a search will try, on the CPU or a GPU.
expose: true
inputs: [mesh, own_axes, directions, usual, limits, face_table, usual.normal_density]
params:
  metric: {about: "cusp, roughness, any other metric, or a pipeline file.", default: cusp, family: metric, main: true}
  estimate_poses: {default: true}
  pose_weights: {about: "Weights that turn with the part, and count in the choice of its pose.", optional: true}
  gpu: {about: "Whether a GPU makes the profiles. The results are the same; auto takes the CPU.", default: auto, choices: [auto, true, false]}
nodes:
  read:    {use: weight.read, when: {by: $pose_weights, function: false, otherwise: $pose_weights}, in: [mesh], with: {weights: $pose_weights}}
  called:  {use: $pose_weights, when: {by: $pose_weights, function: true, otherwise: false}, in: [mesh]}
  on_cpu:  {use: orient.profiler, in: [mesh, face_table, normal_density, weights: {first: [read, called]}],
            with: {estimates_volume: {by: $metric, metric.volume_error: $estimate_poses, otherwise: false}}}
  on_gpu:  {use: gpu.profiler, when: {by: $gpu, auto: false, otherwise: $gpu}, in: [profiler: on_cpu, mesh: own_axes, face_table, directions, limits]}
outputs:
  profiler: on_cpu
  batched: {first: [on_gpu, on_cpu]}  # For the directions, in their order.
