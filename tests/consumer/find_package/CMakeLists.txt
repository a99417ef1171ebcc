cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

find_package(gorenstein 0.1 REQUIRED)
add_executable(main main.cpp)
target_link_libraries(main PRIVATE gorenstein::gorenstein)

add_executable(static_client first_release.c)
target_link_libraries(static_client PRIVATE gorenstein::static)
