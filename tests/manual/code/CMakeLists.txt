cmake_minimum_required(VERSION 3.25)
project(released LANGUAGES CXX)

find_package(slicegraph 0.2 REQUIRED)
slicegraph_add_plugin(lab overhang.cpp)
add_executable(user user.cpp)
target_link_libraries(user PRIVATE slicegraph::slicegraph)
