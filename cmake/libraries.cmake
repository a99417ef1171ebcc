# The targets gorenstein::gorenstein and gorenstein::static. The first is the shared library, unless
# BUILD_SHARED_LIBS is off.

# What Rust's standard library needs: see rustc --print native-static-libs.
if(WIN32)
  set(system_libraries kernel32 ntdll userenv ws2_32 dbghelp)
elseif(APPLE)
  set(system_libraries m)
  # CMake sets this only on a Mac, and without it the install name is a path of the build.
  set(CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG "-Wl,-rpath,")
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(system_libraries util rt pthread m dl)
else()
  set(system_libraries pthread m)
endif()

set(version_script "${PROJECT_SOURCE_DIR}/cmake/exports.map")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${version_script}")
file(READ "${version_script}" exports)
string(REGEX MATCHALL "gor_[a-z0-9_]+" exports "${exports}")

# Writes a file for a linker, with a line for each exported function.
function(gorenstein_list file title before)
  list(JOIN exports "\n${before}" lines)
  file(CONFIGURE OUTPUT ${file} CONTENT "${title}${before}${lines}\n")
endfunction()

# Adds a library of the Rust code. CMake wants a source file for each.
function(gorenstein_library target type)
  file(CONFIGURE OUTPUT empty.c CONTENT "#include <gorenstein.h>\n")
  add_library(${target} ${type} "${PROJECT_BINARY_DIR}/empty.c")
  add_dependencies(${target} gorenstein_cargo)
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  set_target_properties(${target} PROPERTIES OUTPUT_NAME gorenstein)
endfunction()

# With nodelete the code outlives dlclose, for the thread-local destructors of Rust's library and
# for a factorisation that was cancelled.
set(stay_loaded "")
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(stay_loaded "LINKER:-z,nodelete")
endif()

# Adds the shared library, which exports the functions of the header alone.
function(gorenstein_shared target)
  gorenstein_library(${target} SHARED)
  set_target_properties(${target} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION 0 LINK_DEPENDS "${archive};${version_script}")
  if(WIN32)
    gorenstein_list(exports.def "EXPORTS\n" "  ")
    target_sources(${target} PRIVATE "${PROJECT_BINARY_DIR}/exports.def")
    target_link_libraries(${target} PRIVATE "${archive}")
    # The name that Cargo and MSVC give it too.
    set_target_properties(${target} PROPERTIES PREFIX "")
    if(MINGW)
      target_link_options(${target} PRIVATE -static-libgcc LINKER:--gc-sections)
    endif()
  elseif(APPLE)
    gorenstein_list(exports.txt "" _)
    target_link_libraries(${target} PRIVATE "-Wl,-force_load,${archive}")
    target_link_options(${target} PRIVATE LINKER:-dead_strip)
    # Zig's linker takes no list, and exports Rust's symbols too.
    include(CheckLinkerFlag)
    file(CONFIGURE OUTPUT main.txt CONTENT "_main\n")
    check_linker_flag(C "LINKER:-exported_symbols_list,${PROJECT_BINARY_DIR}/main.txt"
                      GORENSTEIN_EXPORT_LIST)
    if(GORENSTEIN_EXPORT_LIST)
      target_link_options(${target} PRIVATE
        "LINKER:-exported_symbols_list,${PROJECT_BINARY_DIR}/exports.txt")
    endif()
  else()
    target_link_libraries(${target} PRIVATE -Wl,--whole-archive "${archive}" -Wl,--no-whole-archive)
    target_link_options(${target} PRIVATE "LINKER:--version-script=${version_script}"
      "LINKER:--gc-sections,--as-needed,-z,relro,-z,now" ${stay_loaded})
  endif()
  target_link_libraries(${target} PRIVATE ${system_libraries})
endfunction()

# Adds the static library. Cargo's archive also defines Rust's runtime and some functions of libm,
# which would clash with the host's or replace them. So on ELF it is first linked to one object, in
# which only our functions are global.
function(gorenstein_static target)
  gorenstein_library(${target} STATIC)
  target_compile_definitions(${target} PUBLIC GOR_STATIC)
  target_link_libraries(${target} INTERFACE ${system_libraries})
  target_link_options(${target} INTERFACE ${stay_loaded})
  if(MSVC)
    # There, gorenstein.lib is the import library.
    set_target_properties(${target} PROPERTIES OUTPUT_NAME gorenstein_static)
  endif()
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    gorenstein_list(exports.txt "" "")
    # The linker of a compiler with -m32 has to be told too.
    set(emulation "")
    if(rust_target MATCHES "^i686-")
      set(emulation -m elf_i386)
    endif()
    list(TRANSFORM exports PREPEND "--undefined=" OUTPUT_VARIABLE roots)
    add_custom_command(OUTPUT gorenstein.o
      COMMAND "${CMAKE_LINKER}" ${emulation} -r --gc-sections --force-group-allocation ${roots}
              "${archive}" -o gorenstein.o
      COMMAND "${CMAKE_OBJCOPY}" --keep-global-symbols=exports.txt --remove-section=.llvmbc
              --remove-section=.llvmcmd gorenstein.o
      # The symbols that only the discarded code wanted would still be looked for.
      COMMAND "${CMAKE_OBJCOPY}" --strip-unneeded --wildcard --keep-symbol=gor_*
              --keep-symbol=_[RZ]* gorenstein.o
      DEPENDS "${archive}" "${version_script}"
      COMMENT "Hiding the symbols of Rust's runtime" VERBATIM)
    target_sources(${target} PRIVATE "${PROJECT_BINARY_DIR}/gorenstein.o")
  else()
    set_source_files_properties("${PROJECT_BINARY_DIR}/empty.c" PROPERTIES
      OBJECT_DEPENDS "${archive}")
    add_custom_command(TARGET ${target} POST_BUILD
      COMMAND "${CMAKE_COMMAND}" -E copy "${archive}" "$<TARGET_FILE:${target}>"
      COMMENT "Taking Cargo's archive as the static library" VERBATIM)
  endif()
endfunction()

if(DEFINED BUILD_SHARED_LIBS AND NOT BUILD_SHARED_LIBS)
  gorenstein_static(gorenstein)
  add_library(gorenstein_static ALIAS gorenstein)
  add_library(gorenstein::static ALIAS gorenstein)
  set(installed gorenstein)
else()
  gorenstein_shared(gorenstein)
  gorenstein_static(gorenstein_static)
  add_library(gorenstein::static ALIAS gorenstein_static)
  set_target_properties(gorenstein_static PROPERTIES EXPORT_NAME static)
  set(installed gorenstein gorenstein_static)
  if(BUILD_SHARED_LIBS)
    # It is still built for a target that links to it.
    set_target_properties(gorenstein_static PROPERTIES EXCLUDE_FROM_ALL ON)
    set(installed gorenstein)
  endif()
endif()
add_library(gorenstein::gorenstein ALIAS gorenstein)
