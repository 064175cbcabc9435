cmake_minimum_required(VERSION 3.20)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(hansen VERSION ${version} LANGUAGES C
        DESCRIPTION "Guaranteed bounds for finite-element results with uncertain data")

include(GNUInstallDirs)
include(cmake/library.cmake)
include(cmake/install.cmake)
