/* Ranges, derivatives and zeros of formulas through the C ABI. */
#include "check.h"
#include <fenv.h>
#include <math.h>

static const char *const names[] = {"x", "y"};
static const hansen_interval box[] = {{1, 2}, {5, 10}};

static hansen_formula *parse(const char *text) {
    hansen_formula *formula;
    CHECK_OK(hansen_formula_new(text, 2, names, &formula));
    return formula;
}

static void enclosures(void) {
    const char *text = "(x + y)/(x - y)";
    hansen_formula *formula = parse(text);
    hansen_interval range, again, inner;
    int32_t converged;
    for (int32_t arithmetic = 0; arithmetic <= HANSEN_ARITHMETIC_AFFINE_CHEBYSHEV; arithmetic++) {
        CHECK_OK(hansen_enclose(text, 2, names, box, arithmetic, &range));
        CHECK(encloses(range, -2.333333, -1.222223));
        CHECK(arithmetic == HANSEN_ARITHMETIC_INTERVAL ? range.lo == -4 : range.lo > -2.4);
        CHECK(fesetround(FE_UPWARD) == 0);
        CHECK_OK(hansen_formula_enclose(formula, 2, box, arithmetic, &again));
        CHECK(fegetround() == FE_UPWARD && fesetround(FE_TONEAREST) == 0);
        CHECK(again.lo == range.lo && again.hi == range.hi);
    }
    CHECK_OK(hansen_formula_bound(formula, 2, box, 0, 1e-9, 1000, &range, &inner, &converged));
    CHECK(converged == 1 && encloses(range, inner.lo, inner.hi) && fabs(range.hi + 11.0 / 9) < 1e-9);
    CHECK_FAILS(hansen_formula_bound(formula, 2, box, -1, 0, 10, &range, &inner, &converged),
                HANSEN_ERROR_INVALID_ARGUMENT, "`absolute`");
    CHECK_FAILS(hansen_formula_enclose(formula, 1, box, 0, &range), HANSEN_ERROR_MISMATCH, "`count`");
    hansen_formula_free(formula);
    CHECK(hansen_enclose("pi", 0, NULL, NULL, 4, &range) == HANSEN_OK && range.lo < range.hi && range.lo > 3.14);
}

static void bad_input(void) {
    const char *const repeated[] = {"x", "x"}, *const missing[] = {"x", NULL};
    const hansen_interval reversed[] = {{1, 2}, {2, 1}}, empty[] = {{1, 2}, {NAN, NAN}};
    hansen_interval range = {7, 7};
    CHECK_FAILS(hansen_enclose("x +", 2, names, box, 1, &range), HANSEN_ERROR_SYNTAX, "");
    CHECK_FAILS(hansen_enclose("x + z", 2, names, box, 1, &range), HANSEN_ERROR_UNKNOWN_NAME, "z");
    CHECK_FAILS(hansen_enclose("x", 2, repeated, box, 1, &range), HANSEN_ERROR_DUPLICATE_NAME, "x");
    CHECK_FAILS(hansen_enclose("x", 2, missing, box, 1, &range), HANSEN_ERROR_NULL_POINTER, "element 1");
    CHECK_FAILS(hansen_enclose("x", 2, names, reversed, 1, &range), HANSEN_ERROR_REVERSED_RANGE, "element 1");
    CHECK_FAILS(hansen_enclose("x", 2, names, empty, 1, &range), HANSEN_ERROR_NOT_FINITE, "ranges[1]");
    CHECK_FAILS(hansen_enclose("x", 2, names, box, 5, &range), HANSEN_ERROR_INVALID_ARGUMENT, "`arithmetic`");
    for (int32_t arithmetic = 0; arithmetic < 5; arithmetic++) {
        CHECK_FAILS(hansen_enclose("log(y - 3*x)", 2, names, box, arithmetic, &range), HANSEN_ERROR_UNDEFINED, "log");
    }
    CHECK(range.lo == 7 && range.hi == 7);
}

static void derivatives_and_zeros(void) {
    hansen_formula *bowl = parse("(x - 1)^2 + x*y + 2*y^2"), *circle = parse("x^2 + y^2 - 25");
    hansen_formula *line = parse("x - y + 1");
    const hansen_formula *crossing[] = {circle, line}, *same[] = {line, line};
    const double start[] = {2, 2};
    hansen_interval out[5] = {{0, 0}, {0, 0}, {9, 9}, {0, 0}, {0, 0}};
    CHECK_OK(hansen_formula_hessian(bowl, 2, box, HANSEN_ARITHMETIC_INTERVAL, out, 3));
    CHECK(out[0].lo == 2 && out[1].hi == 1 && out[2].lo == 9 && out[3].lo == 1 && out[4].hi == 4);
    CHECK_FAILS(hansen_formula_hessian(bowl, 2, box, 0, out, 1), HANSEN_ERROR_INVALID_ARGUMENT, "`ldout`");
    CHECK_OK(hansen_formula_gradient(bowl, 2, box, HANSEN_ARITHMETIC_GENERALIZED_TAYLOR, out, 2));
    CHECK(out[0].lo == 5 && out[0].hi == 12 && out[1].lo == 21 && out[1].hi == 42);
    CHECK_OK(hansen_formula_find_stationary_point(bowl, 2, start, out, 2));
    CHECK(fabs(out[0].lo - 8.0 / 7) < 1e-14 && fabs(out[1].hi + 2.0 / 7) < 1e-14);
    CHECK_OK(hansen_formula_find_zero(2, crossing, start, out, 2));
    CHECK(encloses(out[0], 3, 3) && encloses(out[1], 4, 4) && out[1].hi - out[1].lo < 1e-14);
    CHECK_FAILS(hansen_formula_find_zero(2, same, start, out, 2), HANSEN_ERROR_SINGULAR, "`start`");
    hansen_formula_free(bowl);
    hansen_formula_free(circle);
    hansen_formula_free(line);
}

int main(void) {
    enclosures();
    bad_input();
    derivatives_and_zeros();
    return 0;
}
