# find_package in a Fortran project with the flags of an old code, where any use of a C or C++ compiler fails.
flags="-Ofast -fdefault-real-8 -fdefault-integer-8 -fno-automatic -fno-realloc-lhs -ffree-line-length-100 -std=legacy"
CC=/no/compiler CXX=/no/compiler cmake -S "$USERS/fortran" -B build -DCMAKE_PREFIX_PATH="$PREFIX" \
    -DCMAKE_Fortran_FLAGS="$flags"
cmake --build build --parallel 4
test "$(find build -name hansen.mod | wc -l)" = 1
build/solver/solver
build/tools/tool
