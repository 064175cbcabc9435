/* Each solver runs in a process of its own, so that its peak memory is its own:
 *
 *     solver RUNS NX NY [NZ]
 *
 * It prints the seconds of assembly and of the best solve, the peak MiB, and bounds on the tip deflection. */
#ifndef HANSEN_BENCHES_MEASURE_H
#define HANSEN_BENCHES_MEASURE_H

#include "cantilever.h"
#include "timing.h"
#include <sys/resource.h>

static inline cantilever mesh_from(int argc, char **argv) {
    cantilever mesh = {argc - 2, {0, 0, 0}};
    if (argc != 4 && argc != 5) exit(2);
    for (int d = 0; d < mesh.dimension; d++) mesh.cells[d] = atol(argv[2 + d]);
    return mesh;
}

/* Call it after the first solve: later ones add what the allocator keeps. */
static inline double peak_mebibytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}

static inline void print_measurement(double assembly, double solve, double peak, double lo, double hi) {
    printf("%g %g %g %.17g %.17g\n", assembly, solve, peak, lo, hi);
}

#endif
