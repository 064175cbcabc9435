/* Bad input gets its own status and a message that names the cause, and the handle stays as it was. */
#include "check.h"
#include <math.h>

static const int64_t both[] = {0, 1};
static const double spring[] = {1, -1, -1, 1};

static hansen_system *springs(void) {
    const int64_t grounded[] = {-1, 0};
    hansen_system *s;
    CHECK_OK(hansen_system_new(2, 2, &s));
    CHECK_OK(hansen_system_add_parameter(s, "k", interval_of(1, 2)));
    CHECK_OK(hansen_system_add_parameter(s, "t", interval_of(-1, 1)));
    CHECK_OK(hansen_system_add_element(s, "k", 2, grounded, spring));
    CHECK_OK(hansen_system_add_element(s, "4", 2, both, spring));
    CHECK_OK(hansen_system_add_rhs(s, 1, "2 + t"));
    return s;
}

static void bounds_of(const hansen_system *s, hansen_interval *bounds) {
    hansen_solution *r;
    int64_t parameters;
    CHECK_OK(hansen_solve(s, NULL, &r));
    CHECK_OK(hansen_solution_outer(r, bounds, 2));
    CHECK_OK(hansen_solution_parameter_count(r, &parameters));
    CHECK(parameters == 2);
    hansen_solution_free(r);
}

static void refused_assembly_changes_nothing(void) {
    hansen_system *s = springs();
    hansen_interval before[2], after[2];
    bounds_of(s, before);

    CHECK_FAILS(hansen_system_add_entry(NULL, 0, 0, "1"), HANSEN_ERROR_NULL_POINTER, "`s`");
    CHECK_FAILS(hansen_system_add_entry(s, 0, 0, NULL), HANSEN_ERROR_NULL_POINTER, "`formula`");
    CHECK_FAILS(hansen_system_add_entry(s, 0, 2, "1"), HANSEN_ERROR_INDEX_OUT_OF_RANGE, "`col` has the index 2; use 0 to 1");
    CHECK_FAILS(hansen_system_add_rhs(s, -1, "1"), HANSEN_ERROR_INDEX_OUT_OF_RANGE, "`row`");
    CHECK_FAILS(hansen_system_add_entry(s, 0, 0, "k*q"), HANSEN_ERROR_UNKNOWN_NAME, "position 3: unknown name `q`");
    CHECK_FAILS(hansen_system_add_entry(s, 0, 0, "k*"), HANSEN_ERROR_SYNTAX, "position 3");
    CHECK_FAILS(hansen_system_add_entry(s, 0, 0, "k*\xb5"), HANSEN_ERROR_SYNTAX, "not UTF-8 at byte 3");
    CHECK_FAILS(hansen_system_add_entry(s, 0, 0, "k^2 + sqrt(t)"), HANSEN_ERROR_UNDEFINED, "sqrt");
    CHECK_FAILS(hansen_system_add_parameter(s, "k", interval_of(0, 1)), HANSEN_ERROR_DUPLICATE_NAME, "`k`");
    CHECK_FAILS(hansen_system_add_parameter(s, "2k", interval_of(0, 1)), HANSEN_ERROR_INVALID_ARGUMENT, "not a valid name");
    CHECK_FAILS(hansen_system_add_parameter(s, "q", interval_of(2, 1)), HANSEN_ERROR_REVERSED_RANGE, "lower bound first");
    CHECK_FAILS(hansen_system_add_parameter(s, "q", interval_of(NAN, 1)), HANSEN_ERROR_NOT_FINITE, "NaN");
    CHECK_FAILS(hansen_system_add_parameter(s, "q", interval_of(NAN, NAN)), HANSEN_ERROR_NOT_FINITE, "empty");
    CHECK_FAILS(hansen_system_add_parameter(s, "q", interval_of(0, INFINITY)), HANSEN_ERROR_NOT_FINITE, "unbounded");
    CHECK_FAILS(hansen_system_set_matrix_error(s, 1), HANSEN_ERROR_INVALID_ARGUMENT, "relative_error");
    CHECK_FAILS(hansen_system_set_index_base(s, 2), HANSEN_ERROR_INVALID_ARGUMENT, "0 or 1");
    CHECK_FAILS(hansen_system_select_load_case(s, 1 << 20), HANSEN_ERROR_LIMIT_EXCEEDED, "cases");

    /* Each of these fails only after a part of it has been taken in. */
    const int64_t beyond[] = {0, 2}, batch[] = {0, 1, 0, 1}, rows[] = {1, 0}, starts[] = {0, 2, 1};
    const double late_nan[] = {1, 1, 1, NAN}, matrices[] = {1, 0, 0, 1, 1, 0, 0, 1};
    const hansen_interval late_empty[] = {{1, 2}, {NAN, NAN}};
    const double upper[] = {1, 0, -1, 1};
    const hansen_interval wide_upper[] = {{1, 1}, {0, 0}, {-1, 0}, {1, 1}};
    const int64_t support[] = {-1};
    const char *const formulas[] = {"k*k", "1/t"};
    CHECK_FAILS(hansen_system_add_element(s, "k", 2, beyond, spring), HANSEN_ERROR_INDEX_OUT_OF_RANGE, "`dofs`");
    CHECK_FAILS(hansen_system_add_element(s, "k", -2, both, spring), HANSEN_ERROR_INVALID_ARGUMENT, "`count`");
    CHECK_FAILS(hansen_system_add_element(s, "k*t", 2, both, late_nan), HANSEN_ERROR_NOT_FINITE, "offset 3");
    CHECK_FAILS(hansen_system_add_elements(s, 2, formulas, 2, batch, matrices, HANSEN_LAYOUT_FULL), HANSEN_ERROR_UNDEFINED, "element 1");
    CHECK_FAILS(hansen_system_add_matrix(s, "k", late_nan, 2, HANSEN_SYMMETRY_GENERAL), HANSEN_ERROR_NOT_FINITE, "offset 3");
    CHECK_FAILS(hansen_system_add_matrix(s, "k", spring, 1, HANSEN_SYMMETRY_GENERAL), HANSEN_ERROR_INVALID_ARGUMENT, "leading");
    CHECK_FAILS(hansen_system_add_matrix(s, "k", upper, 2, HANSEN_SYMMETRY_SYMMETRIC), HANSEN_ERROR_INVALID_ARGUMENT, "lower triangle");
    CHECK_FAILS(hansen_system_add_interval_matrix(s, "k", wide_upper, 2, HANSEN_SYMMETRY_SYMMETRIC), HANSEN_ERROR_INVALID_ARGUMENT, "lower triangle");
    CHECK_FAILS(hansen_system_add_triplets(s, "k", 2, rows, both, spring, HANSEN_SYMMETRY_SYMMETRIC), HANSEN_ERROR_INVALID_ARGUMENT, "both triangles");
    CHECK_FAILS(hansen_system_add_triplets(s, "k", 2, both, both, spring, HANSEN_SYMMETRY_SKEW_SYMMETRIC), HANSEN_ERROR_INVALID_ARGUMENT, "diagonal");
    CHECK_FAILS(hansen_system_add_csr(s, "k", starts, both, spring, HANSEN_SYMMETRY_GENERAL), HANSEN_ERROR_INVALID_ARGUMENT, "never decrease");
    CHECK_FAILS(hansen_system_add_interval_load(s, "k", 2, both, late_empty), HANSEN_ERROR_NOT_FINITE, "offset 1");
    CHECK_FAILS(hansen_system_add_load(s, "1", 2, beyond, spring), HANSEN_ERROR_INDEX_OUT_OF_RANGE, "`dofs`");
    CHECK_FAILS(hansen_system_add_output(s, 2, beyond, spring), HANSEN_ERROR_INDEX_OUT_OF_RANGE, "`dofs`");
    CHECK_FAILS(hansen_system_extend_output(s, "k", 2, both, spring), HANSEN_ERROR_INVALID_ARGUMENT, "no output");
    CHECK_FAILS(hansen_system_add_reaction_output(s, 1, both), HANSEN_ERROR_INVALID_ARGUMENT, "not prescribed");
    CHECK_FAILS(hansen_system_add_reaction_output(s, 1, support), HANSEN_ERROR_INDEX_OUT_OF_RANGE, "prescribe it");
    CHECK_FAILS(hansen_system_prescribe(s, 0, "log(t)"), HANSEN_ERROR_UNDEFINED, "log");

    bounds_of(s, after);
    CHECK(memcmp(before, after, sizeof before) == 0);
    CHECK(encloses(after[1], 0.75, 3.75));
    /* A coefficient of a refused call can be used afterwards. */
    CHECK_OK(hansen_system_add_rhs(s, 0, "k*k"));
    CHECK_OK(hansen_system_prescribe(s, 0, "k*t"));
    CHECK_FAILS(hansen_system_prescribe(s, 0, "1"), HANSEN_ERROR_INVALID_ARGUMENT, "prescribe it once");
    bounds_of(s, after);
    CHECK(encloses(after[0], -2, 2) && encloses(after[1], -1.75, 2.75) && after[1].hi < 2.8);
    hansen_system_free(s);
}

