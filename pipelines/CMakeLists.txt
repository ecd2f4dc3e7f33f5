# A link, so that an edited pipeline takes effect without a build.
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${SLICEGRAPH_BUILT_DATA}/pipelines SYMBOLIC)
install(DIRECTORY ./ DESTINATION ${SLICEGRAPH_DATA_DIR}/pipelines FILES_MATCHING PATTERN *.yaml)
