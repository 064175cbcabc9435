/* A one-bay steel frame with semi-rigid joints under a sideways load, assembled element by element.
 * It is the example of Corliss, Foley and Kearfott, "Formulation for reliable analysis of structural
 * frames". Units are inches and pounds.
 *
 *      H --> 2 o=========o 3      Each joint o is a rotational spring between column and beam.
 *              |         |
 *              |         |
 *            /////     /////
 */
#include <hansen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIXED = -1, X2, Y2, COLUMN_TURN2, BEAM_TURN2, BEAM_TURN3, X3, Y3, COLUMN_TURN3, UNKNOWNS };

static const char *const unknown_names[UNKNOWNS] = {
    "sway, left",     "lift, left",  "column turn, left", "beam turn, left",
    "beam turn, right", "sway, right", "lift, right",       "column turn, right"};

enum { BEAM_LENGTH = 288, COLUMN_LENGTH = 144, PARAMETERS = 8 };

/* Nominal values and worst-case deviations. */
static const struct { const char *name; double nominal, deviation; } parameters[PARAMETERS] = {
    {"Eb", 29e6, 3.48e6}, {"Ec", 29e6, 3.48e6}, {"Ib", 510, 51},                 {"Ic", 272, 27.2},
    {"Ab", 10.3, 1.03},   {"Ac", 14.4, 1.44},   {"alpha", 277461000, 126504000}, {"H", 5305.5, 2203.5}};

/* The coefficient of each kind of element. The lengths stand here, so that the matrices are exact. */
enum { BEAM_AXIAL, BEAM_BENDING, COLUMN_AXIAL, COLUMN_BENDING, JOINT };
static const char *const formulas[] = {"Eb*Ab/288", "Eb*Ib/288^3", "Ec*Ac/144", "Ec*Ic/144^3", "alpha"};

static void check(hansen_status status) {
    if (status != HANSEN_OK) {
        fprintf(stderr, "frame: %s\n", hansen_last_error());
        exit(1);
    }
}

static hansen_interval range_of(int parameter, double fraction) {
    double deviation = fraction * parameters[parameter].deviation;
    hansen_interval range = {parameters[parameter].nominal - deviation, parameters[parameter].nominal + deviation};
    return range;
}

/* Where elements go: into the parametric system, and into a matrix of independent intervals. */
typedef struct {
    hansen_system *system;
    hansen_interval entries[UNKNOWNS * UNKNOWNS];
    const char *names[PARAMETERS];
    hansen_interval ranges[PARAMETERS];
} frame;

static void add_element(frame *f, int kind, int count, const int64_t *dofs, const double *matrix) {
    check(hansen_system_add_element(f->system, formulas[kind], count, dofs, matrix));

    hansen_interval coefficient;
    check(hansen_enclose(formulas[kind], PARAMETERS, f->names, f->ranges, HANSEN_ARITHMETIC_INTERVAL, &coefficient));
    for (int j = 0; j < count; j++) {
        for (int i = 0; i < count; i++) {
            if (dofs[i] == FIXED || dofs[j] == FIXED) continue;
            hansen_interval value = {matrix[i + j * count], matrix[i + j * count]};
            hansen_interval *entry = &f->entries[dofs[i] + dofs[j] * UNKNOWNS];
            *entry = hansen_interval_add(*entry, hansen_interval_mul(coefficient, value));
        }
    }
}

static void add_spring(frame *f, int kind, int64_t from, int64_t to) {
    const int64_t dofs[] = {from, to};
    const double matrix[] = {1, -1, -1, 1};
    add_element(f, kind, 2, dofs, matrix);
}

/* Euler-Bernoulli bending, with a deflection and a turn at each end. */
static void add_bending(frame *f, int kind, double l, int64_t w1, int64_t turn1, int64_t w2, int64_t turn2) {
    const int64_t dofs[] = {w1, turn1, w2, turn2};
    const double matrix[] = {12,    6 * l,     -12,    6 * l,
                             6 * l, 4 * l * l, -6 * l, 2 * l * l,
                             -12,   -6 * l,    12,     -6 * l,
                             6 * l, 2 * l * l, -6 * l, 4 * l * l};
    add_element(f, kind, 4, dofs, matrix);
}

