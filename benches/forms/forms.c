/* Times generalized and affine forms through the C API. */
#include "../timing.h"
#include <hansen.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Other work on the machine comes in bursts, so all is measured several times over. */
enum { PASSES = 15, MAX_FIGURES = 100 };
static int pass, figure;

/* The shortest time so far of the next figure of this pass. */
static double shortest(double seconds) {
    static double records[MAX_FIGURES];
    if (pass == 0 || seconds < records[figure]) records[figure] = seconds;
    return records[figure++];
}

/* Prints in the last pass. */
static void report(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (pass == PASSES - 1) vprintf(format, arguments);
    va_end(arguments);
}

static void ok(hansen_status status) {
    if (status != HANSEN_OK) {
        fprintf(stderr, "%s\n", hansen_last_error());
        exit(1);
    }
}

static int64_t add_parameter(hansen_parameters *set, double lo, double hi) {
    int64_t index;
    ok(hansen_parameters_add(set, NULL, (hansen_interval){lo, hi}, &index));
    return index;
}

/* A yardstick for comparing machines. */
static double libm_exp_seconds(void) {
    volatile double argument = 0.7, sink;
    double best;
    BEST_OF(best, 10, for (int i = 0; i < 10000; i++) sink = exp(argument + 1e-4 * i));
    (void)sink;
    return shortest(best) / 10000;
}

/* Gives the final radius of x, and its number of terms. A limit of 0 means no reduction. */
static double henon(int steps, int32_t new_symbols, int64_t limit, int64_t *terms) {
    hansen_parameters *set;
    hansen_affine *state[2], *work;
    hansen_interval a, b, range;
    ok(hansen_interval_parse("1.057", &a));
    ok(hansen_interval_parse("0.3", &b));
    ok(hansen_parameters_new(&set));
    ok(hansen_parameters_set_new_symbols(set, new_symbols));
    ok(hansen_affine_new(&work));
    for (int i = 0; i < 2; i++) {
        ok(hansen_affine_new(&state[i]));
        ok(hansen_affine_variable(set, add_parameter(set, -1e-5, 1e-5), state[i]));
    }
    hansen_affine *x = state[0], *y = state[1];
    for (int step = 0; step < steps; step++) {
        ok(hansen_affine_pown(x, 2, work));
        ok(hansen_affine_mixed_interval(HANSEN_MIXED_MUL, work, a, work));
        ok(hansen_affine_mixed_double(HANSEN_MIXED_REVERSE_SUB, work, 1.0, work));
        ok(hansen_affine_add(work, y, work));
        ok(hansen_affine_mixed_interval(HANSEN_MIXED_MUL, x, b, y));
        ok(hansen_affine_copy(work, x));
        if (limit > 0 && step % 10 == 9) ok(hansen_affine_reduce(2, state, limit));
    }
    ok(hansen_affine_range(x, &range));
    ok(hansen_affine_term_count(x, terms));
    hansen_affine_free(x);
    hansen_affine_free(y);
    hansen_affine_free(work);
    hansen_parameters_free(set);
    return (range.hi - range.lo) / 2;
}

static void henon_row(const char *label, int steps, int32_t new_symbols, int64_t limit) {
    double best, radius = 0;
    int64_t terms = 0;
    BEST_OF(best, 10, radius = henon(steps, new_symbols, limit, &terms));
    report("| %d | %s | %.2f | %.1e | %ld |\n", steps, label, 1e3 * shortest(best), radius, (long)terms);
}

