# The libraries, the headers, gorenstein.pc and the CMake package. No installed file names the
# prefix, so the whole tree can be moved.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/gorenstein")

install(TARGETS gorenstein EXPORT gorenstein)
install(FILES "${archive}" TYPE LIB)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT gorenstein NAMESPACE gorenstein:: FILE gorensteinTargets.cmake
        DESTINATION "${package_dir}")

configure_package_config_file(cmake/gorensteinConfig.cmake.in package/gorensteinConfig.cmake
  INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(package/gorensteinConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/package/gorensteinConfig.cmake"
              "${PROJECT_BINARY_DIR}/package/gorensteinConfigVersion.cmake"
        DESTINATION "${package_dir}")

file(RELATIVE_PATH pc_to_includedir
     "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN system_libraries " -l" pc_private)
configure_file(cmake/gorenstein.pc.in package/gorenstein.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/package/gorenstein.pc"
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
