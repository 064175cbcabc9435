// lss, ilss, clss and cilss: square, over- and under-determined systems.
#ifndef HANSEN_CXSC_FASTLSS_HPP
#define HANSEN_CXSC_FASTLSS_HPP

#include "matinv_aprx.hpp"

namespace cxsc {

constexpr int LSS_ONLY_PART_ONE = 0, LSS_ONLY_PART_TWO = 1, LSS_BOTH_PARTS = 2;

// Accepted and ignored: the library chooses its precision and its stage by itself.
struct lssconfig {
    int K = 2;
    bool msg = false;
    int lssparts = LSS_BOTH_PARTS;
    int threads = -1;
    int maxIterResCorr = 10;
    int maxIterVer = 5;
    bool refinement = false;
    int maxIterRef = 5;
    real epsVer = 0.1;
    real epsRef = 1e-5;
    bool matrixMode = false;
};

// A template, so that it yields to the function of linsys.hpp when both are visible.
template <class = void> string LinSolveErrMsg(int Err) { return xsc_detail::solver_message(Err); }

// `b`, `x` and `inner` are all vectors or all matrices. An empty inner bound is SignalingNaN.
#define HANSEN_CXSC_LSS(name, T, X)                                                                  \
    template <class B, int Rank>                                                                     \
    void name(const dense<T, 2> &A, const dense<B, Rank> &b, dense_array<X, Rank> &x, int &Err,      \
              lssconfig = lssconfig()) {                                                             \
        Err = xsc_detail::solve_dense<T, B, X, Rank>(A, b, x, nullptr);                              \
    }                                                                                                \
    template <class B, int Rank>                                                                     \
    void name(const dense<T, 2> &A, const dense<B, Rank> &b, dense_array<X, Rank> &x,                \
              dense_array<X, Rank> &inner, int &Err, lssconfig = lssconfig()) {                      \
        Err = xsc_detail::solve_dense(A, b, x, &inner);                                              \
    }                                                                                                \
    template <class B, int Rank>                                                                     \
    void name(const dense<T, 2> &A, const dense<B, Rank> &b, dense_array<X, Rank> &x, int &Err, int, \
              bool = false, int = LSS_BOTH_PARTS, int = -1) {                                        \
        name(A, b, x, Err);                                                                          \
    }
HANSEN_CXSC_LSS(lss, real, interval)
HANSEN_CXSC_LSS(ilss, interval, interval)
HANSEN_CXSC_LSS(clss, complex, cinterval)
HANSEN_CXSC_LSS(cilss, cinterval, cinterval)
#undef HANSEN_CXSC_LSS

} // namespace cxsc

#endif
