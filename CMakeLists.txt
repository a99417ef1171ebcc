# Cargo compiles the Rust code to an archive. CMake links the shared and the static library from it,
# because only the C linker takes a version script, and then installs them.
cmake_minimum_required(VERSION 3.21)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(gorenstein VERSION ${version} LANGUAGES C
        DESCRIPTION "Recurrences, border bases, points and weights from moments")

option(GORENSTEIN_TESTS "Build the tests and examples" ${PROJECT_IS_TOP_LEVEL})
option(GORENSTEIN_COMMAND "Build the command gorenstein" ${PROJECT_IS_TOP_LEVEL})
option(GORENSTEIN_INSTALL "Add the rules for installing" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)
include(cmake/archive.cmake)
include(cmake/libraries.cmake)
if(GORENSTEIN_COMMAND)
  include(cmake/command.cmake)
endif()
if(GORENSTEIN_INSTALL)
  include(cmake/install.cmake)
endif()
if(SKBUILD AND PROJECT_IS_TOP_LEVEL)
  include(cmake/python.cmake)
endif()
if(GORENSTEIN_TESTS)
  enable_language(CXX)
  enable_testing()
  include(cmake/tests.cmake)
endif()
