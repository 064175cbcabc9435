# Installs a prefix that can be moved: every path in it is relative.

include(CMakePackageConfigHelpers)

set(hansen_versioned_name "${hansen_soname}.${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH}")
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/hansen")
set(staging "${PROJECT_BINARY_DIR}/package")

file(MAKE_DIRECTORY "${staging}")
file(CREATE_LINK "${hansen_versioned_name}" "${staging}/${hansen_soname}" SYMBOLIC)
file(CREATE_LINK "${hansen_soname}" "${staging}/libhansen.so" SYMBOLIC)
install(PROGRAMS "${hansen_shared_library}" DESTINATION "${CMAKE_INSTALL_LIBDIR}" RENAME "${hansen_versioned_name}")
install(FILES "${staging}/${hansen_soname}" "${staging}/libhansen.so" "${hansen_static_library}"
        DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES LICENSE-APACHE LICENSE-MIT README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")

configure_package_config_file(cmake/hansen-config.cmake.in "${staging}/hansen-config.cmake"
    INSTALL_DESTINATION "${package_dir}"
    PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
# Every release serves programs written against an earlier one.
write_basic_package_version_file("${staging}/hansen-config-version.cmake" COMPATIBILITY AnyNewerVersion)
install(FILES "${staging}/hansen-config.cmake" "${staging}/hansen-config-version.cmake" cmake/hansen-targets.cmake
        DESTINATION "${package_dir}")

file(RELATIVE_PATH hansen_include_from_pkgconfig "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/hansen.pc.in "${staging}/hansen.pc" @ONLY)
install(FILES "${staging}/hansen.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
