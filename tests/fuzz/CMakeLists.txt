# These belong to the program.
set(borrowed framework/sweep/experiment.cpp framework/sweep/value_lists.cpp)
list(TRANSFORM borrowed PREPEND ${PROJECT_SOURCE_DIR}/)
add_library(sg_fuzz STATIC projects.cpp targets.cpp ${borrowed})
slicegraph_publish_headers(sg_fuzz ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(sg_fuzz PRIVATE
  sg_beads sg_calibrate sg_estimate sg_framework sg_fdm sg_gltf sg_helpers sg_metric sg_solve sg_weight sg_zip)

if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  add_executable(slicegraph-fuzzer fuzzer.cpp)
  target_link_options(slicegraph-fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(slicegraph-fuzzer PROPERTIES ENABLE_EXPORTS ON)
  add_dependencies(slicegraph-fuzzer slicegraph_toy)
else()
  add_library(slicegraph-fuzzer OBJECT fuzzer.cpp)  # For the linters.
endif()
target_link_libraries(slicegraph-fuzzer PRIVATE sg_fuzz)
