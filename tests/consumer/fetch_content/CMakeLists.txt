cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

include(FetchContent)
FetchContent_Declare(gorenstein GIT_REPOSITORY "${GORENSTEIN_URL}" GIT_TAG main)
FetchContent_MakeAvailable(gorenstein)
add_executable(main main.cpp)
target_link_libraries(main PRIVATE gorenstein::gorenstein)

add_executable(static_client first_release.c)
target_link_libraries(static_client PRIVATE gorenstein::static)
