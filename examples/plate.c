/* A plate of 50,176 elements, each with its own Young's modulus that is known to 5%. The bounds hold for
 * every combination of the moduli. */
#include "cantilever.h"

enum { LENGTH = 448, HEIGHT = 112, STATIONS = 4, OUTPUTS = STATIONS + 1 };

static void report(const hansen_system *system, const hansen_options *options) {
    hansen_solution *solution;
    hansen_interval outer[OUTPUTS], inner[OUTPUTS];
    double nominal[OUTPUTS];

    require(hansen_solve(system, options, &solution));
    require(hansen_solution_outer(solution, outer, OUTPUTS));
    require(hansen_solution_inner(solution, inner, OUTPUTS));
    require(hansen_solution_nominal(solution, nominal, OUTPUTS));
    printf("%-22s  %11s  %-28s%s\n", "", "nominal", "guaranteed bounds", "too wide by at most");
    for (int k = 0; k < OUTPUTS; k++) {
        double excess = (outer[k].hi - outer[k].lo) / (inner[k].hi - inner[k].lo) - 1;
        if (k < STATIONS) printf("deflection at x = %-4d", (k + 1) * LENGTH / STATIONS);
        else printf("%-22s", "stress, clamped corner");
        printf("  %11.4e  ", nominal[k]);
        print_outward(outer[k]);
        if (excess >= 0) printf("%5.1f%%\n", ceil(1000 * excess) / 10);
        else puts("not known yet");
    }
    hansen_solution_free(solution);
}

int main(void) {
    const cantilever plate = {2, {LENGTH, HEIGHT, 0}};
    hansen_system *system = cantilever_system(plate, 0.05);
    hansen_options *options;

    for (int k = 1; k <= STATIONS; k++) add_deflection_output(system, plate, k * LENGTH / STATIONS);
    add_stress_output(system, plate, HEIGHT - 1);
    printf("Plate with %ld unknowns and %ld independent moduli, each within 5%%\n", (long)unknown_count(plate),
           (long)element_count(plate));
    report(system, NULL);

    puts("\nRefined, with one more factorisation for each end");
    require(hansen_options_new(&options));
    require(hansen_options_set_work_limit(options, 2 * OUTPUTS));
    report(system, options);

    hansen_options_free(options);
    hansen_system_free(system);
    return 0;
}
