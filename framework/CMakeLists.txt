# All that a plugin sees of the framework.
add_library(sg_plugin_api INTERFACE)
target_include_directories(sg_plugin_api INTERFACE include)

file(GLOB engine_sources CONFIGURE_DEPENDS plugins/*.cpp pipeline/*.cpp graph/*.cpp run/*.cpp)
add_library(sg_framework STATIC ${engine_sources})
slicegraph_publish_headers(sg_framework ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(sg_framework PUBLIC sg_version)
target_link_libraries(sg_framework
  PUBLIC sg_plugin_api sg_support nlohmann_json::nlohmann_json
  PRIVATE Boost::headers PkgConfig::xxhash TBB::tbb Threads::Threads ${CMAKE_DL_LIBS})

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(slicegraph ${cli_sources})
target_link_libraries(slicegraph PRIVATE sg_framework CLI11::CLI11)
target_compile_definitions(slicegraph PRIVATE
  SLICEGRAPH_PLUGIN_DIR="${SLICEGRAPH_PLUGIN_DIR}"
  SLICEGRAPH_PIPELINE_DIR="${SLICEGRAPH_PIPELINE_DIR}")
