cmake_minimum_required(VERSION 3.20)
project(deflection_line LANGUAGES C)

find_package(hansen REQUIRED)
find_package(MPI REQUIRED COMPONENTS C)

add_executable(deflection_line deflection_line.c)
target_compile_options(deflection_line PRIVATE -Wall -Wextra -pedantic -Werror)
target_link_libraries(deflection_line PRIVATE hansen::hansen MPI::MPI_C m)
