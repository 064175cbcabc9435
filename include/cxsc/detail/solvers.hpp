// What the solvers share: error codes, and the way to and from the library's dense calls.
#ifndef HANSEN_CXSC_SOLVERS_HPP
#define HANSEN_CXSC_SOLVERS_HPP

#include "algebra.hpp"

namespace cxsc {
namespace xsc_detail {

enum solver_code { solved, not_square, wrong_dimensions, singular, not_verified };

// C-XSC returns `char *`, so the texts are arrays that live for ever.
inline char *solver_message(int code) {
    static char texts[][72] = {"",
                               "Error: System to be solved is not square!",
                               "Error: Dimensions of A and b are not compatible!",
                               "Error: System is probably singular!",
                               "Error: Verification failed, system is probably ill-conditioned!",
                               "Error: Code not defined!"};
    return texts[code >= solved && code <= not_verified ? code : not_verified + 1];
}

// `hansen_last_error()` keeps the cause.
inline int code_of(hansen_status status) {
    if (status == HANSEN_ERROR_OUT_OF_MEMORY) check(status);
    return status == HANSEN_OK ? solved : status == HANSEN_ERROR_SINGULAR ? singular : not_verified;
}

template <class T, class U, int Rank> std::vector<T> column_major(const dense<U, Rank> &a) {
    std::vector<T> values;
    for (int j = 0; j < a.bounds.cols.size; j++)
        for (int i = 0; i < a.bounds.rows.size; i++) values.push_back(T(a.at(i, j)));
    return values;
}

// An empty inner bound gets the bounds of `none`.
inline interval result_of(const hansen_interval &x, const interval &none) {
    return is_nan(x.lo) ? none : from_c(x);
}
inline cinterval result_of(const hansen_complex_interval &z, const interval &none) {
    return cinterval(result_of(z.re, none), result_of(z.im, none));
}

// Indices of a result start at 1.
template <class T, int Rank, class C>
void set_result(dense_array<T, Rank> &out, int rows, int cols, const C *values,
                const interval &none = interval(SignalingNaN)) {
    out = tabulate<T, Rank>(shape{{1, rows}, {1, cols}}, [&](int i, int j) {
        return result_of(values[std::ptrdiff_t(j) * rows + i], none);
    });
}

// Point data take the interval calls too, which treat them as points.
inline hansen_status least_squares(int m, int n, int count, const interval *a, const interval *b,
                                   hansen_interval *x, hansen_interval *inner) {
    return hansen_dense_least_squares_interval(m, n, count, c_array(a), m, c_array(b), m, x, n, inner, n);
}
inline hansen_status least_squares(int m, int n, int count, const cinterval *a, const cinterval *b,
                                   hansen_complex_interval *x, hansen_complex_interval *inner) {
    return hansen_dense_least_squares_complex_interval(m, n, count, c_array(a), m, c_array(b), m, x, n, inner,
                                                       n);
}

template <class A, class B, class X, int Rank>
int solve_dense(const dense<A, 2> &a, const dense<B, Rank> &b, dense_array<X, Rank> &x,
                dense_array<X, Rank> *inner) {
    const int m = ColLen(a), n = RowLen(a), count = b.bounds.cols.size;
    if (b.bounds.rows.size != m) return wrong_dimensions;
    const std::size_t size = static_cast<std::size_t>(n) * static_cast<std::size_t>(count);
    std::vector<typename number<X>::c_type> wide(size), narrow(inner ? size : 0);
    const int code = code_of(least_squares(m, n, count, column_major<X>(a).data(), column_major<X>(b).data(),
                                           wide.data(), inner ? narrow.data() : nullptr));
    if (code != solved) return code;
    set_result(x, n, count, wide.data());
    if (inner) set_result(*inner, n, count, narrow.data());
    return solved;
}

// The midpoint of the verified inverse, with the index bounds of `a`. The code is that of MatInv.
template <class T> int invert(const dense<T, 2> &a, dense_array<T, 2> &out) {
    if (RowLen(a) != ColLen(a)) return 1;
    const shape bounds = a.bounds;
    dense_array<typename number<T>::enclosure, 2> inverse, *const no_inner = nullptr;
    if (solve_dense(a, Id(dense_array<T, 2>(RowLen(a), RowLen(a))), inverse, no_inner) != solved) return 2;
    out = mid(inverse);
    out.bounds = bounds;
    return 0;
}

} // namespace xsc_detail
} // namespace cxsc

#endif
