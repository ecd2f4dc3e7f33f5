slicegraph_library(shapes PUBLIC sg_data)

add_executable(slicegraph-samples make_samples.cpp)
target_link_libraries(slicegraph-samples PRIVATE sg_shapes sg_write)
slicegraph_use_common_headers(slicegraph-samples full)
if(SLICEGRAPH_STEP)
  slicegraph_library(solids PRIVATE occt)
  target_link_libraries(slicegraph-samples PRIVATE sg_solids)
  target_compile_definitions(slicegraph-samples PRIVATE SLICEGRAPH_STEP)
endif()

# The experiments find these models beside themselves.
set(models ${SLICEGRAPH_BUILT_DATA}/models)
add_custom_command(OUTPUT ${models}/pawn.stl COMMAND slicegraph-samples ${models} DEPENDS slicegraph-samples)
add_custom_target(sample-models ALL DEPENDS ${models}/pawn.stl)
# What samples/demo needs for its plan.
add_custom_target(first-plan)
add_dependencies(first-plan slicegraph sample-models slicegraph_machine slicegraph_metric slicegraph_model
  slicegraph_report slicegraph_sample slicegraph_solve slicegraph_weight slicegraph_write)
file(GLOB experiments CONFIGURE_DEPENDS experiments/*.yaml)
foreach(experiment ${experiments})
  cmake_path(GET experiment FILENAME name)
  configure_file(${experiment} ${SLICEGRAPH_BUILT_DATA}/experiments/${name} COPYONLY)
endforeach()

install(TARGETS slicegraph-samples DESTINATION bin)
install(FILES model_to_gcode.yaml other_nodes.yaml DESTINATION ${SLICEGRAPH_DATA_DIR})
install(DIRECTORY ${models} experiments plugin DESTINATION ${SLICEGRAPH_DATA_DIR})

# Its own CMakeLists.txt is for use outside the tree. This lets the linters see it.
if(SLICEGRAPH_TESTS AND NOT SLICEGRAPH_UNITY)
  file(GLOB_RECURSE plugin_sources CONFIGURE_DEPENDS plugin/*.cpp)
  add_library(sample_plugin OBJECT ${plugin_sources})
  target_link_libraries(sample_plugin PRIVATE slicegraph::slicegraph)
endif()
