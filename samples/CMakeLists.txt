slicegraph_library(shapes PUBLIC sg_data)
slicegraph_library(solids PRIVATE occt)

add_executable(slicegraph-samples make_samples.cpp)
target_link_libraries(slicegraph-samples PRIVATE sg_shapes sg_solids sg_write)
