/* Outer width over attained width on the plate, for a deflection and for two stresses. */
#include "cantilever.h"

enum { OUTPUTS = 3 };

static double width(hansen_interval x) { return x.hi - x.lo; }

static void print_row(cantilever plate, double uncertainty) {
    hansen_system *system = cantilever_system(plate, uncertainty);
    hansen_options *options;
    hansen_interval outer[2][OUTPUTS], attained[OUTPUTS];

    add_deflection_output(system, plate, plate.cells[0]);
    add_stress_output(system, plate, plate.cells[1] - 1);
    add_stress_output(system, plate, plate.cells[0] / 2 * plate.cells[1]);
    require(hansen_options_new(&options));
    require(hansen_options_set_method(options, HANSEN_METHOD_ENERGY));
    for (int refined = 0; refined < 2; refined++) {
        hansen_solution *solution;
        if (refined) require(hansen_options_set_tolerance(options, 1e-4));
        require(hansen_solve(system, options, &solution));
        require(hansen_solution_outer(solution, outer[refined], OUTPUTS));
        require(hansen_solution_inner(solution, attained, OUTPUTS));
        hansen_solution_free(solution);
    }
    printf("| plate %ldx%ld | %g%% |", (long)plate.cells[0], (long)plate.cells[1], 100 * uncertainty);
    for (int k = 0; k < OUTPUTS; k++) printf(" %.3f, %.3f |", width(outer[0][k]) / width(attained[k]), width(outer[1][k]) / width(attained[k]));
    putchar('\n');
    hansen_options_free(options);
    hansen_system_free(system);
}

int main(void) {
    const cantilever small = {2, {40, 10, 0}}, large = {2, {448, 112, 0}};
    puts("\nOuter over attained width: first pass, refined.\n");
    puts("| mesh | uncertainty | tip deflection | stress, clamped corner | stress, mid-span |\n| --- | --- | --- | --- | --- |");
    print_row(small, 0.01);
    print_row(small, 0.05);
    print_row(small, 0.2);
    print_row(small, 0.5);
    print_row(large, 0.01);
    print_row(large, 0.05);
    return 0;
}
