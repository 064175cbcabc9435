# The MPI example gathers the same bounds from two ranks as it computes on one. It uses shared memory only.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
cmake -S "$SOURCE/examples/mpi" -B build -DCMAKE_PREFIX_PATH="$PREFIX"
cmake --build build
for ranks in 1 2; do
    mpirun -n $ranks --oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo build/deflection_line > printed
    grep '\[' printed > bounds$ranks
done
test "$(wc -l < bounds2)" = 8
cmp bounds1 bounds2
