/* A clamped plate or solid of unit elements, loaded on top: the finite-element code of the examples,
 * the tests and the benchmark. Every element has its own Young's modulus near 1, and nu = 0.3.
 *
 *     | v v v v v v v v
 *     |+-+-+-+-+-+-+-+-+   y (the plate) or z (the solid) is up
 *     |+-+-+-+-+-+-+-+-+
 */
#ifndef CANTILEVER_H
#define CANTILEVER_H

#include <hansen.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int dimension; /* 2: bilinear plane-stress elements; 3: trilinear bricks */
    int64_t cells[3];
} cantilever;

enum { MOST_DOFS = 24 };

static inline void require(hansen_status status) {
    if (status != HANSEN_OK) {
        fprintf(stderr, "%s\n", hansen_last_error());
        exit(1);
    }
}

static inline int element_order(cantilever c) { return c.dimension << c.dimension; }

static inline int64_t element_count(cantilever c) { return c.cells[0] * c.cells[1] * (c.dimension == 3 ? c.cells[2] : 1); }

/* The first unknown of a node; negative at the clamped end. The plate has k = 0. */
static inline int64_t node_dof(cantilever c, int64_t i, int64_t j, int64_t k) {
    int64_t layers = c.dimension == 3 ? c.cells[2] + 1 : 1;
    return c.dimension * (((i - 1) * (c.cells[1] + 1) + j) * layers + k);
}

static inline int64_t unknown_count(cantilever c) { return node_dof(c, c.cells[0] + 1, 0, 0); }

/* The vertical displacement on the axis, i elements from the clamped end. */
static inline int64_t deflection_dof(cantilever c, int64_t i) {
    return node_dof(c, i, c.cells[1] / 2, c.dimension == 3 ? c.cells[2] / 2 : 0) + c.dimension - 1;
}

/* Whether an unknown carries a unit downward force. */
static inline int is_loaded(cantilever c, int64_t dof) {
    int64_t top = c.cells[c.dimension - 1];
    return dof % c.dimension == c.dimension - 1 && dof / c.dimension % (top + 1) == top;
}

/* Bit d of a corner's number is its coordinate d. */
static inline void element_dofs(cantilever c, int64_t element, int64_t *dofs) {
    int64_t layers = c.dimension == 3 ? c.cells[2] : 1;
    int64_t i = element / layers / c.cells[1], j = element / layers % c.cells[1], k = element % layers;
    for (int a = 0; a < element_order(c); a++) {
        int corner = a / c.dimension;
        dofs[a] = node_dof(c, i + (corner & 1), j + (corner >> 1 & 1), k + (corner >> 2)) + a % c.dimension;
    }
}

static inline double shape_slope(cantilever c, int corner, int direction, const double *x) {
    double slope = 1;
    for (int d = 0; d < c.dimension; d++) {
        int is_far = corner >> d & 1;
        slope *= d == direction ? 2 * is_far - 1 : is_far ? x[d] : 1 - x[d];
    }
    return slope;
}

/* Component (r, s) of the stress at the point x of an element with E = 1, for a unit value of its dof a. */
static inline double unit_stress(cantilever c, int a, int r, int s, const double *x) {
    const double nu = 0.3, mu = 0.5 / (1 + nu), lambda = nu / (1 + nu) / (c.dimension == 2 ? 1 - nu : 1 - 2 * nu);
    int corner = a / c.dimension, along = a % c.dimension;
    return lambda * (r == s) * shape_slope(c, corner, along, x) +
           mu * ((r == along) * shape_slope(c, corner, s, x) + (s == along) * shape_slope(c, corner, r, x));
}

/* For E = 1, with two Gauss points in each direction. */
static inline void element_matrix(cantilever c, double *matrix) {
    int order = element_order(c), points = 1 << c.dimension;
    for (int entry = 0; entry < order * order; entry++) {
        int a = entry / order, b = entry % order;
        matrix[entry] = 0;
        for (int point = 0; point < points; point++) {
            double x[3];
            for (int d = 0; d < 3; d++) x[d] = 0.5 + ((point >> d & 1) - 0.5) / sqrt(3);
            for (int s = 0; s < c.dimension; s++) {
                matrix[entry] += unit_stress(c, a, b % c.dimension, s, x) * shape_slope(c, b / c.dimension, s, x) / points;
            }
        }
    }
}

/* The structure and its load, with the modulus of element e as the parameter "E<e>". */
static inline hansen_system *cantilever_system(cantilever c, double uncertainty) {
    const hansen_interval modulus = {1 - uncertainty, 1 + uncertainty};
    const double down = -1;
    double matrix[MOST_DOFS * MOST_DOFS];
    hansen_system *system;

    element_matrix(c, matrix);
    require(hansen_system_new(unknown_count(c), unknown_count(c), &system));
    for (int64_t e = 0; e < element_count(c); e++) {
        char name[24];
        int64_t dofs[MOST_DOFS];
        snprintf(name, sizeof name, "E%ld", (long)e);
        element_dofs(c, e, dofs);
        require(hansen_system_add_parameter(system, name, modulus));
        require(hansen_system_add_element(system, name, element_order(c), dofs, matrix));
    }
    for (int64_t dof = 0; dof < unknown_count(c); dof++) {
        if (is_loaded(c, dof)) require(hansen_system_add_load(system, "1", 1, &dof, &down));
    }
    return system;
}

static inline void add_deflection_output(hansen_system *system, cantilever c, int64_t i) {
    const int64_t dof = deflection_dof(c, i);
    const double one = 1;
    require(hansen_system_add_output(system, 1, &dof, &one));
}

/* The stress along the axis at the centre of an element. Its weights vary with that element's modulus. */
static inline void add_stress_output(hansen_system *system, cantilever c, int64_t element) {
    const double centre[] = {0.5, 0.5, 0.5};
    char name[24];
    int64_t dofs[MOST_DOFS];
    double weights[MOST_DOFS];
    snprintf(name, sizeof name, "E%ld", (long)element);
    element_dofs(c, element, dofs);
    for (int a = 0; a < element_order(c); a++) weights[a] = unit_stress(c, a, 0, 0, centre);
    require(hansen_system_add_output(system, 0, NULL, NULL));
    require(hansen_system_extend_output(system, name, element_order(c), dofs, weights));
}

/* printf would round to nearest; this rounds outward. */
static inline void print_outward(hansen_interval x) {
    char text[64];
    require(hansen_interval_format(x, HANSEN_NOTATION_SCIENTIFIC, 4, text, sizeof text, NULL));
    printf("%-28s", text);
}

#endif
