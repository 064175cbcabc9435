/* The dense solvers through the C ABI: every call, its layout, and its failures. */
#include "check.h"
#include <fenv.h>
#include <math.h>

/* Whether x is at most a few ulps wide and contains numerator / denominator, by exact products. */
static int is_fraction(hansen_interval x, double numerator, double denominator) {
    return fma(x.lo, denominator, -numerator) <= 0 && fma(x.hi, denominator, -numerator) >= 0 &&
           x.hi - x.lo < 1e-15;
}

static int is_complex_fraction(hansen_complex_interval z, double re, double im, double denominator) {
    return is_fraction(z.re, re, denominator) && is_fraction(z.im, im, denominator);
}

static void point_systems(void) {
    const double a[] = {3, 1, NAN, 2, 3, NAN}, b[] = {1, 0, NAN, NAN, 0, 1};
    hansen_interval x[5], inverse[4];
    x[2] = interval_of(42, 42);
    CHECK_OK(hansen_dense_solve(2, 2, a, 3, b, 4, x, 3));
    CHECK(is_fraction(x[0], 3, 7) && is_fraction(x[1], -1, 7));
    CHECK(x[2].lo == 42 && is_fraction(x[3], -2, 7) && is_fraction(x[4], 3, 7));
    CHECK_OK(hansen_dense_inverse(2, a, 3, inverse, 2));
    CHECK(is_fraction(inverse[1], -1, 7) && is_fraction(inverse[2], -2, 7));

    CHECK(fesetround(FE_UPWARD) == 0);
    CHECK_OK(hansen_dense_solve(2, 1, a, 3, b, 2, inverse, 2));
    CHECK(fegetround() == FE_UPWARD && fesetround(FE_TONEAREST) == 0);
    CHECK(memcmp(inverse, x, 2 * sizeof *x) == 0);

    const double column[] = {1, 2, 3}, values[] = {1, 1, 2};
    CHECK_OK(hansen_dense_least_squares(3, 1, 1, column, 3, values, 3, x, 1));
    CHECK(is_fraction(x[0], 9, 14));
    CHECK_OK(hansen_dense_least_squares(1, 3, 1, column, 1, values, 1, x, 3));
    CHECK(is_fraction(x[0], 1, 14) && is_fraction(x[2], 3, 14));
}

static void complex_systems(void) {
    const hansen_complex a[] = {{1, 2}, {0, 1}}, b[] = {{1, 1}, {2, 0}};
    hansen_complex_interval x[2], inner[2];
    CHECK_OK(hansen_dense_solve_complex(1, 1, a, 1, b, 1, x, 1));
    CHECK(is_complex_fraction(x[0], 3, -1, 5));
    CHECK_OK(hansen_dense_inverse_complex(1, a, 1, x, 1));
    CHECK(is_complex_fraction(x[0], 1, -2, 5));
    CHECK_OK(hansen_dense_least_squares_complex(2, 1, 1, a, 2, b, 2, x, 1));
    CHECK(is_complex_fraction(x[0], 3, -3, 6));

    const hansen_complex_interval unit[] = {{{0, 0}, {2, 2}}, {{0, 0}, {2, 2}}}, box = {{2, 4}, {6, 10}};
    CHECK_OK(hansen_dense_solve_complex_interval(1, 1, unit, 1, &box, 1, x, 1, inner, 1));
    CHECK(encloses(x[0].re, 3, 5) && encloses(x[0].im, -2, -1));
    CHECK(encloses(inner[0].re, 3.001, 4.999) && inner[0].re.lo >= 3 &&
          encloses(inner[0].im, -1.999, -1.001));
    CHECK_OK(hansen_dense_least_squares_complex_interval(1, 2, 1, unit, 1, &box, 1, x, 2, NULL, 0));
    CHECK(encloses(x[1].re, 1.5, 2.5) && encloses(x[1].im, -1, -0.5) && x[1].re.hi < 2.501);
    CHECK_OK(hansen_dense_inverse_complex_interval(1, unit, 1, x, 1));
    CHECK(is_complex_fraction(x[0], 0, -1, 2));
}

