include(${CMAKE_CURRENT_LIST_DIR}/slicegraph-targets.cmake)

# The plugin libslicegraph_<family>.so, from the given sources. Its target is slicegraph_<family>.
function(slicegraph_add_plugin family)
  add_library(slicegraph_${family} MODULE ${ARGN})
  target_link_libraries(slicegraph_${family} PRIVATE slicegraph::slicegraph)
  set_target_properties(slicegraph_${family} PROPERTIES CXX_VISIBILITY_PRESET hidden)
endfunction()
