# The component Runtime is the shared library and the licences. Development is the static library,
# the headers, gorenstein.pc and the CMake package. Command is the program, its man page and the
# licences. No installed file names a prefix other than the system's, so the tree can be moved.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/gorenstein")

install(TARGETS ${installed} EXPORT gorenstein
        RUNTIME COMPONENT Runtime
        LIBRARY COMPONENT Runtime NAMELINK_COMPONENT Development
        ARCHIVE COMPONENT Development)
set(licence_dir "${CMAKE_INSTALL_DATAROOTDIR}/doc/gorenstein")
install(FILES LICENSE third-party-licences DESTINATION "${licence_dir}" COMPONENT Runtime)
if(GORENSTEIN_COMMAND)
  install(PROGRAMS "${command}" TYPE BIN COMPONENT Command)
  install(FILES cli/gorenstein.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" COMPONENT Command)
  install(FILES LICENSE third-party-licences DESTINATION "${licence_dir}" COMPONENT Command)
endif()
install(DIRECTORY include/ TYPE INCLUDE COMPONENT Development)
install(EXPORT gorenstein NAMESPACE gorenstein:: FILE gorensteinTargets.cmake
        DESTINATION "${package_dir}" COMPONENT Development)

configure_package_config_file(cmake/gorensteinConfig.cmake.in package/gorensteinConfig.cmake
  INSTALL_DESTINATION "${package_dir}")
write_basic_package_version_file(package/gorensteinConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/package/gorensteinConfig.cmake"
              "${PROJECT_BINARY_DIR}/package/gorensteinConfigVersion.cmake"
        DESTINATION "${package_dir}" COMPONENT Development)

# pkg-config leaves out the system's folders only if they are spelt plainly. Otherwise their -L
# would come before the user's own. So there are two files, and the prefix of the installation
# picks one.
list(TRANSFORM system_libraries PREPEND -l OUTPUT_VARIABLE pc_private)
string(REPLACE "LINKER:" "-Wl," pc_options "${stay_loaded}")
string(JOIN " " pc_private ${pc_private} ${pc_options})
set(pc_cflags "")
set(pc_libs "")
get_target_property(type gorenstein TYPE)
if(type STREQUAL "STATIC_LIBRARY")
  set(pc_cflags " -DGOR_STATIC")
  set(pc_libs " ${pc_private}")
endif()

set(pc_libdir "\${pcfiledir}/..")
file(RELATIVE_PATH pc_includedir
     "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
string(PREPEND pc_includedir "\${pcfiledir}/")
configure_file(cmake/gorenstein.pc.in package/movable/gorenstein.pc @ONLY)

cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_LIBDIR BASE_DIRECTORY /usr OUTPUT_VARIABLE pc_libdir)
cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_INCLUDEDIR BASE_DIRECTORY /usr OUTPUT_VARIABLE pc_includedir)
configure_file(cmake/gorenstein.pc.in package/system/gorenstein.pc @ONLY)

install(CODE [[
  set(gorenstein_pc movable)
  if(CMAKE_INSTALL_PREFIX STREQUAL "/usr")
    set(gorenstein_pc system)
  endif()]] COMPONENT Development)
install(FILES "${PROJECT_BINARY_DIR}/package/\${gorenstein_pc}/gorenstein.pc"
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig" COMPONENT Development)
