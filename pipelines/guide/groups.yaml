slicegraph: 1
about: The groups in which help lists parameters.

# A parameter is in the group that names it; or else in the first with the start of the name of a node
# that takes it.
groups:
  The goal: [solve.goal, solve.request, same_time_as, same_error_as, max_cusp, tolerances, face_tolerances, max_layer_error, max_topology_area, plan, plate_plans]
  The model: [model., vdb., exact.read, plate, group, wall, offset]
  The build direction: [orient., gpu, pose_weights]
  The limits on layers: [solve.limits, machine.limits, min_layer, max_layer, thicknesses, z_step, first_layer, max_overhang_step, min_overhang_layer,
                         overhang_angle, min_overhang_area, pins, ranges, pin_peaks, pin_flats, steady]
  The error: [metric., weight., sample., metric, weights, region_metric, measure, saliency, sampling, topology]
  The solver: [solve., exact.stepwise, solver, method, edits]
  The contours: [contour., exact.sections, contour, contours, contour_filter]
  The machine and its settings: [machine., machine, process, build_volume, shrinkage_percent, time_factor]
  The other slicer: [threemf.]
  The output for the device: [fdm., resin., laser., simulate., write.boards, writer, path_filter, pauses, colour_changes, follow_surface, project_settings,
                              supports, max_overhang, max_bridge, support_gap, support_side_gap, support_density, support_on_part, support_areas]
  The calibration: [calibrate.]
  The files: [write., report., curve, every_count, report, report_sections, figures, uniform_layer, stack, slices, svg, dxf]
