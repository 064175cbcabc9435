# `cpack` makes a tarball of the prefix and, where dpkg is installed, a Debian package.

set(CPACK_PACKAGE_NAME libhansen)
set(CPACK_PACKAGE_VENDOR "The libhansen contributors")
set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}" CACHE STRING "The maintainer named in the Debian package")
set(CPACK_PACKAGE_DESCRIPTION
    "Interval, generalized and affine arithmetic, and verified solvers for linear
systems with parameters, for C, C++ and Fortran.")
set(CPACK_PACKAGE_FILE_NAME "libhansen-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_VERBATIM_VARIABLES ON)
# Whatever the umask of the one who packs.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_GENERATOR TGZ)
find_program(HANSEN_DPKG_SHLIBDEPS dpkg-shlibdeps)
mark_as_advanced(HANSEN_DPKG_SHLIBDEPS)
if(HANSEN_DPKG_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# This also makes the package run ldconfig.
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git" "^${PROJECT_SOURCE_DIR}/target/" "^${PROJECT_BINARY_DIR}/")

include(CPack)
