# find_package in a C project, where any use of a C++ or Fortran compiler fails.
export CXX=/no/compiler FC=/no/compiler
configure() { cmake -S "$USERS/c_only" -B build -DCMAKE_PREFIX_PATH="$PREFIX" -DWANTED_VERSION="$1" -DWANTED_COMPONENTS="$2"; }

configure "$VERSION" static
cmake --build build
test "$(build/with_shared)" = "$VERSION"
test "$(build/with_static)" = "$VERSION"
ldd build/with_shared > shared
grep -F "$PREFIX/lib/libhansen.so.1" shared
test -z "$(ldd build/with_static | grep libhansen)"

if configure 9999 static 2> refusal; then exit 1; fi
grep 'requested version "9999"' refusal
if configure "$VERSION" fortran 2> refusal; then exit 1; fi
grep 'no target hansen::fortran' refusal
