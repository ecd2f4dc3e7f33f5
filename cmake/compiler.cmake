if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# Fused multiply-adds would make results depend on the CPU that runs them.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # g++ 12 raises it falsely inside std::string's operator+.
endif()
if(SLICEGRAPH_UNITY)
  add_compile_options(-Wno-shadow)  # A file's local names meet the constants of its neighbours.
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 15)
  add_compile_options(-Wno-dangling-pointer)  # g++ 15 raises it falsely for a list in braces within ?:.
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND SLICEGRAPH_UNITY)
  # It raises these falsely inside std::string and fmt, once they are precompiled.
  add_compile_options(-Wno-array-bounds -Wno-stringop-overflow)
  # g++ would spend a fifth of its time collecting garbage. This lets it hold 0.7 GB before it does.
  add_compile_options(--param=ggc-min-heapsize=700000)
endif()
if(SLICEGRAPH_WERROR)
  add_compile_options(-Werror)
endif()
add_link_options(LINKER:--as-needed)

# A first build has nothing to gain from ccache, which preprocesses every file once more.
find_program(CCACHE ccache)
if(CCACHE AND NOT SLICEGRAPH_UNITY AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths made relative to the source, a clone in another folder finds the same objects.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
endif()
