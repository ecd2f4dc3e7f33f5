# The build tree is laid out like an installation, so that the program finds its plugins and
# pipelines in the same way in both.
set(SLICEGRAPH_PLUGIN_DIR lib/slicegraph)
set(SLICEGRAPH_DATA_DIR share/slicegraph)
set(SLICEGRAPH_BUILT_DATA ${PROJECT_BINARY_DIR}/${SLICEGRAPH_DATA_DIR})
file(MAKE_DIRECTORY ${SLICEGRAPH_BUILT_DATA})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# For code that only connects the algorithms. It compiles in three quarters of the time like this.
function(slicegraph_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

if(SLICEGRAPH_UNITY)
  # From g++ 13 on, precompiled headers fit only the level of optimisation that they were made with.
  file(CONFIGURE OUTPUT common_headers.cpp CONTENT "")
  foreach(level full light)
    add_library(sg_headers_${level} OBJECT ${PROJECT_BINARY_DIR}/common_headers.cpp)
    target_link_libraries(sg_headers_${level} PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
    target_precompile_headers(sg_headers_${level} PRIVATE ${CMAKE_CURRENT_LIST_DIR}/common_headers.hpp)
  endforeach()
  slicegraph_optimise_lightly(sg_headers_light)
endif()

# Lets a target that links sg_support use the precompiled headers. `level` is `light` if the target is
# optimised lightly, and else `full`.
function(slicegraph_use_common_headers target level)
  if(SLICEGRAPH_UNITY)
    target_precompile_headers(${target} REUSE_FROM sg_headers_${level})
    target_compile_options(${target} PRIVATE -fPIC)  # They do not fit a program's -fPIE.
  endif()
endfunction()

# Lets those who link `target` include the headers of `folder` as "<folder's name>/x.hpp", and no
# headers of its neighbours. An include that goes against the layering then fails to compile.
function(slicegraph_publish_headers target folder)
  cmake_path(GET folder FILENAME name)
  set(root ${PROJECT_BINARY_DIR}/headers/${target})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${folder} ${root}/${name} SYMBOLIC)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_include_directories(${target} INTERFACE ${root})
  else()
    target_include_directories(${target} PUBLIC ${root})
  endif()
endfunction()

# The library `sg_<folder's name>` from every source file in `folder`.
function(slicegraph_library folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE;ROOMS")
  cmake_path(ABSOLUTE_PATH folder)
  cmake_path(GET folder FILENAME name)
  list(TRANSFORM arg_ROOMS REPLACE ".+" "${folder}/\\0/*.cpp")
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp ${arg_ROOMS})
  add_library(sg_${name} STATIC ${sources})
  slicegraph_publish_headers(sg_${name} ${folder})
  target_link_libraries(sg_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  # CGAL, Open CASCADE and OpenVDB bring flags of their own.
  if(NOT arg_PRIVATE MATCHES "(^|;)(cgal|occt|openvdb)(;|$)")
    slicegraph_use_common_headers(sg_${name} full)
  endif()
endfunction()

# Compiles each kernel of `folder` into a list of numbers, which `target` includes as "<kernel>.inc".
function(slicegraph_kernels target folder)
  file(GLOB kernels CONFIGURE_DEPENDS ${folder}/*.comp)
  set(lists ${CMAKE_CURRENT_BINARY_DIR}/kernels)
  file(MAKE_DIRECTORY ${lists})
  foreach(kernel ${kernels})
    cmake_path(GET kernel FILENAME name)
    add_custom_command(OUTPUT ${lists}/${name}.inc DEPENDS ${kernel} DEPFILE ${lists}/${name}.d VERBATIM
      COMMAND ${GLSLANG} --quiet -V -x -I${CMAKE_CURRENT_SOURCE_DIR} --depfile ${lists}/${name}.d -o ${lists}/${name}.inc ${kernel})
    target_sources(${target} PRIVATE ${lists}/${name}.inc)
  endforeach()
  target_include_directories(${target} PRIVATE ${lists})
endfunction()

# The plugin `libslicegraph_<family>.so` from the sources in `folder`, linked to the rest of the
# arguments.
function(slicegraph_plugin family folder)
  file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp)
  add_library(slicegraph_${family} MODULE ${sources})
  target_link_libraries(slicegraph_${family} PRIVATE sg_plugin_api ${ARGN})
  slicegraph_optimise_lightly(slicegraph_${family})
  slicegraph_use_common_headers(slicegraph_${family} light)
  target_link_options(slicegraph_${family} PRIVATE LINKER:--no-undefined)
  set_target_properties(slicegraph_${family} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${SLICEGRAPH_PLUGIN_DIR})
  file(REMOVE ${PROJECT_BINARY_DIR}/${SLICEGRAPH_PLUGIN_DIR}/libslicegraph_${family}.absent)
  set_property(GLOBAL APPEND PROPERTY SLICEGRAPH_PLUGINS slicegraph_${family})
  install(TARGETS slicegraph_${family} DESTINATION ${SLICEGRAPH_PLUGIN_DIR})
endfunction()

# Leaves a note in place of a plugin, which the program shows to a run that needs it.
function(slicegraph_leave_out family option what)
  set(stem ${PROJECT_BINARY_DIR}/${SLICEGRAPH_PLUGIN_DIR}/libslicegraph_${family})
  file(REMOVE ${stem}.so)
  file(WRITE ${stem}.absent "this slicegraph was built without ${what}; build it with -D${option}=ON\n")
  install(FILES ${stem}.absent DESTINATION ${SLICEGRAPH_PLUGIN_DIR})
endfunction()

add_library(sg_version INTERFACE)
target_compile_definitions(sg_version INTERFACE SLICEGRAPH_VERSION="${PROJECT_VERSION}")
