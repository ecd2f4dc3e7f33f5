cmake_minimum_required(VERSION 3.25)
project(lab_plugin LANGUAGES CXX)

find_package(slicegraph REQUIRED)
# This builds libslicegraph_lab.so, whose nodes are named lab.<node>.
slicegraph_add_plugin(lab overhang.cpp)
