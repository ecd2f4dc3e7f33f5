slicegraph_library(${CMAKE_CURRENT_SOURCE_DIR}
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE FastFloat::fast_float TBB::tbb yaml-cpp::yaml-cpp)
slicegraph_library(zip PUBLIC sg_support PRIVATE PkgConfig::deflate PkgConfig::zip)
