/* Complex generalized intervals through the C ABI. */
#include "check.h"

typedef hansen_complex_generalized form;

static form *variable(hansen_parameters *set, double re, double im, double radius) {
    const double mid[] = {re, im};
    hansen_generalized *parts[2];
    form *z;
    for (int i = 0; i < 2; i++) {
        int64_t index;
        CHECK_OK(hansen_parameters_add(set, NULL, interval_of(mid[i] - radius, mid[i] + radius), &index));
        CHECK_OK(hansen_generalized_new(&parts[i]));
        CHECK_OK(hansen_generalized_variable(set, index, parts[i]));
    }
    CHECK_OK(hansen_complex_generalized_new(&z));
    CHECK_OK(hansen_complex_generalized_from_parts(parts[0], parts[1], z));
    hansen_generalized_free(parts[0]);
    hansen_generalized_free(parts[1]);
    return z;
}

/* Contains re + i im, and is at most `width` wide. */
static int around(const form *z, double re, double im, double width) {
    hansen_complex_interval range;
    CHECK_OK(hansen_complex_generalized_range(z, &range));
    return encloses(range.re, re, re) && encloses(range.im, im, im) && range.re.hi - range.re.lo <= width &&
           range.im.hi - range.im.lo <= width;
}

static void arithmetic(const form *z, const form *w, form *out) {
    const hansen_complex i = {0, 1};
    const hansen_complex_interval two = {{2, 2}, {0, 0}};
    CHECK(hansen_complex_generalized_mul(z, w, out) == HANSEN_OK && around(out, -5, 10, 0.03));
    CHECK_OK(hansen_complex_generalized_div(out, w, out));
    CHECK(hansen_complex_generalized_sub(out, z, out) == HANSEN_OK && around(out, 0, 0, 1e-4));
    CHECK_OK(hansen_complex_generalized_apply(HANSEN_FUNCTION_SQRT, z, out));
    CHECK(around(out, 2, 1, 1e-3));
    CHECK(hansen_complex_generalized_pown(out, -2, out) == HANSEN_OK && around(out, 0.12, -0.16, 1e-3));
    CHECK_OK(hansen_complex_generalized_constant(two, out));
    CHECK_OK(hansen_complex_generalized_apply_binary(HANSEN_BINARY_FUNCTION_POW, z, out, out));
    CHECK(around(out, -7, 24, 0.05));
    CHECK(hansen_complex_generalized_copy(z, out) == HANSEN_OK && hansen_complex_generalized_conj(out, out) == HANSEN_OK);
    CHECK_OK(hansen_complex_generalized_neg(out, out));
    CHECK(hansen_complex_generalized_add(out, z, out) == HANSEN_OK && around(out, 0, 8, 0.005));
    CHECK_OK(hansen_complex_generalized_mixed_complex(HANSEN_MIXED_MUL, z, i, out));
    CHECK_OK(hansen_complex_generalized_mixed_interval(HANSEN_MIXED_DIV, out, two, out));
    CHECK(around(out, -2, 1.5, 0.002));
}

static void parts_and_storage(const hansen_parameters *set, const form *z, form *out) {
    hansen_generalized *part;
    int64_t words[64], count;
    char text[128];
    CHECK_OK(hansen_generalized_new(&part));
    CHECK_OK(hansen_complex_generalized_stored_size(z, &count));
    CHECK_OK(hansen_complex_generalized_store(z, words, count));
    CHECK_FAILS(hansen_generalized_restore(set, count, words, part), HANSEN_ERROR_INVALID_ARGUMENT, "type");
    CHECK_OK(hansen_complex_generalized_restore(set, count, words, out));
    CHECK_OK(hansen_complex_generalized_format(out, text, sizeof text, NULL));
    CHECK(strcmp(text, "([3, 3] + [1, 1] * (p[0] - 3.0)) + i * ([4, 4] + [1, 1] * (p[1] - 4.0))") == 0);
    CHECK(hansen_complex_generalized_re(z, part) == HANSEN_OK && hansen_generalized_indices(part, words, 1) == HANSEN_OK);
    CHECK(hansen_complex_generalized_im(z, part) == HANSEN_OK && hansen_generalized_indices(part, words + 1, 1) == HANSEN_OK);
    CHECK(words[0] == 0 && words[1] == 1);
    hansen_generalized_free(part);
}

int main(void) {
    hansen_parameters *set, *other;
    form *out;
    CHECK(hansen_parameters_new(&set) == HANSEN_OK && hansen_parameters_new(&other) == HANSEN_OK);
    form *z = variable(set, 3, 4, 1.0 / 1024), *w = variable(set, 1, 2, 1.0 / 1024);
    form *origin = variable(other, 0, 0, 1);
    CHECK_OK(hansen_complex_generalized_new(&out));
    arithmetic(z, w, out);
    parts_and_storage(set, z, out);

    CHECK_FAILS(hansen_complex_generalized_add(z, origin, out), HANSEN_ERROR_MISMATCH, "sets");
    CHECK_FAILS(hansen_complex_generalized_apply(HANSEN_FUNCTION_LOG, origin, out), HANSEN_ERROR_UNDEFINED, "log");
    CHECK_FAILS(hansen_complex_generalized_apply(HANSEN_FUNCTION_ERF, out, out), HANSEN_ERROR_INVALID_ARGUMENT, "erf");
    CHECK(around(out, 3, 4, 1.0 / 512));

    hansen_complex_generalized_free(z);
    hansen_complex_generalized_free(w);
    hansen_complex_generalized_free(origin);
    hansen_complex_generalized_free(out);
    hansen_parameters_free(set);
    hansen_parameters_free(other);
    return 0;
}
