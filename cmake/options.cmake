include(CMakeDependentOption)

# The heavy parts.
option(SLICEGRAPH_VDB "Build the nodes for volumes, which need OpenVDB" ON)
option(SLICEGRAPH_STEP "Build the nodes for STEP files and exact surfaces, which need Open CASCADE" ON)
option(SLICEGRAPH_GPU "Build the search of directions on a GPU, which needs Vulkan and glslang" ON)
option(SLICEGRAPH_STUDIO "Build the editor, which needs npm and cpp-httplib" ON)
option(SLICEGRAPH_PYTHON "Build the Python module and the nodes that call Python functions" ON)

option(SLICEGRAPH_TESTS "Build the tests and the benchmark" OFF)
option(SLICEGRAPH_WERROR "Treat compiler warnings as errors, and compile each file alone" OFF)
# Warnings and missing includes show only in a file that is compiled alone.
cmake_dependent_option(SLICEGRAPH_UNITY "Compile several files as one, for a quick first build" ON
  "NOT SLICEGRAPH_WERROR" OFF)

if(SLICEGRAPH_TESTS AND NOT (SLICEGRAPH_VDB AND SLICEGRAPH_STEP AND SLICEGRAPH_GPU AND SLICEGRAPH_STUDIO AND SLICEGRAPH_PYTHON))
  message(FATAL_ERROR "The tests need SLICEGRAPH_VDB, SLICEGRAPH_STEP, SLICEGRAPH_GPU, SLICEGRAPH_STUDIO and SLICEGRAPH_PYTHON.")
endif()
