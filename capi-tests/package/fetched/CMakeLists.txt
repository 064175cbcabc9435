cmake_minimum_required(VERSION 3.20)
project(fetched LANGUAGES C)

include(FetchContent)
# Cargo goes by modification times. Giving the clone those of the identical ORIGINAL spares a release build.
FetchContent_Declare(hansen GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main
    PATCH_COMMAND bash "${PROJECT_SOURCE_DIR}/copy-times.sh" "${ORIGINAL}")
FetchContent_MakeAvailable(hansen)

add_executable(with_shared ../spring.c)
target_link_libraries(with_shared PRIVATE hansen::hansen)
add_executable(with_static ../spring.c)
target_link_libraries(with_static PRIVATE hansen::static)
