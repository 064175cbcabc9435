# Two folders that each look for the package, and share one compiled module.
cmake_minimum_required(VERSION 3.20)
project(fortran_only LANGUAGES Fortran)

add_compile_options(-Wall -Wconversion-extra -Werror)
add_subdirectory(solver)
add_subdirectory(tools)
