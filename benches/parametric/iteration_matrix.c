/* The cost of the sharp iteration matrix as the parameters grow: a ring of unsymmetric 2 x 2 elements,
 * each with its own parameter, on a constant diagonal. */
#include "check.h"
#include "timing.h"

enum { ORDER = 1000 };

static hansen_system *ring(int parameters) {
    const double element[] = {1, -0.75, -1, 1.25};
    hansen_system *s;
    CHECK_OK(hansen_system_new(ORDER, ORDER, &s));
    for (int i = 0; i < ORDER; i++) {
        CHECK_OK(hansen_system_add_entry(s, i, i, "1"));
        CHECK_OK(hansen_system_add_rhs(s, i, i % 3 ? "1" : "-2"));
    }
    for (int k = 0; k < parameters; k++) {
        const int64_t dofs[] = {k % ORDER, (k + 1 + 7 * (k / ORDER)) % ORDER};
        char name[16];
        snprintf(name, sizeof name, "p%d", k);
        CHECK_OK(hansen_system_add_parameter(s, name, interval_of(0.99, 1.01)));
        CHECK_OK(hansen_system_add_element(s, name, 2, dofs, element));
    }
    return s;
}

int main(void) {
    hansen_options *options;
    CHECK_OK(hansen_options_new(&options));
    CHECK_OK(hansen_options_set_method(options, HANSEN_METHOD_POPOVA));
    CHECK_OK(hansen_options_set_threads(options, 1));
    printf("\n| parameters | Popova's method, n = %d, one thread, seconds | outer over inner width |\n| --- | --- | --- |\n", ORDER);
    for (int parameters = 1000; parameters <= 8000; parameters *= 2) {
        hansen_system *s = ring(parameters);
        hansen_solution *r = NULL;
        double seconds, sharpness;
        BEST_OF(seconds, 3, hansen_solution_free(r); CHECK_OK(hansen_solve(s, options, &r)));
        CHECK_OK(hansen_solution_sharpness(r, &sharpness));
        printf("| %d | %.2f | %.3f |\n", parameters, seconds, sharpness);
        hansen_solution_free(r);
        hansen_system_free(s);
    }
    hansen_options_free(options);
    return 0;
}
