find_package(hansen REQUIRED COMPONENTS fortran)

add_executable(solver ../../spring.f90)
target_link_libraries(solver PRIVATE hansen::fortran)

# A library that passes the module on can be exported.
add_library(solver_interface INTERFACE)
target_link_libraries(solver_interface INTERFACE hansen::fortran)
install(TARGETS solver_interface EXPORT solver)
install(EXPORT solver DESTINATION cmake)
