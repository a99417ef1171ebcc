# The target gorenstein_command, which leaves the program gorenstein in the file ${command}. Cargo
# links it to the code that it has compiled for the libraries.

set(command_name "gorenstein${CMAKE_EXECUTABLE_SUFFIX}")
set(command "${PROJECT_BINARY_DIR}/bin/${command_name}")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

add_custom_target(gorenstein_command ALL
  COMMAND ${run_cargo} -DPACKAGE=gorenstein-cli -P cmake/cargo.cmake
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${cargo_output}/${command_name}" "${command}"
  BYPRODUCTS "${command}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Compiling the command"
  USES_TERMINAL VERBATIM)
add_dependencies(gorenstein_command gorenstein_cargo)
