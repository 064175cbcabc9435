# The shared library's name, exports and dependencies, the notices, and that no path is absolute.
library=$PREFIX/lib/libhansen.so
readelf -d "$library" > dynamic
grep -F 'Library soname: [libhansen.so.1]' dynamic
test "$library" -ef "$library.1"
test -z "$(grep -E 'RPATH|RUNPATH' dynamic)"
test -z "$(grep NEEDED dynamic | grep -vE '\[(libc|libm|libdl|libpthread|libgcc_s|ld-linux[^.]*)\.so')"

nm -D --defined-only --format=just-symbols "$library" > exported
grep -x hansen_solve exported
test -z "$(grep -v '^hansen_' exported)"

test -z "$(find "$PREFIX" -lname '/*' -o -xtype l)"
test -z "$(grep -rIlF -e "$SOURCE/" -e "$LIBRARY_BUILD" -e "$(dirname "$(dirname "$PREFIX")")" \
    "$PREFIX/lib" "$PREFIX/include" "$PREFIX/share/doc/hansen/third-party")"

notices=$PREFIX/share/doc/hansen/third-party
grep '^faer-' "$notices/README"
test -s "$notices"/rayon-core-*/LICENSE-MIT
test -s "$notices"/faer-*/COPYING.SUITE_SPARSE.AMD.BSD
