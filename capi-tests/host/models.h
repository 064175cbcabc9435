/* Problems that reach the sparse, the dense parametric and the dense point solver, at any size. */
#ifndef HANSEN_TESTS_MODELS_H
#define HANSEN_TESTS_MODELS_H

#include "check.h"

enum { SPARSE, PARAMETRIC, POINT, MODELS };

#define TRY(call) if (status == HANSEN_OK) status = (call)

/* Conductances in [1, 2] on a square grid, with one corner grounded and a unit current into the other. */
static inline hansen_status solve_grid(int side, int32_t method, hansen_interval *out) {
    const double conductance[] = {1, -1, -1, 1}, one = 1;
    const int64_t last = (int64_t)side * side - 2;
    hansen_status status = HANSEN_OK;
    hansen_system *s = NULL;
    hansen_options *o = NULL;
    hansen_solution *r = NULL;
    TRY(hansen_system_new(last + 1, last + 1, &s));
    for (int edge = 0; edge < 2 * side * side; edge++) {
        const int node = edge / 2, across = edge % 2;
        const int64_t dofs[] = {node - 1, node - 1 + (across ? 1 : side)};
        char name[16];
        if (across ? node % side == side - 1 : node / side == side - 1) continue;
        snprintf(name, sizeof name, "g%d", edge);
        TRY(hansen_system_add_parameter(s, name, interval_of(1, method == HANSEN_METHOD_ENERGY ? 2 : 1.001)));
        TRY(hansen_system_add_element(s, name, 2, dofs, conductance));
    }
    TRY(hansen_system_add_rhs(s, last, "1"));
    TRY(hansen_system_add_output(s, 1, &last, &one));
    TRY(hansen_options_new(&o));
    TRY(hansen_options_set_method(o, method));
    TRY(hansen_options_set_threads(o, 2));
    TRY(hansen_solve(s, o, &r));
    TRY(hansen_solution_outer(r, out, 1));
    hansen_solution_free(r);
    hansen_options_free(o);
    hansen_system_free(s);
    return status;
}

static inline hansen_status solve_point(int n, hansen_interval *out) {
    double *a = (double *)malloc(sizeof(double) * n * n);
    hansen_interval *x = (hansen_interval *)malloc(sizeof(hansen_interval) * n);
    hansen_status status = a && x ? HANSEN_OK : HANSEN_ERROR_OUT_OF_MEMORY;
    for (int k = 0; status == HANSEN_OK && k < n * n; k++) a[k] = k % (n + 1) ? k % 7 - 3 : 4 * n;
    TRY(hansen_dense_solve(n, 1, a, n, a + n / 2, n, x, n));
    if (status == HANSEN_OK) *out = x[0];
    free(a);
    free(x);
    return status;
}

/* At a `size` of 1 each is just large enough to start threads. */
static inline hansen_status solve_model(int model, int size, hansen_interval *out) {
    return model == POINT    ? solve_point(130 * size, out)
           : model == SPARSE ? solve_grid(60 * size, HANSEN_METHOD_ENERGY, out)
                             : solve_grid(8 + 4 * size, HANSEN_METHOD_NEUMAIER_POWNUK, out);
}

static inline void solve_models(hansen_interval *out) {
    for (int model = 0; model < MODELS; model++) CHECK_OK(solve_model(model, 1, &out[model]));
}

#endif
