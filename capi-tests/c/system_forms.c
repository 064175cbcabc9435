/* Entries given as forms keep their dependence: in p x = p the solution is 1, and in z x = i z it is i. */
#include "check.h"

static void expect_point(hansen_system *s, int64_t count, const double *values) {
    hansen_solution *r;
    hansen_interval outer[2];
    CHECK_OK(hansen_solve(s, NULL, &r));
    CHECK_OK(hansen_solution_outer(r, outer, count));
    for (int64_t i = 0; i < count; i++) CHECK(encloses(outer[i], values[i], values[i]) && outer[i].hi - outer[i].lo < 1e-12);
    hansen_solution_free(r);
    hansen_system_free(s);
}

int main(void) {
    const double one[] = {1, 0}, i[] = {0, 1};
    hansen_parameters *set;
    hansen_generalized *generalized, *imaginary;
    hansen_affine *affine;
    hansen_complex_generalized *z;
    hansen_system *s;
    int64_t p, q;
    CHECK_OK(hansen_parameters_new(&set));
    CHECK_OK(hansen_parameters_add(set, "p", interval_of(2, 3), &p));
    CHECK_OK(hansen_parameters_add(set, "q", interval_of(1, 1.5), &q));
    CHECK_OK(hansen_generalized_new(&generalized));
    CHECK_OK(hansen_generalized_variable(set, p, generalized));
    CHECK_OK(hansen_affine_new(&affine));
    CHECK_OK(hansen_affine_variable(set, p, affine));
    CHECK_OK(hansen_complex_generalized_new(&z));
    CHECK_OK(hansen_generalized_new(&imaginary));
    CHECK_OK(hansen_generalized_variable(set, q, imaginary));
    CHECK_OK(hansen_complex_generalized_from_parts(generalized, imaginary, z));
    hansen_generalized_free(imaginary);
    hansen_parameters_free(set);

    CHECK_OK(hansen_system_new(1, 1, &s));
    CHECK_OK(hansen_system_add_generalized_entry(s, 0, 0, generalized));
    CHECK_OK(hansen_system_add_affine_rhs(s, 0, affine));
    CHECK_OK(hansen_system_add_affine_entry(s, 0, 0, affine));
    CHECK_OK(hansen_system_add_generalized_rhs(s, 0, generalized));
    CHECK_FAILS(hansen_system_add_complex_generalized_rhs(s, 0, z), HANSEN_ERROR_MISMATCH, "complex system");
    expect_point(s, 1, one);

    CHECK_OK(hansen_system_new_complex(1, 1, &s));
    CHECK_OK(hansen_system_add_complex_generalized_entry(s, 0, 0, z));
    CHECK_OK(hansen_system_add_complex_generalized_rhs(s, 0, z));
    CHECK_OK(hansen_system_add_rhs(s, 0, "(i - 1)*p - (1 + i)*q"));
    expect_point(s, 2, i);

    hansen_generalized_free(generalized);
    hansen_affine_free(affine);
    hansen_complex_generalized_free(z);
    return 0;
}
