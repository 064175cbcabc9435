/* Width over attained width, in the worst component, for the published example systems. */
#include "cases.h"
#include "timing.h"

static void print_ratio(const test_case *c, const hansen_options *options, int with_time) {
    hansen_interval outer[MAX_CASE_SIZE];
    hansen_status status = HANSEN_OK;
    double seconds;
    BEST_OF(seconds, with_time ? 3 : 1, status = solve_case(c, options, outer));
    if (status == HANSEN_OK) printf(" %.3f |", largest_ratio(outer, c->attained));
    else printf(" fails |");
    if (with_time) printf(" %.1f |", 1e3 * seconds);
}

int main(void) {
    hansen_options *refined, *named;
    CHECK_OK(hansen_options_new(&refined));
    CHECK_OK(hansen_options_set_tolerance(refined, 0.005));
    CHECK_OK(hansen_options_new(&named));

    puts("\n| system | published | Rump | Popova | Kolev | Skalna | Dessombz | Neumaier-Pownuk | default | ms | tolerance 0.005 | ms |");
    puts("| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |");
    for (const test_case *c = cases; c < cases + CASE_COUNT; c++) {
        hansen_interval published[MAX_CASE_SIZE];
        printf("| %s |", c->name);
        for (int i = 0; i < MAX_CASE_SIZE && c->published[i]; i++) published[i] = parsed(c->published[i]);
        if (c->published[0]) printf(" %.3f |", largest_ratio(published, c->attained));
        else printf(" none |");
        for (int32_t method = HANSEN_METHOD_RUMP; method <= HANSEN_METHOD_NEUMAIER_POWNUK; method++) {
            CHECK_OK(hansen_options_set_method(named, method));
            print_ratio(c, named, 0);
        }
        print_ratio(c, NULL, 1);
        print_ratio(c, refined, 1);
        puts("");
    }
    hansen_options_free(refined);
    hansen_options_free(named);
    return 0;
}
