/* The clock of the benchmarks. Compile with -std=gnu11 or as C++. */
#ifndef HANSEN_BENCHES_TIMING_H
#define HANSEN_BENCHES_TIMING_H

#include <time.h>

static inline double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Sets `best` to the shortest of `runs` wall-clock times of the statement, in seconds. */
#define BEST_OF(best, runs, ...)                        \
    do {                                                \
        (best) = 1e300;                                 \
        for (int run_ = 0; run_ < (runs); run_++) {     \
            double start_ = seconds_now();              \
            __VA_ARGS__;                                \
            double elapsed_ = seconds_now() - start_;   \
            if (elapsed_ < (best)) (best) = elapsed_;   \
        }                                               \
    } while (0)

#endif
