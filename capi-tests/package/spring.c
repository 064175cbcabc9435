/* Solves k x = 6 for k in [2, 3], and prints the version of the library. */
#include "../check.h"

int main(void) {
    hansen_system *system;
    hansen_solution *solution;
    hansen_interval x;
    CHECK_OK(hansen_system_new(1, 1, &system));
    CHECK_OK(hansen_system_add_parameter(system, "k", interval_of(2, 3)));
    CHECK_OK(hansen_system_add_entry(system, 0, 0, "k"));
    CHECK_OK(hansen_system_add_rhs(system, 0, "6"));
    CHECK_OK(hansen_solve(system, NULL, &solution));
    CHECK_OK(hansen_solution_outer(solution, &x, 1));
    CHECK(encloses(x, 2, 3) && encloses(interval_of(1.5, 3.5), x.lo, x.hi));
    hansen_solution_free(solution);
    hansen_system_free(system);
    puts(hansen_version());
    return 0;
}
