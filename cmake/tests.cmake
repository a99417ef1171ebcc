# Each file of tests/c, tests/cpp and c_examples is a program that checks itself, and one test.

find_package(Threads REQUIRED)

# For ctest --test-action memcheck.
find_program(GORENSTEIN_VALGRIND valgrind)
file(CONFIGURE OUTPUT DartConfiguration.tcl CONTENT [[
SourceDirectory: @PROJECT_SOURCE_DIR@
BuildDirectory: @PROJECT_BINARY_DIR@
MemoryCheckCommand: @GORENSTEIN_VALGRIND@
MemoryCheckType: Valgrind
MemoryCheckCommandOptions: --quiet --error-exitcode=1 --leak-check=full --fair-sched=yes
MemoryCheckSuppressionFile: @PROJECT_SOURCE_DIR@/tests/c/valgrind.supp
]] @ONLY)

# These play hosts with calls that only some systems have.
set(left_out "")
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(APPEND left_out address_space announced built_once cancel_soon fork sandbox)
endif()
if(APPLE)
  list(APPEND left_out threads)
elseif(WIN32)
  list(APPEND left_out dlopen oversize signal_files)
endif()
get_target_property(type gorenstein TYPE)
if(type STREQUAL "STATIC_LIBRARY")
  list(APPEND left_out dlopen)
endif()

# Builds FOLDER/NAME.c or .cpp as the program FOLDER/NAME, and adds the test of that name.
function(gorenstein_programs folder)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.c" "${folder}/*.cpp")
  foreach(source IN LISTS sources)
    get_filename_component(name "${source}" NAME_WE)
    if(name IN_LIST left_out)
      message(STATUS "${folder}/${name} is not built for this platform or kind of library")
      continue()
    endif()
    string(MAKE_C_IDENTIFIER "${folder}/${name}" target)
    add_executable(${target} "${source}")
    set_target_properties(${target} PROPERTIES
      OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${folder}"
      C_STANDARD 11 CXX_STANDARD 17 CXX_EXTENSIONS OFF)
    target_compile_options(${target} PRIVATE -Wall -Wextra -pedantic $<$<CONFIG:>:-O1 -g>)
    target_link_libraries(${target} PRIVATE Threads::Threads m ${CMAKE_DL_LIBS})
    if(WIN32)
      # Windows looks for a library beside the program.
      set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}"
        OUTPUT_NAME ${target})
    endif()
    if(name STREQUAL "dlopen")
      add_dependencies(${target} gorenstein)
      target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/include")
      target_compile_definitions(${target} PRIVATE "LIBRARY=\"$<TARGET_FILE:gorenstein>\"")
    else()
      target_link_libraries(${target} PRIVATE gorenstein::gorenstein)
    endif()
    add_test(NAME ${folder}/${name} COMMAND ${target} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 600)
  endforeach()
endfunction()

gorenstein_programs(c_examples)
gorenstein_programs(tests/c)
gorenstein_programs(tests/cpp)
if(NOT "address_space" IN_LIST left_out)
  # Short of memory, the library prints nothing.
  set_tests_properties(tests/c/address_space PROPERTIES FAIL_REGULAR_EXPRESSION panicked)
endif()