static void assemble(frame *f, double fraction) {
    memset(f, 0, sizeof *f);
    check(hansen_system_new(UNKNOWNS, UNKNOWNS, &f->system));
    for (int k = 0; k < PARAMETERS; k++) {
        f->names[k] = parameters[k].name;
        f->ranges[k] = range_of(k, fraction);
        check(hansen_system_add_parameter(f->system, f->names[k], f->ranges[k]));
    }
    add_spring(f, COLUMN_AXIAL, Y2, FIXED);
    add_spring(f, COLUMN_AXIAL, Y3, FIXED);
    add_bending(f, COLUMN_BENDING, COLUMN_LENGTH, X2, COLUMN_TURN2, FIXED, FIXED);
    add_bending(f, COLUMN_BENDING, COLUMN_LENGTH, X3, COLUMN_TURN3, FIXED, FIXED);
    add_spring(f, BEAM_AXIAL, X2, X3);
    add_bending(f, BEAM_BENDING, BEAM_LENGTH, Y2, BEAM_TURN2, Y3, BEAM_TURN3);
    add_spring(f, JOINT, COLUMN_TURN2, BEAM_TURN2);
    add_spring(f, JOINT, COLUMN_TURN3, BEAM_TURN3);
    check(hansen_system_add_rhs(f->system, X2, "H"));
}

/* The same frame, as if every entry of its matrix could vary on its own. */
static hansen_status solve_independent(const frame *f, hansen_interval *bounds) {
    hansen_interval load[UNKNOWNS] = {{0, 0}};
    load[X2] = f->ranges[PARAMETERS - 1];
    return hansen_dense_solve_interval(UNKNOWNS, 1, f->entries, UNKNOWNS, load, UNKNOWNS, bounds, UNKNOWNS, NULL, 0);
}

/* printf would round to nearest; this rounds outward. */
static void print_bounds(hansen_interval x) {
    char text[64];
    check(hansen_interval_format(x, HANSEN_NOTATION_SCIENTIFIC, 4, text, sizeof text, NULL));
    printf("  %-27s", text);
}

static void report(double fraction) {
    frame f;
    hansen_solution *solution;
    hansen_interval bounds[UNKNOWNS], independent[UNKNOWNS];
    double nominal[UNKNOWNS], shares[PARAMETERS], sharpness;

    assemble(&f, fraction);
    check(hansen_solve(f.system, NULL, &solution));
    check(hansen_solution_outer(solution, bounds, UNKNOWNS));
    check(hansen_solution_nominal(solution, nominal, UNKNOWNS));
    check(hansen_solution_sharpness(solution, &sharpness));
    check(hansen_solution_shares(solution, X2, shares, PARAMETERS));
    int has_independent = solve_independent(&f, independent) == HANSEN_OK;

    printf("Steel frame at %g%% of the worst-case uncertainties\n", 100 * fraction);
    printf("%-18s  %11s  %-27s  %s\n", "", "nominal", "guaranteed bounds", "with independent entries");
    for (int i = 0; i < UNKNOWNS; i++) {
        printf("%-18s  %11.4e", unknown_names[i], nominal[i]);
        print_bounds(bounds[i]);
        if (has_independent) print_bounds(independent[i]);
        puts(has_independent ? "" : "  no bound");
    }
    printf("No bound is more than %.1f%% wider than the true range.\nShares of the sway's width:", 100 * (sharpness - 1) + 0.05);
    for (int k = 0; k < PARAMETERS; k++) printf(" %s %.0f%%", parameters[k].name, 100 * shares[k]);
    puts("");

    hansen_solution_free(solution);
    hansen_system_free(f.system);
}

int main(void) {
    report(0.01);
    puts("");
    report(1);
    return 0;
}
