/* Under a cap on the address space, a dense solve is refused with its size, and the host goes on. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"
#include <sys/resource.h>

int main(void) {
    const int64_t n = 12000;
    const struct rlimit cap = {(rlim_t)4 << 30, (rlim_t)4 << 30};
    double *a = calloc((size_t)(n * n), sizeof *a), two = 2;
    hansen_interval *x = calloc((size_t)n, sizeof *x);
    CHECK(a != NULL && x != NULL && setrlimit(RLIMIT_AS, &cap) == 0);
    CHECK_FAILS(hansen_dense_solve(n, 1, a, n, a, n, x, n), HANSEN_ERROR_OUT_OF_MEMORY, "order 12000");
    /* Four matrices of doubles, and a little more. */
    long mebibytes = 0;
    CHECK(sscanf(hansen_last_error(), "%*[^:]:%*[^:]: %ld MiB", &mebibytes) == 1);
    CHECK(mebibytes >= 4395 && mebibytes < 4450);
    CHECK_OK(hansen_dense_solve(1, 1, &two, 1, &two, 1, x, 1));
    CHECK(x[0].lo == 1 && x[0].hi == 1);
    free(a);
    free(x);
    return 0;
}
