# Programs that use the installed package as any other project would. Each file is one test.
cmake_minimum_required(VERSION 3.20)
project(hansen_capi_tests LANGUAGES C CXX Fortran)

find_package(hansen REQUIRED)
find_package(Threads REQUIRED)
enable_testing()

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
# Our headers must be free of warnings too.
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
add_compile_options(-g -Wall -Wextra -pedantic -Werror $<$<COMPILE_LANGUAGE:Fortran>:-std=f2008>)
include_directories("${PROJECT_SOURCE_DIR}")

function(add_program name source)
    add_executable(${name} "${source}")
    set_target_properties(${name} PROPERTIES Fortran_MODULE_DIRECTORY "${PROJECT_BINARY_DIR}/modules/${name}")
    target_link_libraries(${name} PRIVATE ${ARGN} Threads::Threads m)
    add_test(NAME ${name} COMMAND ${name})
endfunction()

# Adds every match of `pattern` as a program named after its folder and file.
function(add_programs pattern)
    file(GLOB sources CONFIGURE_DEPENDS "${pattern}")
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM stem)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME folder)
        add_program(${folder}_${stem} "${source}" ${ARGN})
    endforeach()
endfunction()

add_programs(c/*.c hansen::hansen)
add_programs(fortran/*.f90 hansen::hansen)
add_programs(cxsc/*.cpp hansen::cxsc)
add_programs(../examples/*.c hansen::hansen)
add_programs(../examples/*.f90 hansen::hansen)
