find_package(hansen REQUIRED)

add_executable(tool ../../spring.f90)
target_link_libraries(tool PRIVATE hansen::hansen hansen::fortran)
