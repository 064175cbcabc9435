// LinSolve: the verified solution of a square point system.
#ifndef HANSEN_CXSC_LINSYS_HPP
#define HANSEN_CXSC_LINSYS_HPP

#include "matinv.hpp"

inline char *LinSolveErrMsg(int Err) { return xsc_detail::solver_message(Err); }

inline void LinSolve(const rmatrix &A, const rvector &b, ivector &x, int &Err) {
    ivector *const no_inner = nullptr;
    Err = RowLen(A) == ColLen(A) ? xsc_detail::solve_dense(A, b, x, no_inner) : int(xsc_detail::not_square);
}

// `Cond` estimates the condition number in the maximum norm, and is -1 after a failure.
inline void LinSolve(const rmatrix &A, const rvector &b, ivector &x, cxsc::real &Cond, int &Err) {
    const auto norm = [](const rmatrix &matrix) {
        const rvector sums = abs(matrix) * (rvector(RowLen(matrix)) = 1);
        cxsc::real largest;
        for (int i = Lb(sums); i <= Ub(sums); i++) largest = Max(largest, sums[i]);
        return largest;
    };
    LinSolve(A, b, x, Err);
    rmatrix inverse;
    Cond = Err == 0 && xsc_detail::invert(A, inverse) == 0 ? norm(A) * norm(inverse) : cxsc::real(-1);
}

#endif
