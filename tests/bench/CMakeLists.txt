slicegraph_library(baseline PUBLIC sg_sample)
slicegraph_library(models PUBLIC sg_helpers PRIVATE sg_threemf)

file(GLOB bench_sources CONFIGURE_DEPENDS *.cpp)
add_executable(slicegraph-bench ${bench_sources})
target_link_libraries(slicegraph-bench PRIVATE
  sg_baseline sg_framework sg_gpu sg_models sg_metric sg_model sg_orient sg_solve sg_weight nlohmann_json::nlohmann_json TBB::tbb)
