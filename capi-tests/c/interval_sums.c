/* The long accumulator and staggered intervals. */
#include "check.h"

#include <math.h>

static double rounded(const hansen_accumulator *sum, int32_t rounding) {
    double value;
    CHECK_OK(hansen_accumulator_round(sum, rounding, &value));
    return value;
}

static void real_sums(hansen_accumulator *sum, hansen_accumulator *other) {
    const double x[] = {1e300, 1e-300, -1e300}, y[] = {1e300, 1e-300, 1e300}, faulty[] = {1, 2, NAN};
    int32_t order;
    CHECK_OK(hansen_accumulator_add_dot(sum, 3, x, 1, y, -1));
    CHECK(rounded(sum, HANSEN_ROUNDING_DOWN) == 0 && rounded(sum, HANSEN_ROUNDING_UP) == 5e-324);
    CHECK_FAILS(hansen_accumulator_add_dot(sum, 3, x, 1, faulty, 1), HANSEN_ERROR_NOT_FINITE, "element 2: `b`");
    CHECK_FAILS(hansen_accumulator_add(sum, INFINITY), HANSEN_ERROR_NOT_FINITE, "`x`");
    CHECK_OK(hansen_accumulator_compare(sum, other, &order));
    CHECK(order == 1);
    CHECK_OK(hansen_accumulator_copy(sum, other));
    CHECK_OK(hansen_accumulator_add(sum, 1));
    CHECK_OK(hansen_accumulator_add_product(sum, 2, 3));
    CHECK_OK(hansen_accumulator_sub_sum(sum, other));
    CHECK_OK(hansen_accumulator_add_sum(sum, sum));
    CHECK_OK(hansen_accumulator_negate(sum));
    CHECK(rounded(sum, HANSEN_ROUNDING_DOWN) == -14 && rounded(sum, HANSEN_ROUNDING_UP) == -14);
}

static void interval_and_complex_sums(hansen_accumulator *sum, hansen_accumulator *part) {
    const hansen_interval x[] = {{-1, 2}, {2, 1}};
    const hansen_complex z = {1, 2};
    const hansen_complex_interval w = {{0, 0}, {1, 2}};
    hansen_complex number;
    hansen_complex_interval box;
    hansen_interval range;
    CHECK_OK(hansen_accumulator_clear(sum));
    CHECK_OK(hansen_accumulator_add_complex_dot(sum, 2, &z, 0, &z, 0));
    CHECK_OK(hansen_accumulator_round_complex(sum, HANSEN_ROUNDING_NEAREST, &number));
    CHECK(number.re == -6 && number.im == 8);
    CHECK_FAILS(hansen_accumulator_enclose(sum, &range), HANSEN_ERROR_MISMATCH, "complex");
    CHECK_FAILS(hansen_accumulator_add_interval_dot(sum, 2, x, 1, x, 1), HANSEN_ERROR_REVERSED_RANGE, "element 1");
    CHECK_OK(hansen_accumulator_add_interval_dot(sum, 1, x, 1, x, 1));
    CHECK_OK(hansen_accumulator_add_interval(sum, x[0]));
    CHECK_OK(hansen_accumulator_add_complex_interval_dot(sum, 1, &w, 1, &w, 1));
    CHECK_OK(hansen_accumulator_add_complex_interval(sum, w));
    CHECK_OK(hansen_accumulator_enclose_complex(sum, &box));
    CHECK(box.re.lo == -13 && box.re.hi == -1 && box.im.lo == 9 && box.im.hi == 10);
    CHECK_OK(hansen_accumulator_part(sum, HANSEN_PART_IMAGINARY, part));
    CHECK_FAILS(hansen_accumulator_round(part, HANSEN_ROUNDING_UP, &number.re), HANSEN_ERROR_MISMATCH, "interval");
    CHECK_OK(hansen_accumulator_part(part, HANSEN_PART_UPPER, part));
    CHECK(rounded(part, HANSEN_ROUNDING_NEAREST) == 10);
    CHECK_OK(hansen_accumulator_part(sum, HANSEN_PART_LOWER, part));
    CHECK_OK(hansen_accumulator_part(part, HANSEN_PART_REAL, part));
    CHECK_OK(hansen_accumulator_enclose(part, &range));
    CHECK(range.lo == -13 && range.hi == -13);
}

static void staggered(hansen_accumulator *sum) {
    hansen_staggered *x, *y, *brief;
    hansen_interval range;
    char text[128];
    int64_t length;
    double width;
    CHECK_FAILS(hansen_staggered_new(41, &x), HANSEN_ERROR_INVALID_ARGUMENT, "1 to 40");
    CHECK_OK(hansen_staggered_new(4, &x));
    CHECK_OK(hansen_staggered_new(4, &y));
    CHECK_OK(hansen_staggered_new(1, &brief));

    /* The golden ratio, then x^2 - x = 1. */
    CHECK_OK(hansen_staggered_from_interval(interval_of(5, 5), brief));
    CHECK_OK(hansen_staggered_sqrt(brief, x));
    CHECK_OK(hansen_staggered_parse("1", y));
    CHECK_OK(hansen_staggered_add(x, y, x));
    CHECK_OK(hansen_staggered_add(y, y, y));
    CHECK_OK(hansen_staggered_div(x, y, x));
    CHECK_OK(hansen_staggered_format(x, HANSEN_NOTATION_FIXED, 40, text, sizeof text, NULL));
    CHECK(!strcmp(text, "[1.6180339887498948482045868343656381177203, 1.6180339887498948482045868343656381177204]"));
    CHECK_OK(hansen_staggered_mul(x, x, y));
    CHECK_OK(hansen_staggered_sub(y, x, y));
    CHECK_OK(hansen_staggered_neg(y, y));
    CHECK_OK(hansen_accumulator_clear(sum));
    CHECK_OK(hansen_accumulator_add(sum, 1));
    CHECK_OK(hansen_accumulator_add_staggered(sum, y));
    CHECK_OK(hansen_staggered_from_accumulator(sum, y));
    CHECK_FAILS(hansen_staggered_parse("one", y), HANSEN_ERROR_SYNTAX, "not a number");
    CHECK_OK(hansen_staggered_enclose(y, &range));
    CHECK(encloses(range, 0, 0) && range.hi - range.lo < 1e-60);

    CHECK_OK(hansen_staggered_copy(x, brief));
    CHECK_OK(hansen_staggered_length(brief, &length));
    CHECK_OK(hansen_staggered_wid(brief, &width));
    CHECK(length == 1 && width == 0x1p-52);
    hansen_staggered_free(x);
    hansen_staggered_free(y);
    hansen_staggered_free(brief);
}

int main(void) {
    hansen_accumulator *sum, *other;
    CHECK_OK(hansen_accumulator_new(&sum));
    CHECK_OK(hansen_accumulator_new(&other));
    real_sums(sum, other);
    interval_and_complex_sums(sum, other);
    staggered(sum);
    hansen_accumulator_free(sum);
    hansen_accumulator_free(other);
    return 0;
}
