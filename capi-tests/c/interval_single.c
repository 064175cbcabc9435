/* Single sums, products and quotients have code of their own. Where it is most delicate, they give the bits of
 * the array forms, in every floating-point state and with every trap unmasked. */
#define _GNU_SOURCE
#include "check.h"
#include "host_state.h"
#include <math.h>

enum { COUNT = 4000 };
static hansen_interval a[COUNT], b[COUNT], expected[COUNT], found[COUNT];

/* Runs of ones and zeros put results on and beside doubles and powers of two. */
static double draw(int exponent) {
    const uint64_t all = (UINT64_C(1) << 52) - 1;
    uint64_t bits = rand() % 4 ? 0 : ((uint64_t)rand() << 26 ^ (uint64_t)rand()) & all;
    double x;
    for (int runs = rand() % 4; runs > 0; runs--) bits ^= all >> (int[]){0, 0, 1, 50, 51, rand() % 52}[rand() % 6];
    exponent += (int[]){0, 0, 0, -1, -2, -52, -53, -54, -55, -(rand() % 70)}[rand() % 10];
    bits |= (uint64_t)(exponent < 0 ? 0 : exponent) << 52;
    bits = (rand() % 40 ? bits : 0) | (uint64_t)(rand() % 2) << 63;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static hansen_interval draw_interval(int exponent) {
    double x = draw(exponent), y = rand() % 2 ? x : draw(exponent);
    return (x <= y) == (rand() % 50 > 0) ? interval_of(x, y) : interval_of(y, x);
}

static void check(hansen_interval (*single)(hansen_interval, hansen_interval),
                  hansen_status (*array)(int64_t, const hansen_interval *, int64_t, const hansen_interval *, int64_t,
                                         hansen_interval *, int64_t),
                  int state) {
    CHECK_OK(array(COUNT, a, 1, b, 1, expected, 1));
    if (state < HOST_STATES) {
        enter_host_state(state);
        feenableexcept(FE_ALL_EXCEPT);
    }
    for (int i = 0; i < COUNT; i++) found[i] = single(a[i], b[i]);
    leave_host_state();
    for (int i = 0; i < COUNT; i++) {
        CHECK(isnan(expected[i].lo) ? isnan(found[i].lo) && isnan(found[i].hi) : !memcmp(&found[i], &expected[i], sizeof *found));
    }
}

int main(int count, char **arguments) {
    /* The usual size, the ends of the range of doubles, and the sizes at which the code hands over. */
    static const int exponents[] = {1023, 1023, 1023, 1023, 1023, 0,    2,    123,  512,  513, 573,
                                    574,  768,  769,  1279, 1280, 1472, 1473, 1533, 1534, 2046, 2047};
    const int kinds = sizeof exponents / sizeof *exponents;
    const char *highest = getenv("HANSEN_DISPATCH");
    CHECK(!highest || !strcmp(hansen_dispatch(), highest) || !strcmp(hansen_dispatch(), "portable"));
    for (int round = 0; round < (count > 1 ? atoi(arguments[1]) : 42); round++) {
        const int state = round % 2 ? round / 2 % HOST_STATES : HOST_STATES;
        for (int i = 0; i < COUNT; i++) {
            const int exponent = exponents[rand() % kinds];
            a[i] = draw_interval(exponent);
            b[i] = draw_interval(rand() % 4 ? exponent : exponents[rand() % kinds]);
        }
        check(hansen_interval_add, hansen_interval_array_add, state);
        check(hansen_interval_sub, hansen_interval_array_sub, state);
        check(hansen_interval_mul, hansen_interval_array_mul, state);
        check(hansen_interval_div, hansen_interval_array_div, state);
    }
    return 0;
}
