slicegraph_library(${CMAKE_CURRENT_SOURCE_DIR}
  PUBLIC fmt::fmt
  PRIVATE FastFloat::fast_float TBB::tbb yaml-cpp)
