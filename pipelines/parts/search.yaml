slicegraph: 1
about: The search for a part's best build direction, with a full slicing for each that is tried.
expose: true
inputs: [mesh]
params:
  metric: {about: "cusp, roughness, any other metric, or a pipeline file.", default: cusp, family: metric, main: true}
  estimate_poses: {about: "Whether to search by an estimate of volume_error, and use rays only for the best poses.", default: true}
nodes:
  start:     {use: orient.directions, in: [mesh]}
  tolerance: {use: parts/tolerance, in: [start.mesh, direction: start.ordinary, as_given: mesh, directions: start]}
  trials:    {use: parts/pose, each: {direction: start}, in: [start.mesh, tolerance, profiler: tolerance.batched]}
  coarse:    {use: orient.rank, in: [start.mesh, directions: start, trials], with: {count: 5}}
  closer:    {use: parts/refined, in: [start.mesh, tolerance, tolerance.profiler, poses: coarse], with: {reach: 0.5, count: 4}}
  close:     {use: parts/refined, in: [start.mesh, tolerance, tolerance.profiler, poses: closer], with: {reach: 0.2, count: 3}}
  poses:     {use: parts/refined, in: [start.mesh, tolerance, tolerance.profiler, poses: close], with: {reach: 0.08, count: 3}}

  finalists: {use: orient.finalists, in: [poses], with: {metric: $metric, estimate_poses: $estimate_poses}}
  by_rays:   {use: parts/pose, each: {direction: finalists}, in: [start.mesh, tolerance], with: {estimate_poses: false}}
  finished:  {use: orient.finish, in: [poses, trials: by_rays]}

  best:      {use: orient.best, in: [poses: finished]}
  chosen:    {use: parts/pose, in: [start.mesh, tolerance, tolerance.profiler, direction: best], with: {estimate_poses: false}}
outputs:
  poses: finished
  mesh: chosen.mesh
  plan: chosen.plan
  tolerance: tolerance
