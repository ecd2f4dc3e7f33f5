# What the adapters of several families share.
add_library(sg_common INTERFACE)
slicegraph_publish_headers(sg_common ${CMAKE_CURRENT_SOURCE_DIR}/common)

foreach(family model gltf sample metric contour laser resin calibrate)
  slicegraph_plugin(${family} ${family} sg_${family} sg_common)
endforeach()
slicegraph_plugin(weight weight sg_weight sg_metric sg_common)
slicegraph_plugin(solve solve sg_write sg_machine sg_common)
slicegraph_plugin(orient orient sg_orient sg_solve sg_machine sg_common)
slicegraph_plugin(threemf threemf sg_estimate sg_machine sg_common)
slicegraph_plugin(fdm fdm sg_fdm sg_common)
slicegraph_plugin(report report sg_report sg_common)
slicegraph_plugin(simulate simulate sg_beads sg_common)
# Some nodes and ports of the wings have public names in these two families.
slicegraph_plugin(machine machine sg_fdm sg_laser sg_resin sg_common)
slicegraph_plugin(write write sg_contour sg_laser sg_orient sg_common)


if(SLICEGRAPH_VDB)
  slicegraph_plugin(vdb vdb sg_vdb sg_common)
else()
  slicegraph_leave_out(vdb SLICEGRAPH_VDB "OpenVDB, which volumes need")
endif()
if(SLICEGRAPH_STEP)
  slicegraph_plugin(exact exact sg_exact sg_common)
else()
  slicegraph_leave_out(exact SLICEGRAPH_STEP "Open CASCADE, which STEP files need")
endif()
