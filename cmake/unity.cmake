# Most of a build goes into the same standard headers and templates, once for each file, so CMake compiles
# them in batches. The private names of a target's files meet there, and must differ.
set(CMAKE_UNITY_BUILD ${SLICEGRAPH_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 14)

# Keeps files out of the batches. Paths are relative to the calling folder.
function(slicegraph_compile_alone)
  set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