/* Makes a sum of `count` parameters, every `stride`-th from `first` on, that stays close to 1. */
#define DEFINE_SUM(type)                                                                                     \
    static type *type##_sum(hansen_parameters *set, int64_t first, int64_t count, int stride) {              \
        type *sum;                                                                                           \
        if (count == 1) {                                                                                    \
            ok(type##_new(&sum));                                                                            \
            ok(type##_variable(set, first, sum));                                                            \
            return sum;                                                                                      \
        }                                                                                                    \
        int64_t half = count / 2;                                                                            \
        type *rest = type##_sum(set, first + half * stride, count - half, stride);                           \
        sum = type##_sum(set, first, half, stride);                                                          \
        ok(type##_add(sum, rest, sum));                                                                      \
        ok(type##_mixed_double(HANSEN_MIXED_MUL, sum, 0.5, sum));                                            \
        type##_free(rest);                                                                                   \
        return sum;                                                                                          \
    }

/* Prints the nanoseconds of `operation` for each number of terms. */
#define DEFINE_ROW(type)                                                                                     \
    static void type##_row(const char *label, hansen_parameters *set, int stride,                            \
                           hansen_status (*operation)(const type *, const type *, type *)) {                 \
        report("| %s |", label);                                                                             \
        for (int64_t terms = 1; terms <= 10000; terms *= 10) {                                               \
            type *x = type##_sum(set, 0, terms, stride), *y, *out;                                           \
            int repeats = (int)(3000 / (terms + 10)) + 1;                                                    \
            double best;                                                                                     \
            ok(type##_new(&out));                                                                            \
            ok(type##_new(&y));                                                                              \
            ok(type##_mixed_double(HANSEN_MIXED_ADD, x, 0.3, y));                                            \
            BEST_OF(best, 3, for (int i = 0; i < repeats; i++) ok(operation(x, y, out)));                    \
            report(" %.0f |", 1e9 * shortest(best) / repeats);                                               \
            type##_free(x);                                                                                  \
            type##_free(y);                                                                                  \
            type##_free(out);                                                                                \
        }                                                                                                    \
        report("\n");                                                                                        \
    }                                                                                                        \
    static hansen_status type##_exp(const type *x, const type *y, type *out) {                               \
        (void)y;                                                                                             \
        return type##_apply(HANSEN_FUNCTION_EXP, x, out);                                                    \
    }

DEFINE_SUM(hansen_affine)
DEFINE_ROW(hansen_affine)
DEFINE_SUM(hansen_generalized)
DEFINE_ROW(hansen_generalized)

static void cost_by_terms(void) {
    hansen_parameters *set;
    ok(hansen_parameters_new(&set));
    ok(hansen_parameters_set_new_symbols(set, HANSEN_NEW_SYMBOLS_NONLINEAR));
    for (int i = 0; i < 1000000; i++) add_parameter(set, 0.99, 1.01);
    report("\nNanoseconds for one operation, by the number of terms, in a set of 1,000,000 parameters.\n\n");
    report("| operation | 1 | 10 | 100 | 1,000 | 10,000 |\n|---|--:|--:|--:|--:|--:|\n");
    hansen_affine_row("affine `x + y`", set, 1, hansen_affine_add);
    hansen_affine_row("affine `x * y`", set, 1, hansen_affine_mul);
    hansen_affine_row("affine `x * y`, scattered symbols", set, 7, hansen_affine_mul);
    hansen_affine_row("affine `x / y`", set, 1, hansen_affine_div);
    hansen_affine_row("affine `exp(x)`", set, 1, hansen_affine_exp);
    hansen_generalized_row("generalized `x + y`", set, 7, hansen_generalized_add);
    hansen_generalized_row("generalized `x * y`", set, 7, hansen_generalized_mul);
    hansen_generalized_row("generalized `x / y`", set, 7, hansen_generalized_div);
    hansen_generalized_row("generalized `exp(x)`, Taylor", set, 7, hansen_generalized_exp);
    ok(hansen_parameters_set_linearization(set, HANSEN_LINEARIZATION_MINIMAX));
    hansen_generalized_row("generalized `exp(x)`, minimax", set, 7, hansen_generalized_exp);
    hansen_parameters_free(set);
}

static void formulas(void) {
    const char *labels[] = {"intervals", "generalized, Taylor", "generalized, minimax", "affine, Min-Range",
                            "affine, Chebyshev"};
    const char *text = "x*(1 + exp(z + y/(1 + 0.02542*y)))", *names[] = {"x", "y", "z"};
    const hansen_interval ranges[] = {{0.19, 0.25}, {13, 13.5}, {-10.7, -10.6}};
    hansen_interval range, inner;
    hansen_formula *formula;
    int32_t converged;
    double best;
    ok(hansen_formula_new(text, 3, names, &formula));
    report("\n`%s`\n\n| method | microseconds | result |\n|---|--:|---|\n", text);
    for (int32_t arithmetic = 0; arithmetic < 5; arithmetic++) {
        BEST_OF(best, 200, ok(hansen_formula_enclose(formula, 3, ranges, arithmetic, &range)));
        report("| %s | %.1f | [%.5f, %.5f] |\n", labels[arithmetic], 1e6 * shortest(best), range.lo, range.hi);
    }
    BEST_OF(best, 200, ok(hansen_formula_bound(formula, 3, ranges, 1e-12, 0, 1000, &range, &inner, &converged)));
    report("| to a tolerance of 1e-12 | %.1f | [%.5f, %.5f] |\n", 1e6 * shortest(best), range.lo, range.hi);
    hansen_formula_free(formula);
}

static void measure_all(void) {
    report("## Generalized and affine forms\n\nlibm `exp` takes %.1f ns.\n\n", 1e9 * libm_exp_seconds());
    report("| Henon steps | errors | milliseconds | final radius | terms |\n|--:|---|--:|--:|--:|\n");
    henon_row("all get symbols", 500, HANSEN_NEW_SYMBOLS_ALL, 0);
    henon_row("nonlinear ones get symbols", 500, HANSEN_NEW_SYMBOLS_NONLINEAR, 0);
    henon_row("reduced to 20 every 10 steps", 500, HANSEN_NEW_SYMBOLS_NONLINEAR, 20);
    cost_by_terms();
    formulas();
}

int main(void) {
    for (pass = 0; pass < PASSES; pass++) {
        figure = 0;
        measure_all();
    }
    return 0;
}
