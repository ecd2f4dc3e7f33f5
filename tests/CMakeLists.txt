find_package(GTest REQUIRED)
find_package(Python REQUIRED COMPONENTS Interpreter)
find_package(ZLIB REQUIRED)
include(GoogleTest)

# With sanitizers, CGAL takes longer to compile than all of our parsers.
option(SLICEGRAPH_SANITIZE_CGAL "Apply the compiler's sanitizers also to the files that include CGAL" ON)
if(NOT SLICEGRAPH_SANITIZE_CGAL)
  get_target_property(cgal_sources sg_cgal SOURCES)
  set_property(SOURCE ${cgal_sources} TARGET_DIRECTORY sg_cgal PROPERTY COMPILE_OPTIONS -fno-sanitize=all)
endif()

slicegraph_library(helpers PUBLIC sg_shapes sg_write PRIVATE sg_baseline sg_sample sg_zip GTest::gtest)
target_compile_definitions(sg_helpers PUBLIC SLICEGRAPH_CXX_FLAGS="${CMAKE_CXX_FLAGS}")
set_property(SOURCE helpers/places.cpp PROPERTY COMPILE_DEFINITIONS
  SLICEGRAPH_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/slicegraph"
  SLICEGRAPH_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  SLICEGRAPH_TEST_PLUGINS="${CMAKE_CURRENT_BINARY_DIR}/plugins")
set_property(SOURCE helpers/process.cpp PROPERTY COMPILE_DEFINITIONS SLICEGRAPH_PYTHON_PROGRAM="${Python_EXECUTABLE}")
add_subdirectory(bench)
add_subdirectory(fuzz)

foreach(family toy probe stale)
  add_library(slicegraph_${family} MODULE framework/plugins/${family}.cpp)
  target_link_libraries(slicegraph_${family} PRIVATE sg_plugin_api sg_support)
  set_target_properties(slicegraph_${family} PROPERTIES LIBRARY_OUTPUT_DIRECTORY plugins)
endforeach()

# These stand for other people's plugins. They lie apart, so that only their own tests meet them.
foreach(family faulty contour)
  add_library(others_${family} MODULE framework/plugins/${family}.cpp)
  target_link_libraries(others_${family} PRIVATE slicegraph::slicegraph)
  set_target_properties(others_${family} PROPERTIES
    OUTPUT_NAME slicegraph_${family} LIBRARY_OUTPUT_DIRECTORY others/${family})
endforeach()

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
# This one uses OpenVDB itself, whose flags the others do not need.
set(vdb_test ${CMAKE_CURRENT_SOURCE_DIR}/nodes/formats/vdb/vdb_file_test.cpp)
file(GLOB exact_test CONFIGURE_DEPENDS pipelines/exact_test.cpp nodes/formats/exact/*_test.cpp)
file(GLOB core_tests CONFIGURE_DEPENDS support/*_test.cpp framework/*_test.cpp fuzz/*_test.cpp
  nodes/model/read_*_test.cpp nodes/formats/threemf/*_test.cpp)
list(REMOVE_ITEM test_sources ${vdb_test} ${exact_test} ${core_tests})
add_library(vdb_file_test OBJECT ${vdb_test})
target_link_libraries(vdb_file_test PRIVATE sg_helpers sg_vdb openvdb)

# Preloaded, it makes the GPU too small, or loses it.
add_library(frail_gpu MODULE nodes/gpu/frail_gpu.cpp)
target_link_libraries(frail_gpu PRIVATE Vulkan::Headers ${CMAKE_DL_LIBS})
set_target_properties(frail_gpu PROPERTIES CXX_VISIBILITY_PRESET default)
set_property(SOURCE pipelines/gpu_test.cpp PROPERTY COMPILE_DEFINITIONS FRAIL_GPU="$<TARGET_FILE:frail_gpu>")

add_executable(slicegraph-tests ${test_sources})
add_dependencies(slicegraph-tests frail_gpu)
# Tests build in half the time like this, and spend theirs in the code under test.
target_compile_options(slicegraph-tests PRIVATE -O1)
target_compile_options(vdb_file_test PRIVATE -O1)
target_link_libraries(slicegraph-tests PRIVATE
  sg_models sg_baseline sg_beads sg_framework sg_fdm sg_gpu sg_laser sg_orient sg_resin sg_machine sg_project sg_report sg_solve sg_vdb vdb_file_test sg_weight sg_write sg_zip
  GTest::gmock_main PkgConfig::hwy PkgConfig::zip TBB::tbb ZLIB::ZLIB)
gtest_discover_tests(slicegraph-tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

# The engine and the parsers. A program of their own is quick to build again with sanitizers.
add_executable(slicegraph-core-tests ${core_tests})
slicegraph_optimise_lightly(slicegraph-core-tests)
target_link_libraries(slicegraph-core-tests PRIVATE
  sg_framework sg_fuzz sg_helpers sg_project sg_zip GTest::gmock_main PkgConfig::zip ZLIB::ZLIB)
add_dependencies(slicegraph-core-tests slicegraph slicegraph_probe slicegraph_stale slicegraph_toy)
gtest_discover_tests(slicegraph-core-tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300 LABELS core)

# A program of its own, since loading Open CASCADE would slow the start of every other test.
add_executable(slicegraph-exact-tests ${exact_test})
target_compile_options(slicegraph-exact-tests PRIVATE -O1)
target_link_libraries(slicegraph-exact-tests PRIVATE
  sg_exact sg_helpers sg_solids GTest::gmock_main)
gtest_discover_tests(slicegraph-exact-tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

if(TARGET python_module)
  file(GLOB python_tests CONFIGURE_DEPENDS python/test_*.py)
  foreach(file ${python_tests})
    cmake_path(GET file STEM name)
    add_test(NAME Python.${name} COMMAND ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider ${file})
    set_tests_properties(Python.${name} PROPERTIES TIMEOUT 600 ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
  endforeach()
endif()

add_test(NAME Benchmark.projects COMMAND ${Python_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/bench/projects/check_measures.py)

foreach(part page results work lab server)
  add_test(NAME Studio.${part} COMMAND node --test ${PROJECT_SOURCE_DIR}/studio/tests/${part}.test.js)
  set_tests_properties(Studio.${part} PROPERTIES TIMEOUT 900
    ENVIRONMENT "SLICEGRAPH_PROGRAM=$<TARGET_FILE:slicegraph>;PYTHON=${Python_EXECUTABLE}")
endforeach()
set_tests_properties(Studio.page Studio.results Studio.work Studio.lab
  PROPERTIES SKIP_REGULAR_EXPRESSION "there is no Chromium")
