/* Draws a two-span truss as SVG, with each bar coloured by the width of the bounds on its force. Every bar
 * has its own stiffness, known to 5%. Units are metres and newtons.
 *
 *     picture > truss.svg
 */
#include "cantilever.h"

enum { BAYS = 24, LEVELS = 3, PIER = 14, BARS = 4 * BAYS * LEVELS + BAYS + LEVELS, PIXELS = 36 };

typedef struct { int from[2], to[2]; } bar;

/* The truss is deepest at the pier. Level 0 is the bottom chord, and the deck is at height 0. */
static double height_of(const int *node) {
    double distance = fabs(node[0] - (double)PIER) / PIER;
    return -(2 + 3 * (1 - distance) * (1 - distance)) * (LEVELS - node[1]) / LEVELS;
}

static int is_support(const int *node) { return node[1] == 0 && (node[0] == 0 || node[0] == PIER || node[0] == BAYS); }

static int64_t dof_of(const int *node) { return 2 * (node[0] * (LEVELS + 1) + node[1]); }

/* Adds the bar's stiffness, and its force as an output. */
static void add_bar(hansen_system *system, int number, bar b) {
    const hansen_interval stiffness = {0.95 * 4e8, 1.05 * 4e8};
    const double dx = b.to[0] - b.from[0], dy = height_of(b.to) - height_of(b.from), length = sqrt(dx * dx + dy * dy);
    const double stretch[] = {-dx / length, -dy / length, dx / length, dy / length};
    const int64_t dofs[] = {dof_of(b.from), dof_of(b.from) + 1, dof_of(b.to), dof_of(b.to) + 1};
    double strain[4], matrix[16];
    char name[16];

    for (int k = 0; k < 4; k++) strain[k] = stretch[k] / length;
    for (int k = 0; k < 16; k++) matrix[k] = stretch[k / 4] * strain[k % 4];
    snprintf(name, sizeof name, "EA%d", number);
    require(hansen_system_add_parameter(system, name, stiffness));
    require(hansen_system_add_element(system, name, 4, dofs, matrix));
    require(hansen_system_add_output(system, 0, NULL, NULL));
    require(hansen_system_extend_output(system, name, 4, dofs, strain));
}

static hansen_system *assemble(bar *bars) {
    static const int steps[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const int64_t unknowns = 2 * (BAYS + 1) * (LEVELS + 1);
    hansen_system *system;
    int count = 0;

    require(hansen_system_new(unknowns, unknowns, &system));
    for (int n = 0; n < unknowns / 2; n++) {
        const int node[] = {n / (LEVELS + 1), n % (LEVELS + 1)};
        for (int s = 0; s < 4; s++) {
            const bar b = {{node[0], node[1]}, {node[0] + steps[s][0], node[1] + steps[s][1]}};
            if (b.to[0] > BAYS || b.to[1] < 0 || b.to[1] > LEVELS) continue;
            add_bar(system, count, b);
            bars[count++] = b;
        }
        if (node[1] == LEVELS) require(hansen_system_add_rhs(system, dof_of(node) + 1, "-50e3"));
        if (is_support(node)) require(hansen_system_prescribe(system, dof_of(node) + 1, "0"));
        if (is_support(node) && node[0] == PIER) require(hansen_system_prescribe(system, dof_of(node), "0"));
    }
    return system;
}

/* From pale yellow at 0 through red to dark purple at 1. */
static void print_colour(double level) {
    static const double stops[][3] = {{250, 220, 110}, {225, 70, 45}, {50, 10, 90}};
    int first = level > 0.5;
    putchar('#');
    for (int k = 0; k < 3; k++) printf("%02x", (int)(stops[first][k] + (2 * level - first) * (stops[first + 1][k] - stops[first][k])));
}

static void print_point(const int *node) { printf("%d %.0f", (node[0] + 1) * PIXELS, 50 - height_of(node) * PIXELS); }

int main(void) {
    static bar bars[BARS];
    static hansen_interval forces[BARS];
    hansen_system *system = assemble(bars);
    hansen_solution *solution;
    double widest = 0;

    require(hansen_solve(system, NULL, &solution));
    require(hansen_solution_outer(solution, forces, BARS));
    for (int k = 0; k < BARS; k++) widest = fmax(widest, forces[k].hi - forces[k].lo);

    printf("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d 300' font-family='sans-serif' font-size='15'>\n", (BAYS + 2) * PIXELS);
    puts("<rect width='100%' height='100%' fill='white'/>");
    printf("<text x='%d' y='28'>Width of the bounds on each member force: %d bars, each stiffness within 5%%, "
           "50 kN on every deck node</text>\n<g stroke-width='3' stroke-linecap='round'>\n", PIXELS, BARS);
    for (int k = 0; k < BARS; k++) {
        printf("<path d='M"), print_point(bars[k].from), putchar('L'), print_point(bars[k].to);
        printf("' stroke='"), print_colour((forces[k].hi - forces[k].lo) / widest), puts("'/>");
    }
    puts("</g>");
    for (int node[] = {0, 0}; node[0] <= BAYS; node[0]++) {
        if (is_support(node)) printf("<path d='M"), print_point(node), puts("l-9 16h18z' fill='#555'/>");
    }
    for (int k = 0; k <= 20; k++) {
        printf("<rect x='%d' y='250' width='10.5' height='14' fill='", PIXELS + 10 * k), print_colour(k / 20.0), puts("'/>");
    }
    printf("<text x='%d' y='284'>0</text><text x='%d' y='284' text-anchor='end'>%.0f kN</text>\n</svg>\n", PIXELS, PIXELS + 210, widest / 1e3);

    hansen_solution_free(solution);
    hansen_system_free(system);
    return 0;
}
