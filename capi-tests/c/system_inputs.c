/* Every way of giving a matrix means the same system. With k in [1, 2]:
 *
 *       [ 4 -1  2]       [ 8]              [1]
 *     k [-1  5 -3] x  =  [ 0],   so  k x = [2].
 *       [ 2 -3  6]       [14]              [3]
 */
#include "check.h"
#include <math.h>

#define X NAN /* a place that must not be read */

static const int64_t all[] = {0, 1, 2};
static const double full[] = {4, -1, 2, -1, 5, -3, 2, -3, 6};

static hansen_system *begin(int64_t base) {
    const int64_t dofs[] = {base, base + 1, base + 2, base - 1};
    const double load[] = {8, 0, 14, 99};
    hansen_system *s;
    CHECK_OK(hansen_system_new(3, 3, &s));
    CHECK_OK(hansen_system_set_index_base(s, base));
    CHECK_OK(hansen_system_add_parameter(s, "k", interval_of(1, 2)));
    CHECK_OK(hansen_system_add_load(s, "1", 4, dofs, load));
    return s;
}

/* Solves and frees the system. The bounds must be the given ranges, to within the tolerance. */
static void expect(hansen_system *s, int64_t count, const hansen_interval *ranges) {
    hansen_options *o;
    hansen_solution *r;
    hansen_interval outer[8];
    int64_t found;
    CHECK_OK(hansen_options_new(&o));
    CHECK_OK(hansen_options_set_tolerance(o, 1e-6));
    CHECK_OK(hansen_solve(s, o, &r));
    hansen_system_free(s);
    CHECK_OK(hansen_solution_count(r, &found));
    CHECK(found == count);
    CHECK_OK(hansen_solution_outer(r, outer, count));
    for (int64_t i = 0; i < count; i++) {
        CHECK(encloses(outer[i], ranges[i].lo, ranges[i].hi));
        CHECK(outer[i].hi - outer[i].lo <= 1.00001 * (ranges[i].hi - ranges[i].lo) + 1e-11);
    }
    hansen_solution_free(r);
    hansen_options_free(o);
}

static const hansen_interval solution[] = {{0.5, 1}, {1, 2}, {1.5, 3}};

static void elements(void) {
    const double layouts[][9] = {{4, -1, 2, -1, 5, -3, 2, -3, 6},
                                 {4, -1, 2, X, 5, -3, X, X, 6},
                                 {4, X, X, -1, 5, X, 2, -3, 6},
                                 {4, -1, 2, 5, -3, 6, X, X, X},
                                 {4, -1, 5, 2, -3, 6, X, X, X}};
    const char *const formulas[] = {"k/4", "0.75*k"};
    const int32_t from_one[] = {1, 2, 3};
    for (int32_t layout = HANSEN_LAYOUT_FULL; layout <= HANSEN_LAYOUT_PACKED_UPPER; layout++) {
        const int64_t twice[] = {0, 1, 2, 0, 1, 2};
        const size_t places = layout < HANSEN_LAYOUT_PACKED_LOWER ? 9 : 6;
        double matrices[18];
        memcpy(matrices, layouts[layout], places * sizeof(double));
        memcpy(matrices + places, layouts[layout], places * sizeof(double));
        hansen_system *s = begin(0);
        CHECK_OK(hansen_system_add_elements(s, 2, formulas, 3, twice, matrices, layout));
        expect(s, 3, solution);

        s = begin(1);
        CHECK_OK(hansen_system_add_elements_i32(s, 1, formulas, 3, from_one, matrices, layout));
        CHECK_OK(hansen_system_add_elements_i32(s, 1, formulas + 1, 3, from_one, matrices, layout));
        expect(s, 3, solution);
    }
}

