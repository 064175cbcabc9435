# Runs each script in checks/ as a test, in an empty folder. `../run` gives the checkout as SOURCE, its build
# folder as LIBRARY_BUILD, and the installed and moved PREFIX.
cmake_minimum_required(VERSION 3.20)
project(hansen_package_tests LANGUAGES NONE)
enable_testing()

load_cache("${LIBRARY_BUILD}" READ_WITH_PREFIX "" HANSEN_CARGO HANSEN_CARGO_TARGET_DIR)
load_cache("${LIBRARY_BUILD}" READ_WITH_PREFIX library_ CMAKE_PROJECT_VERSION)
set(environment "SOURCE=${SOURCE}" "PREFIX=${PREFIX}" "LIBRARY_BUILD=${LIBRARY_BUILD}" "USERS=${PROJECT_SOURCE_DIR}"
    "CARGO=${HANSEN_CARGO}" "CARGO_TARGET=${HANSEN_CARGO_TARGET_DIR}" "VERSION=${library_CMAKE_PROJECT_VERSION}")

file(GLOB checks checks/*.sh)
foreach(check IN LISTS checks)
    cmake_path(GET check STEM name)
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/${name}")
    add_test(NAME ${name} COMMAND bash -euxo pipefail "${check}" WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/${name}")
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endforeach()
set_tests_properties(cargo_package cpack fetch_content PROPERTIES RESOURCE_LOCK cargo)
