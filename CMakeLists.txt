cmake_minimum_required(VERSION 3.25)
project(slicegraph VERSION 0.2.0 LANGUAGES CXX)

option(SLICEGRAPH_TESTS "Build the tests and the benchmark" OFF)
option(SLICEGRAPH_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(support)
add_subdirectory(framework)
add_subdirectory(nodes)
add_subdirectory(plugins)
add_subdirectory(studio)
add_subdirectory(sdk)
add_subdirectory(pipelines)
add_subdirectory(samples)
include(cmake/package.cmake)

if(SLICEGRAPH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
