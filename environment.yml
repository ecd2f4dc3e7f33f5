# What builds and tests slicegraph on any Linux, without root. samples/demo and tests/run make this
# environment by themselves; by hand it is `micromamba create --file environment.yml`.
name: slicegraph
channels:
  - conda-forge
  - nodefaults
dependencies:
  - ccache
  - binutils
  - cmake >=3.22
  - cxx-compiler
  - make
  - ninja
  - pkg-config
  # The program and its plugins.
  - cgal-cpp
  - cli11
  - fast_float
  - fmt
  - libboost-headers
  - libdeflate
  - libhwy
  - libzip
  - muparser
  - nlohmann_json
  - pugixml
  - tbb-devel
  - xxhash
  - yaml-cpp
  - zlib
  # The heavy parts.
  - cpp-httplib
  - glslang
  - imath
  - libvulkan-headers
  - libvulkan-loader
  - nodejs
  - numpy
  - occt * novtk*
  - openvdb
  - pybind11
  - python
  # The tests.
  - ezdxf
  - gmock
  - jsonschema
  - matplotlib-base
  - mesa-lavapipe
  - pandas
  - pillow
  - pytest
  - pyyaml
  - time
