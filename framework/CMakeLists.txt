# All that a plugin sees of the framework.
add_library(sg_plugin_api INTERFACE)
target_include_directories(sg_plugin_api INTERFACE include)

file(GLOB engine_sources CONFIGURE_DEPENDS plugins/*.cpp pipeline/*.cpp graph/*.cpp cache/*.cpp run/*.cpp)
add_library(sg_framework STATIC ${engine_sources})
slicegraph_publish_headers(sg_framework ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(sg_framework
  PUBLIC sg_plugin_api sg_support sg_version TBB::tbb
  PRIVATE Boost::headers PkgConfig::xxhash Threads::Threads ${CMAKE_DL_LIBS})
slicegraph_use_common_headers(sg_framework full)
set_source_files_properties(pipeline/catalog.cpp PROPERTIES COMPILE_DEFINITIONS
  "SLICEGRAPH_PLUGIN_DIR=\"${SLICEGRAPH_PLUGIN_DIR}\";SLICEGRAPH_DATA_DIR=\"${SLICEGRAPH_DATA_DIR}\"")

file(GLOB program_sources CONFIGURE_DEPENDS sweep/*.cpp cli/*.cpp)
add_executable(slicegraph ${program_sources})
target_link_libraries(slicegraph PRIVATE sg_framework CLI11::CLI11)
slicegraph_compile_alone(cli/large_pages.cpp)  # The allocator must not be inlined.
slicegraph_optimise_lightly(slicegraph)
slicegraph_use_common_headers(slicegraph light)
install(TARGETS slicegraph DESTINATION bin)
install(FILES cli/slicegraph.bash DESTINATION share/bash-completion/completions RENAME slicegraph)
