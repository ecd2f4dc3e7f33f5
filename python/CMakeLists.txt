if(NOT SLICEGRAPH_PYTHON)
  slicegraph_leave_out(python SLICEGRAPH_PYTHON "Python")
  return()
endif()

# In a wheel, the whole installation lies inside the package.
if(SKBUILD)
  set(package_dir .)
else()
  set(package_dir lib/python3/dist-packages/slicegraph)
endif()
set(built_package ${PROJECT_BINARY_DIR}/python/slicegraph)

# The nodes that call a user's functions. They start an interpreter, and link to none.
slicegraph_library(exchange PUBLIC sg_fdm sg_plugin_api PRIVATE sg_resin sg_write TBB::tbb ${CMAKE_DL_LIBS})
set_property(SOURCE exchange/function.cpp PROPERTY COMPILE_DEFINITIONS SLICEGRAPH_PACKAGE_DIR="${package_dir}")
slicegraph_plugin(python plugin sg_exchange sg_contour sg_solve sg_resin sg_weight sg_common)
target_sources(slicegraph_python PRIVATE ../sdk/contour_rule.cpp ../sdk/polygons.cpp ../sdk/solver.cpp)
target_include_directories(slicegraph_python PRIVATE $<TARGET_PROPERTY:sg_sdk,INTERFACE_INCLUDE_DIRECTORIES>)

# Links, so that an edited file takes effect without a build.
file(GLOB package_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/slicegraph CONFIGURE_DEPENDS
  slicegraph/*.py slicegraph/*.pyi slicegraph/py.typed)
file(MAKE_DIRECTORY ${built_package})
foreach(name ${package_files})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/slicegraph/${name} ${built_package}/${name} SYMBOLIC)
  install(FILES slicegraph/${name} DESTINATION ${package_dir})
endforeach()

# A module that is built with a sanitizer cannot be loaded by an ordinary interpreter.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  return()
endif()
find_package(Python 3.10 COMPONENTS Interpreter Development.Module NumPy)
if(Python_FOUND)
  find_package(pybind11 2.10 CONFIG QUIET)
endif()
if(NOT pybind11_FOUND)
  if(SKBUILD)
    message(FATAL_ERROR "The Python module needs Python's headers, NumPy and pybind11.")
  endif()
  message(WARNING "The Python module is left out: it needs Python's headers, NumPy and pybind11.")
  return()
endif()

file(GLOB module_sources CONFIGURE_DEPENDS module/*.cpp)
pybind11_add_module(python_module MODULE NO_EXTRAS ${module_sources})
slicegraph_optimise_lightly(python_module)
target_link_libraries(python_module PRIVATE sg_exchange sg_framework sg_orient sg_resin sg_write)
set_target_properties(python_module PROPERTIES OUTPUT_NAME _engine LIBRARY_OUTPUT_DIRECTORY ${built_package})
install(TARGETS python_module DESTINATION ${package_dir})

get_property(plugins GLOBAL PROPERTY SLICEGRAPH_PLUGINS)
file(GLOB_RECURSE pipelines CONFIGURE_DEPENDS ../pipelines/*.yaml)
set(stubs ${built_package}/__init__.pyi ${built_package}/pipelines.pyi)
add_custom_command(OUTPUT ${stubs}
  COMMAND ${CMAKE_COMMAND} -E env --unset=SLICEGRAPH_PLUGIN_PATH PYTHONPATH=${PROJECT_BINARY_DIR}/python
    ${Python_EXECUTABLE} -B -m slicegraph._stubs
  DEPENDS python_module slicegraph ${plugins} ${pipelines} slicegraph/__init__.py slicegraph/_stubs.py slicegraph/pipelines.py)
add_custom_target(python_stubs ALL DEPENDS ${stubs})
install(FILES ${stubs} DESTINATION ${package_dir})

# Under ~/.local, /usr/local or a virtual environment, Python looks in one of these two folders.
if(NOT SKBUILD)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/slicegraph.pth "../../python3/dist-packages\n")
  foreach(site site-packages dist-packages)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/slicegraph.pth
      DESTINATION lib/python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR}/${site})
  endforeach()
endif()
