# Each library can include only the headers of those that it links, so the lines below are the rules
# of who may use whom.

# What all families share.
slicegraph_library(data PUBLIC sg_support)
slicegraph_library(geometry PUBLIC sg_data)
slicegraph_library(geometry/cgal PUBLIC sg_geometry PRIVATE cgal)
slicegraph_library(geometry/formula PUBLIC sg_geometry PRIVATE PkgConfig::muparser)
slicegraph_library(gcode PUBLIC sg_data)
# These two are the slowest files to compile, and only mending runs them.
set_property(SOURCE geometry/cgal/booleans.cpp geometry/cgal/span_loop.cpp PROPERTY COMPILE_OPTIONS -O1)

# The trunk, which every run passes through. A family may use those above it.
slicegraph_library(model PUBLIC sg_geometry PRIVATE sg_cgal)
slicegraph_library(sample PUBLIC sg_geometry)
slicegraph_library(weight PUBLIC sg_formula sg_model PRIVATE PkgConfig::hwy)
slicegraph_library(metric ROOMS turned PUBLIC sg_sample sg_formula PRIVATE PkgConfig::hwy)
slicegraph_library(solve ROOMS graph limits optimal baselines policy files PUBLIC sg_geometry PRIVATE sg_gcode PkgConfig::hwy)
slicegraph_library(contour PUBLIC sg_sample sg_cgal)
slicegraph_library(write PUBLIC sg_solve PRIVATE sg_cgal)
slicegraph_library(report PUBLIC sg_sample sg_write PRIVATE sg_contour sg_zip)

# The wings. Each may use the trunk, and one that estimates a time also devices/machine, but none uses another.
slicegraph_library(orient PUBLIC sg_metric sg_model sg_solve PRIVATE sg_cgal sg_report)
if(SLICEGRAPH_GPU)
  slicegraph_library(gpu PUBLIC sg_metric PRIVATE Vulkan::Vulkan)
  slicegraph_kernels(sg_gpu gpu)
endif()
slicegraph_library(calibrate PUBLIC sg_metric sg_model PRIVATE sg_report)
slicegraph_library(formats/threemf PUBLIC sg_model sg_write pugixml::pugixml PRIVATE sg_zip PkgConfig::zip)
slicegraph_library(formats/threemf/project ROOMS slicers read rules write PUBLIC sg_metric sg_threemf PRIVATE sg_zip)
slicegraph_library(formats/threemf/estimate PUBLIC sg_project PRIVATE sg_contour sg_machine sg_gcode sg_zip)
slicegraph_library(formats/gltf PUBLIC sg_model)
if(SLICEGRAPH_VDB)
  slicegraph_library(formats/vdb PUBLIC sg_sample sg_model PRIVATE openvdb)
endif()
# Reports draw faces, which takes nothing of Open CASCADE.
slicegraph_library(formats/exact/face_report PUBLIC sg_model PRIVATE sg_report)
if(SLICEGRAPH_STEP)
  slicegraph_library(formats/exact PUBLIC sg_contour sg_face_report sg_metric sg_model sg_solve PRIVATE sg_report occt)
endif()
slicegraph_library(devices/machine PUBLIC sg_metric)
slicegraph_library(devices/fdm ROOMS gcode supports PUBLIC sg_machine sg_solve PRIVATE sg_cgal sg_contour sg_gcode sg_version sg_write)
slicegraph_library(devices/fdm/beads PUBLIC sg_gcode sg_sample PRIVATE sg_report)
slicegraph_library(devices/resin PUBLIC sg_contour sg_machine PRIVATE sg_version sg_write sg_zip)
slicegraph_library(devices/laser PUBLIC sg_machine sg_write)

# Highway includes these again for each instruction set.
slicegraph_compile_alone(metric/second_difference.cpp solve/optimal/min_plus.cpp weight/mean_curvature.cpp)
# A batch is linked whole. These would bring CGAL, and so the GPL, or a library that takes time to load,
# into programs that use only their neighbours.
set_target_properties(sg_cgal sg_zip PROPERTIES UNITY_BUILD OFF)
slicegraph_compile_alone(contour/layered_mesh.cpp devices/fdm/centre_lines.cpp devices/resin/mask_png.cpp
  devices/resin/png_formats.cpp model/cut_at_bed.cpp model/holes.cpp
  orient/make_face_table.cpp report/picture.cpp write/stack.cpp)
