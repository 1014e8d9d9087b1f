cmake_minimum_required(VERSION 3.22)
project(refinement_loop LANGUAGES CXX)

find_package(splinecert 0.1 REQUIRED)

add_executable(refinement_loop refinement_loop.cpp)
target_link_libraries(refinement_loop PRIVATE splinecert::splinecert splinecert::allocator)
