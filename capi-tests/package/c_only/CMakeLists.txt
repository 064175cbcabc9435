cmake_minimum_required(VERSION 3.20)
project(c_only LANGUAGES C)

find_package(hansen ${WANTED_VERSION} REQUIRED ${WANTED_COMPONENTS})
# A second search, as a subproject would make, is harmless.
find_package(hansen REQUIRED)

add_executable(with_shared ../spring.c)
target_link_libraries(with_shared PRIVATE hansen::hansen)
add_executable(with_static ../spring.c)
target_link_libraries(with_static PRIVATE hansen::static)
