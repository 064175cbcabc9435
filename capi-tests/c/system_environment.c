/* A solve gives the same bits in every floating-point state of the host, runs its callback in that
 * state, and leaves it unchanged. */
#define _GNU_SOURCE
#include "cases.h"
#include "host_state.h"

typedef struct {
    hansen_interval outer[CASE_COUNT + 1][MAX_CASE_SIZE];
} results;

static int32_t check_state(double fraction, double sharpness, void *context) {
    (void)fraction, (void)sharpness;
    CHECK(host_control_state() == *(const uint64_t *)context);
    return 0;
}

static void solve_all(results *found) {
    /* Flush-to-zero would lose this parameter, and a trap would fire on its products. */
    static const char *const matrix[] = {"3 + p"};
    static const test_case subnormal = {"subnormal", 1, 0, {{"p", "[3e-320, 6e-320]", NULL}}, matrix, {"p"}, {NULL}, {"[1.1e-320, 1.9e-320]"}};
    uint64_t state = host_control_state();
    hansen_options *o;
    memset(found, 0, sizeof *found);
    CHECK_OK(hansen_options_new(&o));
    CHECK_OK(hansen_options_set_threads(o, 2));
    CHECK_OK(hansen_options_set_progress(o, check_state, &state));
    for (int i = 0; i <= CASE_COUNT; i++) CHECK_OK(solve_case(i < CASE_COUNT ? &cases[i] : &subnormal, o, found->outer[i]));
    hansen_options_free(o);
    CHECK(host_control_state() == state);
}

int main(void) {
    static results expected, found;
    solve_all(&expected);
    for (int state = 0; state < HOST_STATES; state++) {
        enter_host_state(state);
        solve_all(&found);
        leave_host_state();
        CHECK(memcmp(&expected, &found, sizeof found) == 0);
    }
    return 0;
}
