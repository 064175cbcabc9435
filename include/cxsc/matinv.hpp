// MatInv: an approximate inverse.
#ifndef HANSEN_CXSC_MATINV_HPP
#define HANSEN_CXSC_MATINV_HPP

#include "detail/solvers.hpp"

// Programs rely on these from the Toolbox headers.
using namespace cxsc;
using namespace std;

inline void MatInv(const rmatrix &A, rmatrix &R, int &Err) { Err = xsc_detail::invert(A, R); }

inline char *MatInvErrMsg(int Err) {
    static char not_square[] = "Error: Matrix to be inverted is not square!";
    static char singular[] = "Error: Inversion failed, matrix is probably singular!";
    return Err == 1 ? not_square : Err == 2 ? singular : xsc_detail::solver_message(Err == 0 ? 0 : -1);
}

#endif
