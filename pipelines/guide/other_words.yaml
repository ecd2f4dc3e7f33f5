slicegraph: 1
about: For our parameters and nodes, what other programs call them.

other_words: {
  same_time_as: [layer_height, layer_thickness], layer: [layer_height, layer_thickness], min_layer: [min_layer_height],
  max_layer: [max_layer_height], first_layer: [first_layer_height, initial_layer_print_height, layer_height_0], layers: [layer_count],
  max_change: [adaptive_layer_height_variation_step], quality: [adaptive_slicing_quality], max_cusp: [cusp_height],
  z_step: [z_steps_per_mm], nozzle: [nozzle_diameter, machine_nozzle_size], line_width: [extrusion_width],
  perimeters: [wall_loops, wall_line_count], infill: [fill_density, sparse_infill_density, infill_sparse_density],
  top_shell: [top_solid_layers, top_thickness], bottom_shell: [bottom_solid_layers, bottom_thickness], brim: [brim_width],
  skirt: [skirts], nozzle_temperature: [temperature, material_print_temperature], flow: [extrusion_multiplier],
  max_flow: [max_volumetric_speed], outer_speed: [external_perimeter_speed], retraction: [retract_length], z_hop: [retract_lift],
  firmware: [gcode_flavor], start_code: [start_gcode], end_code: [end_gcode], colour_changes: [color_changes],
  supports: [support_material, enable_support], support_gap: [support_material_contact_distance, support_top_z_distance],
  exposure: [exposure_time], machine: [printer], max_time: [time], model: [input], least_error: [solve.optimal, solve.adaptive],
  volume_error: [metric.volumetric], cusp: [metric.cusp_height]}
