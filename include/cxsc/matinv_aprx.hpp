// MatInvAprx: an approximate inverse, real or complex, with the error codes of MatInv.
#ifndef HANSEN_CXSC_MATINV_APRX_HPP
#define HANSEN_CXSC_MATINV_APRX_HPP

#include "detail/solvers.hpp"

namespace cxsc {

inline void MatInvAprx(const rmatrix &A, rmatrix &R, int &Err) { Err = xsc_detail::invert(A, R); }
inline void MatInvAprx(const cmatrix &A, cmatrix &R, int &Err) { Err = xsc_detail::invert(A, R); }

} // namespace cxsc

#endif
