# Runs Cargo during the build, with as many jobs as the build was given.
# Usage: cmake -DCARGO=PATH -DTARGET_DIR=FOLDER [-DRUST_TARGET=NAME] [-DLINKER=PATH]
#              [-DPACKAGE=NAME] -P cargo.cmake
# Without a package it builds the library.

set(arguments --release --locked --target-dir "${TARGET_DIR}")
if(PACKAGE)
  list(APPEND arguments --package "${PACKAGE}")
else()
  list(APPEND arguments --lib)
endif()
if(RUST_TARGET)
  list(APPEND arguments --target "${RUST_TARGET}")
  string(TOUPPER "CARGO_TARGET_${RUST_TARGET}_LINKER" variable)
  string(MAKE_C_IDENTIFIER "${variable}" variable)
  if(LINKER AND NOT DEFINED ENV{${variable}})
    set(ENV{${variable}} "${LINKER}")
  endif()
endif()
if(NOT DEFINED ENV{CARGO_BUILD_JOBS})
  if(" $ENV{MAKEFLAGS}" MATCHES " -j([0-9]+)")
    list(APPEND arguments --jobs "${CMAKE_MATCH_1}")
  elseif("$ENV{CMAKE_BUILD_PARALLEL_LEVEL}" MATCHES "^[0-9]+$")
    list(APPEND arguments --jobs "${CMAKE_MATCH_0}")
  endif()
endif()
# It names Make's job server, which Make does not open to this command.
unset(ENV{MAKEFLAGS})
unset(ENV{MFLAGS})
execute_process(COMMAND "${CARGO}" build ${arguments} COMMAND_ERROR_IS_FATAL ANY)
