cmake_minimum_required(VERSION 3.20)
project(cover_example LANGUAGES CXX)

find_package(dilworth REQUIRED)
add_executable(cover_example main.cpp)
target_link_libraries(cover_example PRIVATE dilworth::dilworth)
add_executable(edges_example edges.cpp)
target_link_libraries(edges_example PRIVATE dilworth::dilworth)
