# A project of its own that uses an installed lecam. packaging/check copies it out, with examples/pack.cpp.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(lecam 0.1 REQUIRED)
add_executable(pack pack.cpp)
target_link_libraries(pack PRIVATE lecam::lecam)
