/* The extended Newton method on a formula and on callbacks. */
#include "check.h"

#include <fenv.h>

/* sqrt(x) - 1.5, which also records the rounding mode that it runs in. */
static int32_t root(hansen_interval x, hansen_interval *value, hansen_interval *derivative, void *context) {
    *(int *)context = fegetround();
    *value = hansen_interval_sub(hansen_interval_sqrt(x), interval_of(1.5, 1.5));
    *derivative = hansen_interval_div(interval_of(0.5, 0.5), hansen_interval_sqrt(x));
    return 0;
}

static int32_t faulty(hansen_interval x, hansen_interval *value, hansen_interval *derivative, void *context) {
    (void)derivative;
    *value = hansen_interval_add(x, interval_of(1, -1));
    return *(int *)context;
}

int main(void) {
    hansen_zeros *zeros;
    hansen_interval found[3], range = interval_of(-10, 10);
    int32_t unique[3];
    int64_t count;
    int context = 0;

    CHECK_OK(hansen_zeros_of_formula("(t^2 - 4) * (t - 0.1)^2", "t", range, 0, &zeros));
    CHECK_OK(hansen_zeros_count(zeros, &count));
    CHECK_FAILS(hansen_zeros_enclosures(zeros, found, 2), HANSEN_ERROR_BUFFER_TOO_SMALL, "3 are needed");
    CHECK_OK(hansen_zeros_enclosures(zeros, found, 3));
    CHECK_OK(hansen_zeros_unique(zeros, unique, 3));
    CHECK(count == 3 && encloses(found[0], -2, -2) && encloses(found[1], 0.1, 0.1) && encloses(found[2], 2, 2));
    CHECK(unique[0] && !unique[1] && unique[2]);
    hansen_zeros_free(zeros);

    fesetround(FE_DOWNWARD);
    CHECK_OK(hansen_zeros_of_function(root, &context, range, 0, &zeros));
    fesetround(FE_TONEAREST);
    CHECK_OK(hansen_zeros_enclosures(zeros, found, 1));
    CHECK_OK(hansen_zeros_unique(zeros, unique, 1));
    CHECK(context == FE_DOWNWARD && unique[0] && encloses(found[0], 2.25, 2.25) && found[0].hi - found[0].lo < 1e-14);
    CHECK(hansen_flags_test(HANSEN_FLAG_ALL) == 0);
    hansen_zeros_free(zeros);

    context = 7;
    CHECK_FAILS(hansen_zeros_of_function(faulty, &context, range, 0, &zeros), HANSEN_ERROR_CANCELLED, "returned 7");
    context = 0;
    CHECK_FAILS(hansen_zeros_of_function(faulty, &context, range, 0, &zeros), HANSEN_ERROR_INVALID_ARGUMENT, "invalid");
    CHECK_FAILS(hansen_zeros_of_function(NULL, NULL, range, 0, &zeros), HANSEN_ERROR_NULL_POINTER, "`function`");
    CHECK_FAILS(hansen_zeros_of_formula("x + y", "x", range, 0, &zeros), HANSEN_ERROR_UNKNOWN_NAME, "y");
    CHECK_FAILS(hansen_zeros_of_formula("x", "x", range, -1, &zeros), HANSEN_ERROR_INVALID_ARGUMENT, "`tolerance`");
    CHECK(zeros == NULL);
    return 0;
}
