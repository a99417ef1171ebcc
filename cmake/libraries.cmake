# The targets gorenstein::gorenstein (shared) and gorenstein::static.

set(archive "${PROJECT_BINARY_DIR}/libgorenstein.a")

# The sanitizer run sets _GORENSTEIN_ARCHIVE to an archive that it has compiled itself.
if(_GORENSTEIN_ARCHIVE)
  set(compiled "${_GORENSTEIN_ARCHIVE}")
  set(compile "")
else()
  find_program(GORENSTEIN_CARGO cargo PATHS "$ENV{HOME}/.cargo/bin" DOC "Rust's build tool")
  if(NOT GORENSTEIN_CARGO)
    message(FATAL_ERROR "gorenstein is written in Rust, and cargo was not found: see rustup.rs")
  endif()
  set(target_dir "${PROJECT_BINARY_DIR}/cargo")
  if(DEFINED ENV{CARGO_TARGET_DIR})
    get_filename_component(target_dir "$ENV{CARGO_TARGET_DIR}" ABSOLUTE)
  endif()
  set(compiled "${target_dir}/release/libgorenstein.a")
  set(compile COMMAND "${GORENSTEIN_CARGO}" build --release --locked --lib
              --target-dir "${target_dir}")
endif()

# Cargo knows what is out of date, so it runs every time; the copy changes only with its output.
add_custom_target(gorenstein_cargo ALL ${compile}
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${compiled}" "${archive}"
  BYPRODUCTS "${archive}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Compiling the Rust code"
  USES_TERMINAL VERBATIM)

# What Rust's standard library needs: see rustc --print native-static-libs.
set(system_libraries util rt pthread m dl)

add_library(gorenstein_static STATIC IMPORTED GLOBAL)
add_dependencies(gorenstein_static gorenstein_cargo)
set_target_properties(gorenstein_static PROPERTIES
  IMPORTED_LOCATION "${archive}"
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include"
  # Lazy binding would clobber the registers that the matrix kernels pass to each other.
  INTERFACE_LINK_OPTIONS "LINKER:-z,now,-z,nodelete"
  INTERFACE_LINK_LIBRARIES "${system_libraries}")
add_library(gorenstein::static ALIAS gorenstein_static)

# CMake wants a source file for every library that it links.
file(CONFIGURE OUTPUT empty.c CONTENT "#include <gorenstein.h>\n")
add_library(gorenstein SHARED "${PROJECT_BINARY_DIR}/empty.c")
add_dependencies(gorenstein gorenstein_cargo)
target_include_directories(gorenstein PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(gorenstein PRIVATE
  -Wl,--whole-archive "${archive}" -Wl,--no-whole-archive ${system_libraries})
# With nodelete the code outlives dlclose, for the thread-local destructors of Rust's library
# and for a factorisation that was cancelled.
target_link_options(gorenstein PRIVATE
  "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map"
  "LINKER:--gc-sections,--as-needed,-z,nodelete,-z,relro,-z,now")
set_target_properties(gorenstein PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION 0
  LINK_DEPENDS "${archive};${PROJECT_SOURCE_DIR}/cmake/exports.map")
add_library(gorenstein::gorenstein ALIAS gorenstein)
