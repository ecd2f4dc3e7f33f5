# libslicegraph.so and its headers: all that other people's code may use, and that we keep working.
set(node_headers declarations list node plugin run)
set(data_headers layers limits masks mesh plan plan_check progress region section slice_cost surface vec weights)
set(data_sources limits mesh plan plan_check section slice_cost stored_values wire_checks)
list(TRANSFORM node_headers REPLACE ".+" "${PROJECT_SOURCE_DIR}/framework/include/slicegraph/\\0.hpp")
list(TRANSFORM data_headers REPLACE ".+" "${PROJECT_SOURCE_DIR}/nodes/data/\\0.hpp")
list(TRANSFORM data_sources REPLACE ".+" "${PROJECT_SOURCE_DIR}/nodes/data/\\0.cpp")
set(device_types ${PROJECT_SOURCE_DIR}/nodes/devices/fdm/toolpaths ${PROJECT_SOURCE_DIR}/nodes/devices/resin/screen_masks)
list(TRANSFORM device_types APPEND .cpp OUTPUT_VARIABLE device_sources)
list(TRANSFORM device_types APPEND .hpp OUTPUT_VARIABLE borrowed_headers)
list(APPEND borrowed_headers ${PROJECT_SOURCE_DIR}/support/infeasible.hpp)
file(GLOB own_sources CONFIGURE_DEPENDS *.cpp)
file(GLOB own_headers CONFIGURE_DEPENDS include/slicegraph/*.hpp)

# Only these sources are compiled visible, so the library offers nothing else that it is made of.
add_library(sg_sdk SHARED ${own_sources} ${data_sources} ${device_sources})
# It compiles those files a second time, so the linker must be able to leave out the first.
set_source_files_properties(${data_sources} ${device_sources} DIRECTORY ../nodes PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_library(slicegraph::slicegraph ALIAS sg_sdk)
set_target_properties(sg_sdk PROPERTIES
  OUTPUT_NAME slicegraph EXPORT_NAME slicegraph SOVERSION 1 CXX_VISIBILITY_PRESET default
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_link_libraries(sg_sdk PRIVATE sg_framework sg_fdm sg_resin sg_solve)
target_link_options(sg_sdk PRIVATE LINKER:--no-undefined LINKER:-Bsymbolic-functions)
target_compile_features(sg_sdk PUBLIC cxx_std_20)

set(headers ${PROJECT_BINARY_DIR}/headers/sg_sdk)
file(MAKE_DIRECTORY ${headers}/slicegraph)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/nodes/data ${headers}/slicegraph/data SYMBOLIC)
foreach(header ${borrowed_headers})
  cmake_path(GET header FILENAME name)
  file(CREATE_LINK ${header} ${headers}/slicegraph/${name} SYMBOLIC)
endforeach()
target_include_directories(sg_sdk PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include;${PROJECT_SOURCE_DIR}/framework/include;${headers}>"
  $<INSTALL_INTERFACE:include>)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(slicegraph-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS sg_sdk EXPORT slicegraph-targets DESTINATION lib)
install(EXPORT slicegraph-targets NAMESPACE slicegraph:: DESTINATION lib/cmake/slicegraph)
install(FILES slicegraph-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/slicegraph-config-version.cmake
  DESTINATION lib/cmake/slicegraph)
install(FILES ${node_headers} ${own_headers} ${borrowed_headers} DESTINATION include/slicegraph)
install(FILES ${data_headers} DESTINATION include/slicegraph/data)
