slicegraph: 1
about: What help says of each pipeline beyond its declarations.

# For each pipeline: the values of an example, and the parameters that help shows first.
pipelines:
  calibrate: {example: part.stl plan=print.gcode scan=scan.ply, first: [scan, plan, times, machine, scan_units, scan_noise]}
  compare:  {example: part.stl layers=200, first: [layers, max_time, tolerance, metric, machine]}
  contours: {example: part.stl layer=0.2 contour=medial, first: [contour, layer, layers, svg, dxf]}
  evaluate: {example: part.stl layer=0.2, first: [plan, layer, measure]}
  exact:    {example: part.step tolerance=0.1, first: [tolerance, face_tolerances, min_layer, max_layer, contours]}
  fdm:      {example: part.stl same_time_as=0.2 infill=0.15, first: [same_time_as, max_time, machine, firmware, nozzle, infill, nozzle_temperature]}
  handoff:  {example: part.stl same_time_as=0.2, first: [same_time_as, max_time, layers, machine, pauses, slicer]}
  improve:  {example: part.3mf, first: [same_time_as, same_error_as, max_time, min_layer, max_layer, organic, slicer]}
  laser:    {example: "part.stl sheets=3,4", first: [sheets, layers, height, kerf, align]}
  optimal:  {example: part.stl layers=200, first: [layers, max_time, tolerance, metric, min_layer, max_layer, machine]}
  orient:   {example: part.stl directions=30, first: [objective, directions, metric, tolerance, printability]}
  profile:  {example: part.stl metric=cusp tolerance=0.15, first: [metric, tolerance, solver, min_layer, max_layer, weights]}
  quality:  {example: part.stl quality=0.3, first: [quality, min_layer, max_layer, machine]}
  resin:    {example: part.stl same_time_as=0.05, first: [same_time_as, max_time, machine, format, exposure, resolution]}
  simulate: {example: part.stl gcode=print.gcode, first: [gcode, edge]}
  studio:   {example: part.stl layers=200, first: [layers, metric, solver, machine]}
  test_piece: {example: machine=filament, first: [machine, thicknesses, band]}
  voxel:    {example: part.stl wall=2, first: [voxel, max_hole, wall, offset, layers]}
