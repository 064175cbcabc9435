/* Assertions for the C and C++ test programs. A failed check ends the program with status 1. */
#ifndef HANSEN_TESTS_CHECK_H
#define HANSEN_TESTS_CHECK_H

#include <hansen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void check_at(int holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", file, line, what, hansen_last_error());
        exit(1);
    }
}

static inline int failed_with(hansen_status status, hansen_status expected, const char *words) {
    return status == expected && strstr(hansen_last_error(), words) != NULL;
}

#define CHECK(condition) check_at((condition) ? 1 : 0, #condition, __FILE__, __LINE__)
#define CHECK_OK(call) check_at((call) == HANSEN_OK, #call, __FILE__, __LINE__)
/* The call fails with this status, and its message contains these words. */
#define CHECK_FAILS(call, status, words) \
    check_at(failed_with((call), (status), (words)), #call " gives " #status, __FILE__, __LINE__)

static inline hansen_interval interval_of(double lo, double hi) {
    hansen_interval x;
    x.lo = lo;
    x.hi = hi;
    return x;
}

/* Whether x contains all of [lo, hi]. */
static inline int encloses(hansen_interval x, double lo, double hi) { return x.lo <= lo && hi <= x.hi; }

#endif
