cmake_minimum_required(VERSION 3.20)
project(bracket LANGUAGES CXX)

find_package(hansen REQUIRED)
# Debian: libgetfem-dev. GetFEM installs no CMake package.
find_library(GETFEM_LIBRARY getfem REQUIRED)

add_executable(bracket bracket.cpp)
target_compile_features(bracket PRIVATE cxx_std_14)
target_compile_options(bracket PRIVATE -Wall -Wextra -pedantic -Werror)
target_link_libraries(bracket PRIVATE hansen::hansen ${GETFEM_LIBRARY})
