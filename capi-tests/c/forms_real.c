/* What generalized and affine forms have in common, through the C ABI. */
#include "check.h"
#include <math.h>

#define DEFINE_TESTS(T)                                                                                      \
    static T *T##_in(hansen_parameters *set, const char *name, double lo, double hi) {                       \
        T *x;                                                                                                \
        int64_t index;                                                                                       \
        CHECK_OK(hansen_parameters_add(set, name, interval_of(lo, hi), &index));                             \
        CHECK_OK(T##_new(&x));                                                                               \
        CHECK_OK(T##_variable(set, index, x));                                                               \
        return x;                                                                                            \
    }                                                                                                        \
                                                                                                             \
    /* The range is [lo, hi] but for rounding. */                                                            \
    static int T##_spans(const T *x, double lo, double hi) {                                                 \
        hansen_interval range;                                                                               \
        CHECK_OK(T##_range(x, &range));                                                                      \
        return encloses(range, lo, hi) && range.hi - range.lo <= hi - lo + 1e-13;                            \
    }                                                                                                        \
                                                                                                             \
    static void T##_arithmetic(const T *x, const T *y, T *out) {                                             \
        static const double mixed[6][2] = {{5, 6}, {-3, -2}, {4, 8}, {0.25, 0.5}, {2, 3}, {2, 4}};           \
        CHECK(T##_spans(out, 0, 0));                                                                         \
        CHECK(T##_add(x, y, out) == HANSEN_OK && T##_spans(out, 5, 10));                                     \
        CHECK(T##_sub(out, y, out) == HANSEN_OK && T##_spans(out, 1, 2));                                    \
        CHECK(T##_div(x, out, out) == HANSEN_OK && T##_spans(out, 1, 1));                                    \
        CHECK(T##_mul(x, y, out) == HANSEN_OK && T##_spans(out, 4, 16));                                     \
        CHECK(T##_neg(out, out) == HANSEN_OK && T##_spans(out, -16, -4));                                    \
        CHECK(T##_copy(y, out) == HANSEN_OK && T##_sub(out, out, out) == HANSEN_OK);                         \
        CHECK(T##_spans(out, 0, 0));                                                                         \
        CHECK(T##_pown(x, -3, out) == HANSEN_OK && T##_spans(out, 0.125, 1));                                \
        CHECK(T##_apply(HANSEN_FUNCTION_LOG2, y, out) == HANSEN_OK && T##_spans(out, 2, 3));                 \
        CHECK_OK(T##_apply_binary(HANSEN_BINARY_FUNCTION_POW, x, y, out));                                   \
        CHECK(T##_spans(out, 1, 256));                                                                       \
        for (int32_t operation = HANSEN_MIXED_ADD; operation <= HANSEN_MIXED_REVERSE_DIV; operation++) {     \
            CHECK_OK(T##_mixed_double(operation, x, 4, out));                                                \
            CHECK(T##_spans(out, mixed[operation][0], mixed[operation][1]));                                 \
        }                                                                                                    \
        CHECK_OK(T##_mixed_interval(HANSEN_MIXED_REVERSE_SUB, x, interval_of(3, 5), out));                   \
        CHECK(T##_add(out, x, out) == HANSEN_OK && T##_spans(out, 3, 5));                                    \
    }                                                                                                        \
                                                                                                             \
    static void T##_failures(const hansen_parameters *set, const T *x, const T *foreign, T *out) {           \
        CHECK_OK(T##_constant(interval_of(-1, 7), out));                                                     \
        CHECK_FAILS(T##_add(x, foreign, out), HANSEN_ERROR_MISMATCH, "different parameter sets");            \
        CHECK_FAILS(T##_div(x, out, out), HANSEN_ERROR_UNDEFINED, "zero");                                   \
        CHECK_FAILS(T##_apply(HANSEN_FUNCTION_SQRT, out, out), HANSEN_ERROR_UNDEFINED, "sqrt");              \
        CHECK_FAILS(T##_apply(-1, x, out), HANSEN_ERROR_INVALID_ARGUMENT, "`function`");                     \
        CHECK_FAILS(T##_mixed_double(6, x, 1, out), HANSEN_ERROR_INVALID_ARGUMENT, "`operation`");           \
        CHECK_FAILS(T##_mixed_double(HANSEN_MIXED_ADD, x, NAN, out), HANSEN_ERROR_NOT_FINITE, "`c`");        \
        CHECK_FAILS(T##_constant(interval_of(2, 1), out), HANSEN_ERROR_REVERSED_RANGE, "`c`");               \
        CHECK_FAILS(T##_variable(set, 2, out), HANSEN_ERROR_INDEX_OUT_OF_RANGE, "`index`");                  \
        CHECK_FAILS(T##_mul(x, NULL, out), HANSEN_ERROR_NULL_POINTER, "`y`");                                \
        CHECK_FAILS(T##_mul(x, x, NULL), HANSEN_ERROR_NULL_POINTER, "`out`");                                \
        CHECK(T##_spans(out, -1, 7));                                                                        \
    }                                                                                                        \
                                                                                                             \
    static void T##_storage(const hansen_parameters *set, const hansen_parameters *other, const T *x,        \
                            T *out) {                                                                        \
        int64_t words[64], count;                                                                            \
        char before[256], after[256];                                                                        \
        CHECK_OK(T##_apply(HANSEN_FUNCTION_EXP, x, out));                                                    \
        CHECK_OK(T##_format(out, before, sizeof before, NULL));                                              \
        CHECK_OK(T##_stored_size(out, &count));                                                              \
        CHECK_FAILS(T##_store(out, words, count - 1), HANSEN_ERROR_BUFFER_TOO_SMALL, "words");               \
        CHECK_OK(T##_store(out, words, 64));                                                                 \
        CHECK_OK(T##_constant(interval_of(3, 3), out));                                                      \
        for (int64_t i = 0; i < count; i++) {                                                                \
            words[i] ^= 4;                                                                                   \
            CHECK_FAILS(T##_restore(set, count, words, out), HANSEN_ERROR_INVALID_ARGUMENT, "unchanged");    \
            words[i] ^= 4;                                                                                   \
            CHECK_FAILS(T##_restore(set, i, words, out), HANSEN_ERROR_INVALID_ARGUMENT, "whole array");      \
        }                                                                                                    \
        CHECK_FAILS(T##_restore(other, count, words, out), HANSEN_ERROR_MISMATCH, "another");                \
        CHECK_FAILS(T##_restore(NULL, count, words, out), HANSEN_ERROR_MISMATCH, "another");                 \
        CHECK(T##_spans(out, 3, 3));                                                                         \
        CHECK_OK(T##_restore(set, count, words, out));                                                       \
        CHECK_OK(T##_format(out, after, sizeof after, NULL));                                                \
        CHECK(strcmp(before, after) == 0 && strstr(after, "length") != NULL);                                \
        CHECK_OK(T##_constant(interval_of(3, 4), out));                                                      \
        CHECK(T##_stored_size(out, &count) == HANSEN_OK && T##_store(out, words, count) == HANSEN_OK);       \
        CHECK_OK(T##_copy(x, out));                                                                          \
        CHECK(T##_restore(NULL, count, words, out) == HANSEN_OK && T##_spans(out, 3, 4));                    \
    }                                                                                                        \
                                                                                                             \
    static void T##_tests(void) {                                                                            \
        hansen_parameters *set, *other;                                                                      \
        T *out;                                                                                              \
        CHECK(hansen_parameters_new(&set) == HANSEN_OK && hansen_parameters_new(&other) == HANSEN_OK);       \
        T *x = T##_in(set, "length", 1, 2), *y = T##_in(set, NULL, 4, 8);                                    \
        T *foreign = T##_in(other, "length", 1, 2);                                                          \
        CHECK_OK(T##_new(&out));                                                                             \
        T##_arithmetic(x, y, out);                                                                           \
        T##_failures(set, x, foreign, out);                                                                  \
        T##_storage(set, other, x, out);                                                                     \
        hansen_parameters_free(set);                                                                         \
        hansen_parameters_free(other);                                                                       \
        CHECK(T##_mul(x, y, out) == HANSEN_OK && T##_spans(out, 4, 16));                                     \
        T##_free(x);                                                                                         \
        T##_free(y);                                                                                         \
        T##_free(foreign);                                                                                   \
        T##_free(out);                                                                                       \
        T##_free(NULL);                                                                                      \
    }

DEFINE_TESTS(hansen_generalized)
DEFINE_TESTS(hansen_affine)

static void parameters(void) {
    hansen_parameters *set;
    hansen_interval range;
    int64_t index, count;
    char name[8];
    CHECK_OK(hansen_parameters_new(&set));
    CHECK_OK(hansen_parameters_add(set, "", interval_of(0, 1), &index));
    CHECK_OK(hansen_parameters_add(set, "E", interval_of(2, 3), &index));
    CHECK_FAILS(hansen_parameters_add(set, "E", interval_of(0, 1), &index), HANSEN_ERROR_DUPLICATE_NAME, "`E`");
    CHECK_FAILS(hansen_parameters_add(set, "F", interval_of(0, INFINITY), &index), HANSEN_ERROR_NOT_FINITE, "`range`");
    CHECK_FAILS(hansen_parameters_set_product(set, 2), HANSEN_ERROR_INVALID_ARGUMENT, "`product`");
    CHECK(hansen_parameters_count(set, &count) == HANSEN_OK && count == 2 && index == 1);
    CHECK(hansen_parameters_range(set, 1, &range) == HANSEN_OK && range.lo == 2 && range.hi == 3);
    CHECK(hansen_parameters_name(set, 1, name, sizeof name, NULL) == HANSEN_OK && strcmp(name, "E") == 0);
    hansen_parameters_free(set);
}

static void generalized_parts(void) {
    hansen_parameters *set;
    hansen_interval value, coefficients[2], gradient[2];
    int64_t count, indices[2];
    double radii[2];
    CHECK_OK(hansen_parameters_new(&set));
    hansen_generalized *x = hansen_generalized_in(set, "x", 1, 2), *y = hansen_generalized_in(set, "y", 3, 5);
    CHECK_OK(hansen_generalized_mul(x, y, y));
    CHECK(hansen_generalized_centre(y, &value) == HANSEN_OK && value.lo == 6 && value.hi == 6);
    CHECK(hansen_generalized_plain(y, &value) == HANSEN_OK && value.lo == 3 && value.hi == 10);
    CHECK(hansen_generalized_reduced(y, &value) == HANSEN_OK && value.lo == 2 && value.hi == 10);
    CHECK(hansen_generalized_term_count(y, &count) == HANSEN_OK && count == 2);
    CHECK(hansen_generalized_indices(y, indices, 2) == HANSEN_OK && indices[0] == 0 && indices[1] == 1);
    CHECK(hansen_generalized_radii(y, radii, 2) == HANSEN_OK && radii[0] == 0.5 && radii[1] == 1);
    CHECK(hansen_generalized_coefficients(y, coefficients, 2) == HANSEN_OK && coefficients[1].lo == 1.5);
    CHECK(hansen_generalized_gradient(y, gradient, 2) == HANSEN_OK && gradient[1].lo == 1 && gradient[1].hi == 2);
    CHECK_FAILS(hansen_generalized_gradient(y, gradient, 1), HANSEN_ERROR_BUFFER_TOO_SMALL, "2 are needed");

    /* A minimax coefficient is one slope, and the gradient still covers them all. */
    CHECK_OK(hansen_parameters_set_linearization(set, HANSEN_LINEARIZATION_MINIMAX));
    CHECK_OK(hansen_generalized_pown(x, 3, x));
    CHECK_OK(hansen_generalized_coefficients(x, coefficients, 2));
    CHECK(coefficients[0].lo == 7 && coefficients[0].hi == 7);
    CHECK(hansen_generalized_gradient(x, gradient, 2) == HANSEN_OK && encloses(gradient[0], 3, 12));
    hansen_generalized_free(x);
    hansen_generalized_free(y);
    hansen_parameters_free(set);
}

static void affine_parts(void) {
    hansen_parameters *set;
    hansen_affine *out;
    int64_t count, symbols[2];
    double centre, error, coefficients[2];
    CHECK(hansen_parameters_new(&set) == HANSEN_OK && hansen_affine_new(&out) == HANSEN_OK);
    hansen_affine *x = hansen_affine_in(set, "x", 1, 3);
    CHECK_OK(hansen_parameters_set_product(set, HANSEN_PRODUCT_SHARP));
    CHECK_OK(hansen_affine_mul(x, x, out));
    CHECK(hansen_affine_centre(out, &centre) == HANSEN_OK && fabs(centre - 4.5) < 1e-14);
    CHECK(hansen_affine_term_count(out, &count) == HANSEN_OK && count == 2);
    CHECK(hansen_affine_symbols(out, symbols, 2) == HANSEN_OK && symbols[0] == 0 && symbols[1] == INT64_C(1) << 31);
    CHECK_OK(hansen_affine_coefficients(out, coefficients, 2));
    CHECK(coefficients[0] == 4 && fabs(coefficients[1] - 0.5) < 1e-14);

    CHECK_OK(hansen_parameters_set_approximation(set, HANSEN_APPROXIMATION_MIN_RANGE));
    CHECK_OK(hansen_parameters_set_new_symbols(set, HANSEN_NEW_SYMBOLS_NONE));
    CHECK_OK(hansen_affine_apply(HANSEN_FUNCTION_SQR, x, out));
    CHECK(hansen_affine_coefficients(out, coefficients, 1) == HANSEN_OK && coefficients[0] == 2);
    CHECK(hansen_affine_error(out, &error) == HANSEN_OK && error == 2);
    hansen_affine_free(x);
    hansen_affine_free(out);
    hansen_parameters_free(set);
}

static void affine_vectors(void) {
    /* A quarter turn, below which a third row is padding. */
    const double turn[] = {0, 1, NAN, -1, 0};
    const hansen_interval row[] = {{1, 1}, {0, 1}};
    hansen_parameters *set;
    int64_t count;
    double vertices[64];
    CHECK_OK(hansen_parameters_new(&set));
    hansen_affine *v[] = {hansen_affine_in(set, "x", 1, 2), hansen_affine_in(set, "y", 4, 8)};
    hansen_affine *twice[] = {v[0], v[0]};
    const hansen_affine *operands[] = {v[0], v[1]};

    CHECK(hansen_affine_zonotope(v[0], v[1], NULL, 0, &count) == HANSEN_OK && count == 4);
    CHECK_FAILS(hansen_affine_zonotope(v[0], v[1], vertices, 7, &count), HANSEN_ERROR_BUFFER_TOO_SMALL, "8");
    CHECK(hansen_affine_zonotope(v[0], v[1], vertices, 8, &count) == HANSEN_OK && vertices[2] == 2 && vertices[3] == 4);

    CHECK_FAILS(hansen_affine_matvec(2, 2, turn, 2, operands, v), HANSEN_ERROR_NOT_FINITE, "row 0, column 1");
    CHECK_FAILS(hansen_affine_matvec(2, 2, turn, 1, operands, v), HANSEN_ERROR_INVALID_ARGUMENT, "`lda`");
    CHECK_FAILS(hansen_affine_matvec(2, 2, turn, 3, operands, twice), HANSEN_ERROR_INVALID_ARGUMENT, "twice");
    for (int i = 0; i < 41; i++) CHECK_OK(hansen_affine_matvec(2, 2, turn, 3, operands, v));
    CHECK(hansen_affine_spans(v[0], -8, -4) && hansen_affine_spans(v[1], 1, 2));

    CHECK(hansen_affine_term_count(v[0], &count) == HANSEN_OK && count > 40);
    CHECK_FAILS(hansen_affine_reduce(2, twice, 2), HANSEN_ERROR_INVALID_ARGUMENT, "twice");
    CHECK_FAILS(hansen_affine_reduce(2, v, 1), HANSEN_ERROR_INVALID_ARGUMENT, "`limit`");
    CHECK_OK(hansen_affine_reduce(2, v, 2));
    CHECK(hansen_affine_term_count(v[0], &count) == HANSEN_OK && count <= 3);
    CHECK_OK(hansen_affine_interval_matvec(1, 2, row, 1, operands, v));
    CHECK(hansen_affine_spans(v[0], -8, -2));
    hansen_affine_free(v[0]);
    hansen_affine_free(v[1]);
    hansen_parameters_free(set);
}

int main(void) {
    parameters();
    hansen_generalized_tests();
    hansen_affine_tests();
    generalized_parts();
    affine_parts();
    affine_vectors();
    return 0;
}
