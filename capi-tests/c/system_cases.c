/* The published example systems: every method is sound, and the defaults and refinement are sharp. */
#include "cases.h"

int main(void) {
    hansen_options *refined, *named;
    CHECK_OK(hansen_options_new(&refined));
    CHECK_OK(hansen_options_set_tolerance(refined, 0.005));
    CHECK_OK(hansen_options_new(&named));

    for (const test_case *c = cases; c < cases + CASE_COUNT; c++) {
        hansen_interval outer[MAX_CASE_SIZE];
        puts(c->name);
        CHECK_OK(solve_case(c, NULL, outer));
        CHECK(largest_ratio(outer, c->published) <= 1);
        CHECK_OK(solve_case(c, refined, outer));
        CHECK(largest_ratio(outer, c->attained) <= 1.01);

        for (int32_t method = HANSEN_METHOD_RUMP; method <= HANSEN_METHOD_ENERGY; method++) {
            CHECK_OK(hansen_options_set_method(named, method));
            hansen_status status = solve_case(c, named, outer);
            if (method == HANSEN_METHOD_POPOVA && c->published[0]) {
                CHECK_OK(status);
                CHECK(largest_ratio(outer, c->published) <= 1.25);
            }
            CHECK(status == HANSEN_OK || status == HANSEN_ERROR_NOT_VERIFIED);
        }
    }
    hansen_options_free(refined);
    hansen_options_free(named);
    return 0;
}
