/* Short of memory, or past a limit, a call is refused and the host lives. */
#define _GNU_SOURCE
#include "models.h"
#include <pthread.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void cap_address_space(rlim_t bytes) {
    const struct rlimit limit = {bytes, bytes};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

static rlim_t address_space_in_use(void) {
    unsigned long pages;
    FILE *statm = fopen("/proc/self/statm", "r");
    CHECK(statm && fscanf(statm, "%lu", &pages) == 1 && fclose(statm) == 0);
    return pages * sysconf(_SC_PAGESIZE);
}

/* Gives a solve more and more room until it succeeds, so that each large allocation fails in turn. */
static void squeeze(int model, int size) {
    int refusals = 0;
    for (rlim_t room = 2 << 20;; room += room / 5) {
        int status;
        pid_t child = fork();
        if (child == 0) {
            hansen_interval result;
            cap_address_space(address_space_in_use() + room);
            _exit(solve_model(model, size, &result));
        }
        CHECK(waitpid(child, &status, 0) == child);
        if (!WIFEXITED(status)) fprintf(stderr, "model %d died with %lu bytes of room\n", model, (unsigned long)room);
        CHECK(WIFEXITED(status));
        if (WEXITSTATUS(status) == HANSEN_OK) break;
        CHECK(WEXITSTATUS(status) == HANSEN_ERROR_OUT_OF_MEMORY);
        refusals++;
    }
    CHECK(refusals > 5);
}

static char *repeated(const char *head, const char *middle, const char *tail, size_t count) {
    char *text = malloc((strlen(head) + strlen(tail)) * count + strlen(middle) + 1), *end = text;
    for (size_t i = 0; i < count; i++) end = stpcpy(end, head);
    end = stpcpy(end, middle);
    for (size_t i = 0; i < count; i++) end = stpcpy(end, tail);
    return text;
}

/* Evaluates a formula in x = 1 in every arithmetic and in a system, and frees it. */
static void formula_gives(char *formula, hansen_status expected, double value) {
    const char *name = "x";
    hansen_interval x = interval_of(1, 1), range;
    hansen_system *s;
    for (int32_t arithmetic = 0; arithmetic <= HANSEN_ARITHMETIC_AFFINE_CHEBYSHEV; arithmetic++) {
        CHECK(hansen_enclose(formula, 1, &name, &x, arithmetic, &range) == expected);
        CHECK(expected == HANSEN_OK ? encloses(range, value, value) : strstr(hansen_last_error(), "limit") != NULL);
    }
    CHECK_OK(hansen_system_new(1, 1, &s));
    CHECK_OK(hansen_system_add_parameter(s, name, x));
    CHECK(hansen_system_add_rhs(s, 0, formula) == expected);
    hansen_system_free(s);
    free(formula);
}

static void sum_of_many_parameters(void) {
    enum { COUNT = 100000 };
    char *formula = malloc(COUNT * 10), *end = formula;
    hansen_system *s;
    hansen_solution *r;
    hansen_interval x;
    CHECK_OK(hansen_system_new(1, 1, &s));
    for (int k = 0; k < COUNT; k++) {
        const char *name = end + 1;
        end += sprintf(end, "+p%d", k);
        CHECK_OK(hansen_system_add_parameter(s, name, interval_of(1, 2)));
    }
    CHECK_OK(hansen_system_add_entry(s, 0, 0, formula));
    CHECK_OK(hansen_system_add_rhs(s, 0, "4e5"));
    CHECK_OK(hansen_solve(s, NULL, &r));
    CHECK_OK(hansen_solution_outer(r, &x, 1));
    CHECK(encloses(x, 2, 4) && encloses(interval_of(1.3, 4.1), x.lo, x.hi));
    hansen_solution_free(r);
    hansen_system_free(s);
    free(formula);
}

static void *past_the_limits(void *unused) {
    hansen_interval result;
    formula_gives(repeated("x+", "x", "", 99999), HANSEN_OK, 1e5);
    formula_gives(repeated("abs(", "x", ")", 10000), HANSEN_OK, 1);
    formula_gives(repeated("(", "x", ")", 1000000), HANSEN_ERROR_LIMIT_EXCEEDED, 0);
    formula_gives(repeated("x+", "x", "", 9000000), HANSEN_ERROR_LIMIT_EXCEEDED, 0);
    sum_of_many_parameters();
    CHECK_FAILS(solve_grid(200, HANSEN_METHOD_POPOVA, &result), HANSEN_ERROR_OUT_OF_MEMORY, "MiB");
    return unused;
}

int main(void) {
    pthread_attr_t small_stack;
    pthread_t thread;
    squeeze(SPARSE, 4);
    squeeze(PARAMETRIC, 4);
    squeeze(POINT, 5);

    cap_address_space((rlim_t)4 << 30);
    CHECK(pthread_attr_init(&small_stack) == 0 && pthread_attr_setstacksize(&small_stack, 256 << 10) == 0);
    CHECK(pthread_create(&thread, &small_stack, past_the_limits, NULL) == 0);
    return pthread_join(thread, NULL);
}
