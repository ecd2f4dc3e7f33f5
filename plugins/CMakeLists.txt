# What the adapters of several families share.
add_library(sg_common INTERFACE)
slicegraph_publish_headers(sg_common ${CMAKE_CURRENT_SOURCE_DIR}/common)

foreach(family model threemf sample vdb weight metric machine solve orient contour exact laser fdm resin write report)
  slicegraph_plugin(${family} sg_${family} sg_common)
endforeach()
slicegraph_plugin(studio sg_view sg_zip CLI11::CLI11 PkgConfig::httplib Threads::Threads)
