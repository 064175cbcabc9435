/* Array forms, strides and matrix products. */
#include "check.h"

#include <float.h>
#include <math.h>

enum { COUNT = 601 };
static hansen_interval a[COUNT], b[COUNT], out[COUNT];

typedef hansen_status array_call(int64_t, const hansen_interval *, int64_t, const hansen_interval *, int64_t,
                                 hansen_interval *, int64_t);

static hansen_interval draw(void) {
    static const double scales[] = {1, 1, 1, 1, 1, 1e-160, 1e-310, 1e155, 1e308, 0, 1e-135, 1e-20, 1.7e308};
    double scale = scales[rand() % 13], x = scale * (rand() / (0.5 * RAND_MAX) - 1), y = x + scale * rand() / RAND_MAX;
    if (rand() % 4 == 0) x = ldexp(x < 0 ? -1 : 1, rand() % 5);
    if (rand() % 50 == 0) x = rand() % 2 ? -INFINITY : y;
    if (rand() % 50 == 0) y = rand() % 2 ? INFINITY : DBL_MAX;
    return rand() % 50 ? interval_of(x, y) : interval_of(y, x);
}

static void check_form(array_call *form, hansen_interval (*scalar)(hansen_interval, hansen_interval)) {
    memcpy(out, a, sizeof a);
    CHECK_OK(form(COUNT, out, 1, b, 1, out, 1));
    for (int i = 0; i < COUNT; i++) {
        hansen_interval expected = scalar(a[i], b[i]);
        CHECK(isnan(expected.lo) ? hansen_interval_is_empty(out[i]) : !memcmp(&out[i], &expected, sizeof expected));
    }
    CHECK_OK(form(300, a, -2, b + 7, 0, out, 2));
    for (int i = 0; i < 300; i++) CHECK(hansen_interval_equal(out[2 * i], scalar(a[598 - 2 * i], b[7])));
    CHECK_OK(form(0, NULL, 1, NULL, 1, NULL, 1));
    CHECK_FAILS(form(2, a, 1, NULL, 1, out, 1), HANSEN_ERROR_NULL_POINTER, "`b`");
    CHECK_FAILS(form(-1, a, 1, b, 1, out, 1), HANSEN_ERROR_INVALID_ARGUMENT, "`count`");
    CHECK_FAILS(form(2, a, 1, b, 1, out, 0), HANSEN_ERROR_INVALID_ARGUMENT, "`out_stride`");
    CHECK_FAILS(form(3, a, INT64_MIN, b, 1, out, 1), HANSEN_ERROR_LIMIT_EXCEEDED, "`a`");
}

static void other_forms(void) {
    CHECK_OK(hansen_interval_array_fma(COUNT, a, 1, b, 1, a, -1, out, 1));
    for (int i = 0; i < COUNT; i++) CHECK(hansen_interval_equal(out[i], hansen_interval_fma(a[i], b[i], a[COUNT - 1 - i])));
    CHECK_OK(hansen_interval_array_neg(COUNT, a, 1, out, 1));
    CHECK_OK(hansen_interval_array_pown(COUNT, out, 1, 3, out, 1));
    for (int i = 0; i < COUNT; i++) CHECK(hansen_interval_equal(hansen_interval_neg(out[i]), hansen_interval_pown(a[i], 3)));
    CHECK_OK(hansen_interval_array_apply_binary(HANSEN_BINARY_FUNCTION_ATAN2, COUNT, a, 1, b, 1, out, 1));
    for (int i = 0; i < COUNT; i++) CHECK(hansen_interval_equal(out[i], hansen_interval_atan2(a[i], b[i])));
    CHECK_FAILS(hansen_interval_array_apply(34, 1, a, 1, out, 1), HANSEN_ERROR_INVALID_ARGUMENT, "`function`");
}

/* Every placement of an operand and a result in one array, for more elements than any buffer holds. */
static void overlaps(void) {
    enum { N = 290 };
    for (int i = 0; i < COUNT; i++) a[i] = interval_of(i + 2, i + 3);
    for (int k = 0; k < 5 * 4 * 3 * 2; k++) {
        const int from = k % 5 - 2, to = (int[]){-2, -1, 1, 2}[k / 5 % 4], start = k / 20 % 3, is_division = k / 60;
        memcpy(out, a, sizeof a);
        CHECK_OK(is_division ? hansen_interval_array_div(N, a, 1, out + start, from, out + 1, to)
                             : hansen_interval_array_neg(N, out + start, from, out + 1, to));
        for (int i = 0; i < N; i++) {
            hansen_interval x = a[start + (from < 0 ? i - N + 1 : i) * from];
            CHECK(hansen_interval_equal(out[1 + (to < 0 ? i - N + 1 : i) * to],
                                        is_division ? hansen_interval_div(a[i], x) : hansen_interval_neg(x)));
        }
    }
}

static void products(void) {
    /* 2 by 2, with a leading dimension of 3. */
    hansen_interval m[] = {{1, 2}, {-1, 1}, {99, 99}, {3, 3}, {0, 1}}, x[] = {{1, 1}, {-2, 2}};
    const hansen_interval product[] = {{-5, 8}, {-3, 3}}, square[] = {{-2, 7}, {-3, 3}, {99, 99}, {3, 9}, {-3, 4}};
    CHECK_OK(hansen_interval_dot(2, m, 3, x, 1, out));
    CHECK(hansen_interval_equal(out[0], product[0]));
    CHECK_OK(hansen_interval_matvec(2, 2, m, 3, x, 1, x, 1));
    CHECK(!memcmp(x, product, sizeof x));
    CHECK_FAILS(hansen_interval_matmul(2, 2, 2, m, 3, m, 1, m, 3), HANSEN_ERROR_INVALID_ARGUMENT, "`ldb`");
    CHECK_OK(hansen_interval_matmul(2, 2, 2, m, 3, m, 3, m, 3));
    CHECK(!memcmp(m, square, sizeof m));
    CHECK_OK(hansen_interval_matmul(1, 0, 2, NULL, 1, NULL, 5, out, 1));
    CHECK(out[1].lo == 0 && out[1].hi == 0);
}

int main(void) {
    for (int round = 0; round < 300; round++) {
        for (int i = 0; i < COUNT; i++) a[i] = draw(), b[i] = draw();
        check_form(hansen_interval_array_add, hansen_interval_add);
        check_form(hansen_interval_array_sub, hansen_interval_sub);
        check_form(hansen_interval_array_mul, hansen_interval_mul);
        check_form(hansen_interval_array_div, hansen_interval_div);
    }
    other_forms();
    overlaps();
    products();
    return 0;
}
