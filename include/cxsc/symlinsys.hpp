// SymLinSolve: bounds for the symmetric members of an interval matrix, given by its upper triangle.
#ifndef HANSEN_CXSC_SYMLINSYS_HPP
#define HANSEN_CXSC_SYMLINSYS_HPP

#include "parlinsys.hpp"

namespace cxsc {

inline string SymLinSolveErrMsg(int Err) { return xsc_detail::solver_message(Err); }

template <class X, int LoadRank, int Rank>
void SymLinSolve(const dense<X, 2> &A, const dense<X, LoadRank> &b, dense_array<X, Rank> &x,
                 dense_array<X, Rank> &inner, int &Err, parlinsysconfig cfg = parlinsysconfig()) {
    using namespace xsc_detail;
    static_assert(Rank >= LoadRank, "several right-hand sides need a matrix for their solutions");
    const int n = ColLen(A);
    Err = RowLen(A) != n                                                 ? not_square
          : b.bounds.rows.size != n || b.bounds.cols.size == 0 || n == 0 ? wrong_dimensions
                                                                         : solved;
    if (Err != solved) return;
    parametric_system<X> system(n);
    A.each([&](int i, int j) {
        if (i > j || A.at(i, j) == 0) return;
        term pair;
        pair.add(i, j, 1);
        if (i != j) pair.add(j, i, 1);
        system.add_matrix(system.parameter(A.at(i, j)), pair);
    });
    b.each([&](int i, int j) {
        term unit;
        unit.add(i, 0, 1);
        system.add_load(system.parameter(b.at(i, j)), unit, j);
    });
    Err = system.solve(cfg.threads, x, &inner);
}

template <class X, int LoadRank, int Rank>
void SymLinSolve(const dense<X, 2> &A, const dense<X, LoadRank> &b, dense_array<X, Rank> &x, int &Err,
                 parlinsysconfig cfg = parlinsysconfig()) {
    dense_array<X, Rank> inner;
    SymLinSolve(A, b, x, inner, Err, cfg);
}

} // namespace cxsc

#endif
