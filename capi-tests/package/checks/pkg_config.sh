# Builds without CMake.
export PKG_CONFIG_LIBDIR=$PREFIX/lib/pkgconfig
test "$(pkg-config --modversion hansen)" = "$VERSION"
rpath=-Wl,-rpath,$(pkg-config --variable=libdir hansen)

cc "$USERS/spring.c" -o with_shared $(pkg-config --cflags --libs hansen) "$rpath"
test "$(./with_shared)" = "$VERSION"
cc "$USERS/spring.c" -o with_static -static $(pkg-config --static --cflags --libs hansen)
test "$(./with_static)" = "$VERSION"

# The compiled Fortran module.
gfortran "$USERS/spring.f90" -o with_module $(pkg-config --cflags --libs hansen-fortran) "$rpath"
./with_module