static void matrices(void) {
    const double padded[] = {4, -1, 2, X, X, 5, -3, X, X, X, 6}, upper[] = {4, -1, 2, 5, -3, 6, 99};
    const int64_t rows[] = {0, 0, 0, 1, 1, 2, -1}, cols[] = {0, 1, 2, 1, 2, 2, 0}, starts[] = {0, 3, 5, 6};
    const int32_t rows1[] = {1, 1, 1, 2, 2, 3, 0}, cols1[] = {1, 2, 3, 2, 3, 3, 1}, starts1[] = {1, 4, 6, 7};
    hansen_interval thin_padded[11], thin_upper[7];
    for (int i = 0; i < 11; i++) thin_padded[i] = isnan(padded[i]) ? interval_of(2, 1) : interval_of(padded[i], padded[i]);
    for (int i = 0; i < 7; i++) thin_upper[i] = interval_of(upper[i], upper[i]);

    for (int way = 0; way < 8; way++) {
        const int32_t half = HANSEN_SYMMETRY_SYMMETRIC;
        hansen_system *s = begin(way >= 6);
        CHECK_OK(way == 0   ? hansen_system_add_matrix(s, "k", full, 3, HANSEN_SYMMETRY_GENERAL)
                 : way == 1 ? hansen_system_add_matrix(s, "k", padded, 4, half)
                 : way == 2 ? hansen_system_add_interval_matrix(s, "k", thin_padded, 4, half)
                 : way == 3 ? hansen_system_add_triplets(s, "k", 7, rows, cols, upper, half)
                 : way == 4 ? hansen_system_add_interval_triplets(s, "k", 7, cols, rows, thin_upper, half)
                 : way == 5 ? hansen_system_add_csr(s, "k", starts, cols, upper, half)
                 : way == 6 ? hansen_system_add_triplets_i32(s, "k", 7, rows1, cols1, upper, half)
                            : hansen_system_add_csr_i32(s, "k", starts1, cols1, upper, half));
        expect(s, 3, solution);
    }
}

/* A spring k from a support to a loaded node; in the second case the support settles instead. */
static void outputs_and_load_cases(void) {
    const double spring[] = {1, -1, -1, 1}, stretch[] = {-1, 1}, one = 1;
    const hansen_interval force = {3, 4};
    const hansen_interval results[] = {{1.5, 4}, {3, 4}, {-4, -3}, {-0.5, -0.25}, {0, 0}, {0, 0}};
    hansen_system *s;
    CHECK_OK(hansen_system_new(2, 2, &s));
    CHECK_OK(hansen_system_add_parameter(s, "k", interval_of(1, 2)));
    CHECK_OK(hansen_system_add_element(s, "k", 2, all, spring));
    CHECK_OK(hansen_system_add_interval_load(s, "1", 1, all + 1, &force));
    CHECK_OK(hansen_system_select_load_case(s, 1));
    CHECK_OK(hansen_system_prescribe(s, 0, "-k/4"));
    CHECK_OK(hansen_system_add_output(s, 1, all + 1, &one));
    CHECK_OK(hansen_system_add_output(s, 0, NULL, NULL));
    CHECK_OK(hansen_system_extend_output(s, "k", 2, all, stretch));
    CHECK_OK(hansen_system_add_reaction_output(s, 1, all));
    expect(s, 6, results);
}

static void rectangular(void) {
    const hansen_interval mean = {1.5, 2}, halves[] = {{0.5, 1}, {0.5, 1}};
    for (int64_t rows = 1; rows <= 2; rows++) {
        hansen_system *s;
        int64_t shape[2];
        CHECK_OK(hansen_system_new(rows, 3 - rows, &s));
        CHECK_OK(hansen_system_shape(s, &shape[0], &shape[1]));
        CHECK(shape[0] == rows && shape[1] == 3 - rows);
        CHECK_OK(hansen_system_add_parameter(s, "k", interval_of(1, 2)));
        CHECK_OK(hansen_system_add_entry(s, 0, 0, "1"));
        CHECK_OK(hansen_system_add_entry(s, rows - 1, 2 - rows, "1"));
        CHECK_OK(hansen_system_add_rhs(s, 0, "k"));
        if (rows == 2) CHECK_OK(hansen_system_add_rhs(s, 1, "2"));
        expect(s, 3 - rows, rows == 2 ? &mean : halves);
    }
}

/* 2 i x = z, so x = (Im z - i Re z) / 2. */
static void complex_element(void) {
    const hansen_complex_interval z = {{1, 2}, {4, 6}};
    const hansen_interval parts[] = {{2, 3}, {-1, -0.5}};
    const double two = 2;
    hansen_system *s;
    CHECK_OK(hansen_system_new_complex(1, 1, &s));
    CHECK_OK(hansen_system_add_complex_parameter(s, "z", z));
    CHECK_FAILS(hansen_system_add_parameter(s, "i", z.re), HANSEN_ERROR_INVALID_ARGUMENT, "imaginary unit");
    CHECK_FAILS(hansen_system_add_rhs(s, 0, "log(-z + 5*i)"), HANSEN_ERROR_UNDEFINED, "log(-z + 5*i)");
    CHECK_OK(hansen_system_add_element(s, "i", 1, all, &two));
    CHECK_OK(hansen_system_add_rhs(s, 0, "z"));
    expect(s, 2, parts);
}

int main(void) {
    elements();
    matrices();
    outputs_and_load_cases();
    rectangular();
    complex_element();
    return 0;
}