static void unsolvable(const char *entry, int32_t method, hansen_status status, const char *words) {
    hansen_system *s = springs();
    hansen_options *o;
    hansen_solution *r = (hansen_solution *)s;
    CHECK_OK(hansen_options_new(&o));
    CHECK_OK(hansen_options_set_method(o, method));
    CHECK_OK(hansen_system_add_entry(s, 0, 0, entry));
    CHECK_FAILS(hansen_solve(s, o, &r), status, words);
    CHECK(r == NULL);
    hansen_options_free(o);
    hansen_system_free(s);
}

static void sizes(void) {
    hansen_system *s = (hansen_system *)&s;
    hansen_solution *r;
    CHECK_FAILS(hansen_system_new(0, 1, &s), HANSEN_ERROR_INVALID_ARGUMENT, "`rows`");
    CHECK(s == NULL);
    CHECK_FAILS(hansen_system_new(1, INT64_MAX, &s), HANSEN_ERROR_LIMIT_EXCEEDED, "`cols`");
    CHECK_OK(hansen_system_new(1 << 30, 1 << 30, &s));
    CHECK_OK(hansen_system_add_entry(s, 0, 0, "1"));
    CHECK_FAILS(hansen_solve(s, NULL, &r), HANSEN_ERROR_SINGULAR, "unknown 1 appears in no equation");
    hansen_system_free(s);
}

int main(void) {
    refused_assembly_changes_nothing();
    unsolvable("-k", HANSEN_METHOD_POPOVA, HANSEN_ERROR_SINGULAR, "singular");
    unsolvable("-1.3", HANSEN_METHOD_AUTO, HANSEN_ERROR_SINGULAR, "near k = 1.3");
    unsolvable("-1.3", HANSEN_METHOD_RUMP, HANSEN_ERROR_NOT_VERIFIED, "narrow the ranges");
    sizes();
    hansen_system_free(NULL);
    hansen_options_free(NULL);
    hansen_solution_free(NULL);
    return 0;
}
