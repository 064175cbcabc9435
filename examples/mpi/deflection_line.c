/* Bounds the deflection at every node on the axis of a plate. Each rank assembles the whole structure and
 * asks for its own share of the outputs; rank 0 gathers the bounds.
 *
 *     mpirun -n 2 deflection_line
 */
#include "../cantilever.h"
#include <mpi.h>

enum { LENGTH = 160, HEIGHT = 40 };

static int first_output(int rank, int ranks) { return LENGTH * rank / ranks; }

static void bound_outputs(int first, int count, hansen_interval *bounds) {
    const cantilever plate = {2, {LENGTH, HEIGHT, 0}};
    hansen_system *system = cantilever_system(plate, 0.05);
    hansen_options *options;
    hansen_solution *solution;

    for (int k = first; k < first + count; k++) add_deflection_output(system, plate, k + 1);
    require(hansen_options_new(&options));
    require(hansen_options_set_threads(options, 1)); /* The ranks already occupy the cores. */
    require(hansen_solve(system, options, &solution));
    require(hansen_solution_outer(solution, bounds, count));
    hansen_solution_free(solution);
    hansen_options_free(options);
    hansen_system_free(system);
}

int main(int argc, char **argv) {
    hansen_interval own[LENGTH], all[LENGTH];
    MPI_Datatype interval;
    int rank, ranks;

    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    MPI_Type_contiguous(2, MPI_DOUBLE, &interval);
    MPI_Type_commit(&interval);

    int *firsts = malloc(ranks * sizeof *firsts), *counts = malloc(ranks * sizeof *counts);
    if (!firsts || !counts) MPI_Abort(MPI_COMM_WORLD, 1);
    for (int r = 0; r < ranks; r++) {
        firsts[r] = first_output(r, ranks);
        counts[r] = first_output(r + 1, ranks) - firsts[r];
    }
    /* A system without outputs would bound all of its unknowns. */
    if (counts[rank] > 0) bound_outputs(firsts[rank], counts[rank], own);
    MPI_Gatherv(own, counts[rank], interval, all, counts, firsts, interval, 0, MPI_COMM_WORLD);

    if (rank == 0) {
        printf("%d deflections from %d ranks\n   x  guaranteed bounds\n", LENGTH, ranks);
        for (int x = LENGTH / 8; x <= LENGTH; x += LENGTH / 8) {
            printf("%4d  ", x);
            print_outward(all[x - 1]);
            putchar('\n');
        }
    }
    free(firsts);
    free(counts);
    MPI_Type_free(&interval);
    MPI_Finalize();
    return 0;
}
