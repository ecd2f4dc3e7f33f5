if(NOT SLICEGRAPH_STUDIO)
  slicegraph_leave_out(studio SLICEGRAPH_STUDIO "the studio")
  return()
endif()

slicegraph_plugin(studio server sg_contour sg_orient sg_project sg_write sg_zip CLI11::CLI11 httplib::httplib Threads::Threads)

# The page, with three.js bundled into it, so that it needs no network.
find_program(NPM npm REQUIRED)
set(page ${SLICEGRAPH_BUILT_DATA}/studio)
set(modules ${CMAKE_CURRENT_SOURCE_DIR}/node_modules)
file(GLOB sources CONFIGURE_DEPENDS src/*)

add_custom_command(OUTPUT ${modules}/.package-lock.json
  COMMAND ${NPM} ci --include=dev --loglevel=error
  DEPENDS package-lock.json
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
add_custom_command(OUTPUT ${page}/main.js
  COMMAND ${modules}/.bin/esbuild src/main.ts src/scene_worker.ts src/studio.css src/index.html
    --bundle --minify --format=esm --loader:.html=copy --log-level=warning --outdir=${page}
  COMMAND ${CMAKE_COMMAND} -E copy ${modules}/three/LICENSE ${page}/LICENSE.three
  DEPENDS ${sources} ${modules}/.package-lock.json
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
add_custom_target(studio-page ALL DEPENDS ${page}/main.js)
install(DIRECTORY ${page} DESTINATION ${SLICEGRAPH_DATA_DIR})
