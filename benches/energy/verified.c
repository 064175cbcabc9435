/* hansen_solve with default options: every modulus within 5%, and ten deflections. */
#include "measure.h"

enum { OUTPUTS = 10 };

int main(int argc, char **argv) {
    const cantilever mesh = mesh_from(argc, argv);
    hansen_interval bounds[OUTPUTS];
    double start = seconds_now(), solve, peak = 0;

    hansen_system *system = cantilever_system(mesh, 0.05);
    for (int k = 1; k <= OUTPUTS; k++) add_deflection_output(system, mesh, k * mesh.cells[0] / OUTPUTS);
    double assembly = seconds_now() - start;

    BEST_OF(solve, atoi(argv[1]), {
        hansen_solution *solution;
        require(hansen_solve(system, NULL, &solution));
        require(hansen_solution_outer(solution, bounds, OUTPUTS));
        hansen_solution_free(solution);
        if (peak == 0) peak = peak_mebibytes();
    });
    print_measurement(assembly, solve, peak, bounds[OUTPUTS - 1].lo, bounds[OUTPUTS - 1].hi);
    hansen_system_free(system);
    return 0;
}
