# The packages behind these are listed in tools/packages/ and environment.yml.

# With the compiler of a conda environment, every library must be that environment's too.
cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH compiler_folder)
cmake_path(GET compiler_folder PARENT_PATH compiler_prefix)
if(EXISTS ${compiler_prefix}/conda-meta)
  set(SLICEGRAPH_CONDA ${compiler_prefix})
  list(PREPEND CMAKE_PREFIX_PATH ${SLICEGRAPH_CONDA})
  list(APPEND CMAKE_INSTALL_RPATH ${SLICEGRAPH_CONDA}/lib)
  set(Python_EXECUTABLE ${SLICEGRAPH_CONDA}/bin/python3 CACHE FILEPATH "The interpreter for the module and the tests")
elseif(NOT SKBUILD AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The interpreter for the module and the tests")
endif()

find_package(Boost 1.74 REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)
if(fmt_VERSION VERSION_GREATER_EQUAL 11)
  # Before then fmt/core.h, which is quicker to compile, was enough for fmt::format.
  # The precompiled headers have it, and must come first.
  target_compile_options(fmt::fmt INTERFACE
    "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:PRECOMPILE_HEADERS_REUSE_FROM>>>:SHELL:-include fmt/format.h>")
endif()
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)  # Its name before version 0.8.
endif()

# On Debian 12, the CMake packages of these are missing, or ask for programs that are not installed.
find_package(PkgConfig REQUIRED)
pkg_check_modules(deflate REQUIRED IMPORTED_TARGET libdeflate)
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(muparser REQUIRED IMPORTED_TARGET muparser)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)

# CGAL is all headers. Its own CMake package would change the flags of every target.
find_path(CGAL_INCLUDE_DIR CGAL/version.h REQUIRED)
pkg_check_modules(gmp REQUIRED IMPORTED_TARGET gmpxx mpfr)
add_library(cgal INTERFACE IMPORTED)
target_include_directories(cgal INTERFACE ${CGAL_INCLUDE_DIR})
target_compile_options(cgal INTERFACE $<$<CXX_COMPILER_ID:GNU>:-frounding-math>)
target_link_libraries(cgal INTERFACE Boost::boost PkgConfig::gmp)

if(SLICEGRAPH_STUDIO)
  find_package(httplib CONFIG QUIET)
  if(NOT httplib_FOUND)
    pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
    add_library(httplib::httplib ALIAS PkgConfig::httplib)
  endif()
endif()

if(SLICEGRAPH_GPU)
  # Only the loader is linked. It looks for a driver when a run asks for a GPU.
  find_package(Vulkan REQUIRED)
  find_program(GLSLANG NAMES glslang glslangValidator REQUIRED)
endif()

if(SLICEGRAPH_VDB)
  # OpenVDB's own find module is not on CMake's path, and would look for TBB a second time.
  find_library(OPENVDB_LIBRARY openvdb REQUIRED)
  find_path(OPENVDB_INCLUDE_DIR openvdb/openvdb.h REQUIRED)
  pkg_check_modules(imath REQUIRED IMPORTED_TARGET Imath)
  add_library(openvdb INTERFACE IMPORTED)
  target_include_directories(openvdb INTERFACE ${OPENVDB_INCLUDE_DIR})
  # Its templates keep static data that must be one with the library's own.
  target_compile_options(openvdb INTERFACE -fvisibility=default -fno-visibility-inlines-hidden)
  target_link_libraries(openvdb INTERFACE ${OPENVDB_LIBRARY} PkgConfig::imath TBB::tbb)
endif()

if(SLICEGRAPH_STEP)
  # Open CASCADE's own CMake package would ask for its viewer's libraries too.
  find_path(OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
  add_library(occt INTERFACE IMPORTED)
  target_include_directories(occt INTERFACE ${OCCT_INCLUDE_DIR})
  if(EXISTS ${OCCT_INCLUDE_DIR}/STEPConstruct_RenderingProperties.hxx)
    # Version 8 deprecates names for which version 7.6 has no others.
    target_compile_definitions(occt INTERFACE OCCT_NO_DEPRECATED)
  endif()
  set(step_toolkits TKSTEP TKSTEPAttr TKSTEPBase)
  find_library(OCCT_TKDESTEP TKDESTEP)
  if(OCCT_TKDESTEP)
    set(step_toolkits TKDESTEP)  # Version 7.8 joined them.
  endif()
  foreach(toolkit ${step_toolkits} TKXSBase TKBO TKPrim TKMesh TKShHealing TKTopAlgo TKGeomAlgo TKBRep TKGeomBase
      TKG3d TKG2d TKMath TKernel)
    find_library(OCCT_${toolkit} ${toolkit} REQUIRED)
    target_link_libraries(occt INTERFACE ${OCCT_${toolkit}})
  endforeach()
endif()
