# An entry for each node that no shipped pipeline names, to copy into your own. The reference quotes
# them. `slicegraph check` passes; to run one, give it its file and wire it to a writer.
slicegraph: 1
about: Examples of nodes.
params:
  script: {optional: true}
nodes:
  mesh:     {use: model.read, with: {path: part.stl}}
  limits:   {use: solve.limits, in: [mesh]}

  faces:    {use: exact.read_faces, with: {path: part.step}}
  scene:    {use: gltf.read, with: {path: part.glb}}
  project:  {use: threemf.read, with: {path: part.3mf}}
  plates:   {use: threemf.project, with: {path: part.3mf}}
  built:    {use: threemf.built, in: [mesh, limits, plates.plate]}
  amf:      {use: threemf.read_amf, with: {path: part.amf}}

  surface:  {use: vdb.read_mesh, with: {path: part.vdb}}
  volume:   {use: vdb.read, with: {path: part.vdb}}
  other:    {use: vdb.voxelize, in: [mesh], with: {voxel: 0.2}}
  either:   {use: vdb.union, in: [volume, other]}
  both:     {use: vdb.intersect, in: [volume, other]}
  drilled:  {use: vdb.subtract, in: [volume, other]}

  painted:  {use: vdb.weights, with: {path: weights.vdb}}
  upward:   {use: weight.formula, with: {weight: "nz > 0 ? 3 : 1"}}
  fine:     {use: weight.face_tolerances, in: [mesh], with: {model: part.step, face_tolerances: {cone: 0.1}}}
  top:      {use: weight.region, with: {heights: [30, 42], weight: 10}}

  columns:  {use: sample.columns, in: [mesh, limits]}
  rays:     {use: sample.rays, in: [mesh, limits]}
  cost:     {use: metric.formula, in: [mesh, limits], with: {density: "abs(nz)"}}
  squared:  {use: metric.slice_formula, in: [mesh, limits], with: {error: thickness^2}}
  measured: {use: metric.csv, in: [mesh, limits], with: {profile: profile.csv}}
  coupons:  {use: metric.table, in: [mesh, limits], with: {table: ra.csv, reduce: mean}}
  outside:  {use: metric.program, in: [mesh, limits], with: {program: python3, script: density.py}}
  stacked:  {use: solve.uniform_curve, in: [cost, limits]}
  bounded:  {use: metric.bound, in: [limits, cost, other: squared], with: {most: 0.04}}
  summed:   {use: metric.sum, in: [costs: [cost, squared]], with: {factors: [1, 2]}}

  filament: {use: machine.filament, with: {nozzle: 0.6, build_volume: [250, 210, 210]}}
  laying:   {use: machine.filament_time, in: [mesh, limits, printer: filament]}
  laser:    {use: machine.laser, with: {cut_speed: {4: 12, 6: 8}}}
  cutting:  {use: machine.laser_time, in: [mesh, limits, printer: laser]}
  resin:    {use: machine.resin, with: {exposure: {0.025: 2s, 0.1: 4s}}}
  curing:   {use: machine.resin_time, in: [mesh, limits, printer: resin]}

  family:   {use: solve.family, in: [cost, limits]}
  plan:     {use: solve.pick, in: [family], with: {layers: 200}}
  mixed:    {use: solve.coherent, in: [limits, costs: [cost, squared]], with: {switches: [cost>squared], layers: 200}}

  own_cost: {use: python.metric, in: [mesh, limits], with: {script: mine.py, function: metric}}
  own_time: {use: python.process, in: [mesh, limits], with: {script: mine.py, function: time}}
  own_plan: {use: python.solver, in: [cost, limits], with: {script: mine.py, function: solver}}
  own_rule: {use: python.contour, in: [mesh, plan], with: {script: mine.py, function: contour}}
  lines:    {use: fdm.paths, in: [layers: own_rule, printer: filament]}
  marked:   {use: python.weights, in: [mesh], with: {script: mine.py}}
  trimmed:  {use: python.contour_filter, in: [layers: own_rule], with: {script: mine.py}}
  slowed:   {use: python.path_filter, in: [toolpaths: lines], with: {script: mine.py}}
  dialect:  {use: python.writer, when: $script, in: [toolpaths: slowed], with: {script: $script}}
  counted:  {use: python.figures, when: $script, in: [layers: trimmed], with: {script: $script}}