static void interval_systems(void) {
    hansen_interval a[] = {{7, 9}, {7, 9}}, b[] = {{63, 126}, {63, 126}}, x, inner;
    CHECK_OK(hansen_dense_solve_interval(1, 1, a, 1, b, 1, &x, 1, &inner, 1));
    CHECK(encloses(x, 7, 18) && x.lo > 6.99 && x.hi < 18.01 && inner.lo >= 7 && inner.hi <= 18);
    CHECK_OK(hansen_dense_least_squares_interval(2, 1, 1, a, 2, b, 2, &x, 1, NULL, 0));
    CHECK(encloses(x, 7, 18));
    CHECK_OK(hansen_dense_inverse_interval(1, a, 1, &x, 1));
    CHECK(encloses(x, 0.1111112, 0.142857) && x.hi < 0.143);
    /* As in LAPACK, the solution may replace the right-hand side. */
    CHECK_OK(hansen_dense_solve_interval(1, 1, a, 1, b, 1, b, 1, NULL, 0));
    CHECK(encloses(b[0], 7, 18) && b[0].hi < 18.01);
}

static void definiteness(void) {
    hansen_interval a[] = {{2, 3}, {-1.9, 1}, {-1.9, 1}, {2, 3}};
    CHECK_OK(hansen_dense_prove_positive_definite(2, a, 2));
    a[1].lo = a[2].lo = -2;
    CHECK_FAILS(hansen_dense_prove_positive_definite(2, a, 2), HANSEN_ERROR_NOT_VERIFIED,
                "positive definite");
}

static void failures(void) {
    const double a[] = {1, 2, 2, 4}, not_finite[] = {1, NAN};
    const hansen_interval around_zero = {-1, 2}, reversed = {2, 1};
    hansen_interval x[] = {{5, 6}, {5, 6}};
    CHECK_FAILS(hansen_dense_solve(2, 1, a, 2, a, 2, x, 2), HANSEN_ERROR_SINGULAR, "singular");
    CHECK_FAILS(hansen_dense_solve(2, 1, a, 2, not_finite, 2, x, 2), HANSEN_ERROR_NOT_FINITE, "`b`, row 1");
    CHECK_FAILS(hansen_dense_solve(-1, 1, a, 2, a, 2, x, 2), HANSEN_ERROR_INVALID_ARGUMENT, "`n`");
    CHECK_FAILS(hansen_dense_solve(2, 1, a, 1, a, 2, x, 2), HANSEN_ERROR_INVALID_ARGUMENT, "`lda`");
    CHECK_FAILS(hansen_dense_solve(2, 1, a, 2, a, 2, x, -2), HANSEN_ERROR_INVALID_ARGUMENT, "`ldx`");
    CHECK_FAILS(hansen_dense_solve(2, 1, NULL, 2, a, 2, x, 2), HANSEN_ERROR_NULL_POINTER, "`a`");
    CHECK_FAILS(hansen_dense_solve(2, 1, a, 2, a, 2, NULL, 2), HANSEN_ERROR_NULL_POINTER, "`x`");
    CHECK_FAILS(hansen_dense_solve(2, 1, a, INT64_MAX, a, 2, x, 2), HANSEN_ERROR_LIMIT_EXCEEDED, "`a`");
    CHECK_FAILS(hansen_dense_inverse_interval(1, &around_zero, 1, x, 1), HANSEN_ERROR_NOT_VERIFIED,
                "singular");
    CHECK_FAILS(hansen_dense_inverse_interval(1, &reversed, 1, x, 1), HANSEN_ERROR_REVERSED_RANGE,
                "`a`, row 0");
    CHECK(x[0].lo == 5 && x[1].hi == 6);
    CHECK_OK(hansen_dense_solve(0, 0, NULL, 0, NULL, 0, NULL, 0));
}

int main(void) {
    point_systems();
    complex_systems();
    interval_systems();
    definiteness();
    failures();
    return 0;
}
