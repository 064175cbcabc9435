# The tarball and the Debian package hold what `cmake --install` installs, and a program links against each.
check_unpacked() {
    diff -r --no-dereference "$PREFIX" "$1"
    cc "$USERS/spring.c" -o spring -I"$1/include" -L"$1/lib" -lhansen -Wl,-rpath,"$PWD/$1/lib"
    test "$(./spring)" = "$VERSION"
}

cpack --config "$LIBRARY_BUILD/CPackConfig.cmake" -B "$PWD"
mkdir tarball
tar -xf libhansen-"$VERSION"-*.tar.gz -C tarball --strip-components=1
check_unpacked tarball

if ! command -v dpkg; then
    echo "This is not a Debian system, so no .deb is made."
    exit 0
fi
deb=$(echo libhansen_"$VERSION"_*.deb)
dpkg-deb --raw-extract "$deb" deb
check_unpacked deb/usr
grep '^Depends: .*libc6' deb/DEBIAN/control
grep -x "libhansen 1 libhansen (>= $VERSION)" deb/DEBIAN/shlibs
grep -r ldconfig deb/DEBIAN
