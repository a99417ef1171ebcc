# The target gorenstein_cargo, which leaves all the Rust code in the file ${archive}.
#
# Corrosion would do this step, but it is a download, and the source tarball builds offline. The
# rest it would not do: symbol versions, and a static library without Rust's own symbols.

set(archive_name "${CMAKE_STATIC_LIBRARY_PREFIX}gorenstein${CMAKE_STATIC_LIBRARY_SUFFIX}")
set(archive "${PROJECT_BINARY_DIR}/rust/${archive_name}")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/rust")

# The sanitizer run sets _GORENSTEIN_ARCHIVE to an archive that it has compiled itself.
if(_GORENSTEIN_ARCHIVE)
  set(compiled "${_GORENSTEIN_ARCHIVE}")
  set(compile "")
else()
  find_program(GORENSTEIN_CARGO cargo PATHS "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
               NO_CMAKE_FIND_ROOT_PATH DOC "Rust's build tool")
  if(NOT GORENSTEIN_CARGO)
    message(FATAL_ERROR "gorenstein is written in Rust, and cargo was not found: see rustup.rs")
  endif()
  include(cmake/target.cmake)
  set(target_dir "${PROJECT_BINARY_DIR}/cargo")
  if(DEFINED ENV{CARGO_TARGET_DIR})
    get_filename_component(target_dir "$ENV{CARGO_TARGET_DIR}" ABSOLUTE)
  endif()
  set(cargo_output "${target_dir}/${rust_target}/release")
  set(run_cargo "${CMAKE_COMMAND}" "-DCARGO=${GORENSTEIN_CARGO}" "-DTARGET_DIR=${target_dir}"
                "-DRUST_TARGET=${rust_target}")
  # Cargo's own linker makes programs only for this machine. The library is told of the other one
  # too, or Cargo would compile it again for the command.
  if(GORENSTEIN_COMMAND AND NOT MSVC)
    list(APPEND run_cargo "-DLINKER=${CMAKE_C_COMPILER}")
  endif()
  set(compiled "${cargo_output}/${archive_name}")
  set(compile COMMAND ${run_cargo} -P cmake/cargo.cmake)
endif()

# Cargo knows what is out of date, so it runs every time; the copy changes only with its output.
add_custom_target(gorenstein_cargo ${compile}
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${compiled}" "${archive}"
  BYPRODUCTS "${archive}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Compiling the Rust code"
  USES_TERMINAL VERBATIM)
