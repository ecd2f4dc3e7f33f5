cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES CXX)

find_package(slicegraph 0.2 REQUIRED)
add_executable(user user.cpp)
target_link_libraries(user PRIVATE slicegraph::slicegraph)
