# A link, so that an edited pipeline takes effect without a build.
cmake_path(GET SLICEGRAPH_PIPELINE_DIR PARENT_PATH parent)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${parent})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/${SLICEGRAPH_PIPELINE_DIR} SYMBOLIC)
