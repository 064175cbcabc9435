// The standard functions. An argument that leaves the domain throws STD_FKT_OUT_OF_DEF.
#ifndef HANSEN_CXSC_FUNCTIONS_HPP
#define HANSEN_CXSC_FUNCTIONS_HPP

#include "complex.hpp"
#include "constants.hpp"
#include <list>

namespace cxsc {
namespace xsc_detail {

inline void require_domain(bool holds, const char *name) {
    if (!holds) throw ERROR_INTERVAL_STD_FKT_OUT_OF_DEF(string(name) + ": the argument leaves the domain");
}

// A pole shows as an unbounded result.
template <class Enclosure> Enclosure without_pole(const Enclosure &result, const char *name) {
    require_domain(is_bounded(result), name);
    return result;
}

} // namespace xsc_detail

#define HANSEN_CXSC_FUNCTION(Type, name, function, domain)         \
    inline Type name(const Type &x) {                              \
        xsc_detail::require_domain(IsEmpty(x) || (domain), #name); \
        return xsc_detail::from_c(function(xsc_detail::to_c(x)));  \
    }
#define HANSEN_CXSC_WITH_POLES(Type, name, function)                        \
    inline Type name(const Type &x) {                                       \
        const auto result = function(xsc_detail::to_c(x));                  \
        return xsc_detail::without_pole(xsc_detail::from_c(result), #name); \
    }

// A function of intervals, and its counterpart for reals, which is only an approximation.
#define HANSEN_CXSC_STANDARD(name, standard, domain)                         \
    HANSEN_CXSC_FUNCTION(interval, name, hansen_interval_##standard, domain) \
    inline real name(const real &x) { return std::standard(_double(x)); }
HANSEN_CXSC_STANDARD(sqrt, sqrt, Inf(x) >= 0)
HANSEN_CXSC_STANDARD(exp, exp, true)
HANSEN_CXSC_STANDARD(exp2, exp2, true)
HANSEN_CXSC_STANDARD(expm1, expm1, true)
HANSEN_CXSC_STANDARD(ln, log, Inf(x) > 0)
HANSEN_CXSC_STANDARD(log2, log2, Inf(x) > 0)
HANSEN_CXSC_STANDARD(log10, log10, Inf(x) > 0)
HANSEN_CXSC_STANDARD(lnp1, log1p, Inf(x) > -1)
HANSEN_CXSC_STANDARD(sin, sin, true)
HANSEN_CXSC_STANDARD(cos, cos, true)
HANSEN_CXSC_STANDARD(asin, asin, AbsMax(x) <= 1)
HANSEN_CXSC_STANDARD(acos, acos, AbsMax(x) <= 1)
HANSEN_CXSC_STANDARD(atan, atan, true)
HANSEN_CXSC_STANDARD(sinh, sinh, true)
HANSEN_CXSC_STANDARD(cosh, cosh, true)
HANSEN_CXSC_STANDARD(tanh, tanh, true)
HANSEN_CXSC_STANDARD(asinh, asinh, true)
HANSEN_CXSC_STANDARD(acosh, acosh, Inf(x) >= 1)
HANSEN_CXSC_STANDARD(atanh, atanh, AbsMax(x) < 1)
HANSEN_CXSC_STANDARD(erf, erf, true)
HANSEN_CXSC_STANDARD(erfc, erfc, true)
#undef HANSEN_CXSC_STANDARD

HANSEN_CXSC_FUNCTION(interval, sqr, hansen_interval_sqr, true)
HANSEN_CXSC_FUNCTION(interval, exp10, hansen_interval_exp10, true)
HANSEN_CXSC_FUNCTION(interval, acot, hansen_interval_acot, true)
HANSEN_CXSC_FUNCTION(interval, coth, hansen_interval_coth, AbsMin(x) > 0)
HANSEN_CXSC_FUNCTION(interval, acoth, hansen_interval_acoth, AbsMin(x) > 1)
HANSEN_CXSC_WITH_POLES(interval, tan, hansen_interval_tan)

inline interval cot(const interval &x) {
    using namespace xsc_detail;
    require_domain(!in(0, x), "cot");
    return without_pole(from_c(hansen_interval_cot(to_c(x))), "cot");
}

inline interval power(const interval &x, int n) {
    using namespace xsc_detail;
    require<DIV_BY_ZERO>(n >= 0 || !in(0, x), "a negative power of an interval that contains zero");
    return from_c(hansen_interval_pown(to_c(x), n));
}

inline interval sqrt(const interval &x, int n) {
    using namespace xsc_detail;
    require_domain(n > 0 && !(Inf(x) < 0), "sqrt");
    return from_c(hansen_interval_rootn(to_c(x), n));
}

inline interval pow(const interval &x, const interval &y) {
    using namespace xsc_detail;
    if (Inf(y) == Sup(y) && AbsMax(y) < 1 << 30 && y == ifloor(Inf(y))) return power(x, ifloor(Inf(y)));
    require_domain(Inf(x) > 0 || (Inf(x) == 0 && Inf(y) > 0), "pow");
    return from_c(hansen_interval_pow(to_c(x), to_c(y)));
}

HANSEN_CXSC_BINARY(interval, sqrtx2y2, hansen_interval_hypot)
inline interval Power(const interval &x, int n) { return power(x, n); }
inline interval Pi() { return Pi_interval; }
inline interval sqrt1px2(const interval &x) { return sqrtx2y2(interval(1), x); }
inline interval sqrt1mx2(const interval &x) { return sqrt(((1 - abs(x)) * (1 + abs(x))) & (1 - sqr(x))); }
inline interval sqrtx2m1(const interval &x) { return sqrt(abs(x) - 1) * sqrt(abs(x) + 1); }
inline interval sqrtp1m1(const interval &x) { return (x / (sqrt(x + 1) + 1)) & (sqrt(x + 1) - 1); }
inline interval expx2(const interval &x) { return exp(sqr(x)); }
inline interval expmx2(const interval &x) { return exp(-sqr(x)); }
inline interval expx2m1(const interval &x) { return expm1(sqr(x)); }
inline interval acoshp1(const interval &x) { return 2 * asinh(sqrt(x / 2)); }
inline interval sinpix_pi(const interval &x) { return sin(Pi() * x) / Pi(); }
inline interval ln_sqrtx2y2(const interval &x, const interval &y) { return ln(sqrtx2y2(x, y)); }

// The midpoint of an enclosure serves where <cmath> has no function.
#define HANSEN_CXSC_MIDPOINT(Point, name) \
    inline Point name(const Point &x) { return mid(name(xsc_detail::number<Point>::enclosure(x))); }
HANSEN_CXSC_MIDPOINT(real, exp10)
HANSEN_CXSC_MIDPOINT(real, cot)
HANSEN_CXSC_MIDPOINT(real, acot)
HANSEN_CXSC_MIDPOINT(real, coth)
HANSEN_CXSC_MIDPOINT(real, acoth)
HANSEN_CXSC_MIDPOINT(real, sqrt1px2)
HANSEN_CXSC_MIDPOINT(real, sqrt1mx2)
HANSEN_CXSC_MIDPOINT(real, sqrtx2m1)
HANSEN_CXSC_MIDPOINT(real, sqrtp1m1)
HANSEN_CXSC_MIDPOINT(real, expx2)
HANSEN_CXSC_MIDPOINT(real, expmx2)
HANSEN_CXSC_MIDPOINT(real, expx2m1)
HANSEN_CXSC_MIDPOINT(real, acoshp1)
HANSEN_CXSC_MIDPOINT(real, sinpix_pi)
inline real sqr(const real &x) { return x * x; }
inline real tan(const real &x) { return std::tan(_double(x)); }
inline real sqrt(const real &x, int n) { return mid(sqrt(interval(x), n)); }
inline real pow(const real &x, const real &y) { return std::pow(_double(x), _double(y)); }
inline real power(const real &x, int n) { return pow(x, real(n)); }
inline real sqrtx2y2(const real &x, const real &y) { return abs(complex(x, y)); }
inline real ln_sqrtx2y2(const real &x, const real &y) { return mid(ln_sqrtx2y2(interval(x), interval(y))); }

// Complex functions give principal values. A rectangle across a cut gets those of both sides.
HANSEN_CXSC_FUNCTION(cinterval, sqr, hansen_complex_interval_sqr, true)
HANSEN_CXSC_FUNCTION(cinterval, sqrt, hansen_complex_interval_sqrt, true)
HANSEN_CXSC_FUNCTION(cinterval, exp, hansen_complex_interval_exp, true)
HANSEN_CXSC_FUNCTION(cinterval, ln, hansen_complex_interval_log, !(0 <= x))
HANSEN_CXSC_FUNCTION(cinterval, sin, hansen_complex_interval_sin, true)
HANSEN_CXSC_FUNCTION(cinterval, cos, hansen_complex_interval_cos, true)
HANSEN_CXSC_FUNCTION(cinterval, sinh, hansen_complex_interval_sinh, true)
HANSEN_CXSC_FUNCTION(cinterval, cosh, hansen_complex_interval_cosh, true)
HANSEN_CXSC_WITH_POLES(cinterval, tan, hansen_complex_interval_tan)
HANSEN_CXSC_WITH_POLES(cinterval, tanh, hansen_complex_interval_tanh)
#undef HANSEN_CXSC_FUNCTION
#undef HANSEN_CXSC_WITH_POLES

inline interval Arg(const cinterval &z) {
    return z == 0 ? interval() : xsc_detail::from_c(hansen_complex_interval_arg(xsc_detail::to_c(z)));
}

inline cinterval power(const cinterval &z, int n) {
    using namespace xsc_detail;
    require<DIV_BY_ZERO>(n >= 0 || !(0 <= z), "a negative power of a rectangle that contains zero");
    return from_c(hansen_complex_interval_pown(to_c(z), n));
}

namespace xsc_detail {
inline cinterval times_i(const cinterval &z) { return cinterval(-Im(z), Re(z)); }

// Zero counts as positive.
inline interval with_sign_of(const interval &x, const interval &size) {
    return Inf(x) >= 0 ? size : Sup(x) < 0 ? -size : -size | size;
}
} // namespace xsc_detail

inline interval arg(const cinterval &z) { return Arg(z); }
inline cinterval Ln(const cinterval &z) { return ln(z); }
inline cinterval lnp1(const cinterval &z) { return ln(1 + z); }
inline cinterval log2(const cinterval &z) { return ln(z) / Ln2_interval; }
inline cinterval log10(const cinterval &z) { return ln(z) / Ln10_interval; }
inline cinterval exp2(const cinterval &z) { return exp(z * Ln2_interval); }
inline cinterval exp10(const cinterval &z) { return exp(z * Ln10_interval); }
inline cinterval expm1(const cinterval &z) { return (exp(z) - 1) & (2 * exp(z / 2) * sinh(z / 2)); }
inline cinterval cot(const cinterval &z) { return 0 <= cos(z) ? tan(Pid2_interval - z) : 1 / tan(z); }
inline cinterval coth(const cinterval &z) { return xsc_detail::times_i(cot(xsc_detail::times_i(z))); }
inline cinterval power_fast(const cinterval &z, int n) { return power(z, n); }
inline cinterval pow(const cinterval &z, const cinterval &p) { return exp(p * ln(z)); }
inline cinterval pow(const cinterval &z, const interval &p) { return exp(p * ln(z)); }
inline cinterval sqrt(const cinterval &z, int n) {
    return z == 0 || n == 1 ? z : n == 2 ? sqrt(z) : exp(ln(z) / n);
}
inline cinterval sqrt1px2(const cinterval &z) { return sqrt(1 + sqr(z)); }
inline cinterval sqrt1mx2(const cinterval &z) { return sqrt(1 - sqr(z)); }
inline cinterval sqrtx2m1(const cinterval &z) { return sqrt(sqr(z) - 1); }
inline cinterval sqrtp1m1(const cinterval &z) { return z / (sqrt(z + 1) + 1); }

// With a = |z + 1| / 2 + |z - 1| / 2, asin z = asin(x / a) +- i acosh(a), with the sign of y.
// Where one of the two loses digits, y = cos(re) sinh(im) gives it from the other.
inline cinterval asin(const cinterval &z) {
    using xsc_detail::with_sign_of;
    const interval unit(-1, 1), a = ((abs(z + 1) + abs(z - 1)) / 2) & interval(1, Infinity);
    interval re = asin((Re(z) / a) & unit), im = with_sign_of(Im(z), acosh(a));
    if (!in(0, cos(re))) im &= asinh(Im(z) / cos(re));
    if (!in(0, im)) re &= with_sign_of(Re(z), acos((Im(z) / sinh(im)) & unit));
    return cinterval(re, im);
}

inline cinterval atanh(const cinterval &z) { return (ln(1 + z) - ln(1 - z)) / 2; }
inline cinterval acos(const cinterval &z) { return Pid2_interval - asin(z); }
inline cinterval atan(const cinterval &z) { return -xsc_detail::times_i(atanh(xsc_detail::times_i(z))); }
inline cinterval acot(const cinterval &z) { return z == 0 ? cinterval(Pid2_interval) : atan(1 / z); }
inline cinterval asinh(const cinterval &z) { return -xsc_detail::times_i(asin(xsc_detail::times_i(z))); }
inline cinterval acosh(const cinterval &z) {
    const cinterval angle = acos(z);
    return cinterval(abs(Im(angle)), xsc_detail::with_sign_of(Im(z), Re(angle)));
}
inline cinterval acoth(const cinterval &z) { return xsc_detail::times_i(acot(xsc_detail::times_i(z))); }

// Rectangles that together hold all n-th roots.
inline std::list<cinterval> sqrt_all(const cinterval &z, int n = 2) {
    xsc_detail::require_domain(n > 0, "sqrt_all");
    if (n == 2) return {sqrt(z), -sqrt(z)};
    std::list<cinterval> roots;
    const interval radius = sqrt(abs(z), n);
    for (int k = 0; k < n; k++) {
        const interval angle = (Arg(z) + k * Pi2_interval) / n;
        roots.push_back(cinterval(radius * cos(angle), radius * sin(angle)));
    }
    return roots;
}

#define HANSEN_CXSC_MIDPOINTS(a, b, c, d) \
    HANSEN_CXSC_MIDPOINT(complex, a)      \
    HANSEN_CXSC_MIDPOINT(complex, b) HANSEN_CXSC_MIDPOINT(complex, c) HANSEN_CXSC_MIDPOINT(complex, d)
HANSEN_CXSC_MIDPOINTS(exp, exp2, exp10, expm1)
HANSEN_CXSC_MIDPOINTS(ln, log2, log10, lnp1)
HANSEN_CXSC_MIDPOINTS(sin, cos, tan, cot)
HANSEN_CXSC_MIDPOINTS(sinh, cosh, tanh, coth)
HANSEN_CXSC_MIDPOINTS(asin, acos, atan, acot)
HANSEN_CXSC_MIDPOINTS(asinh, acosh, atanh, acoth)
HANSEN_CXSC_MIDPOINTS(sqrt1px2, sqrt1mx2, sqrtx2m1, sqrtp1m1)
HANSEN_CXSC_MIDPOINT(complex, sqrt)
#undef HANSEN_CXSC_MIDPOINTS
#undef HANSEN_CXSC_MIDPOINT
inline complex sqr(const complex &z) { return z * z; }
inline real Arg(const complex &z) { return mid(Arg(cinterval(z))); }
inline real arg(const complex &z) { return Arg(z); }
inline complex sqrt(const complex &z, int n) { return mid(sqrt(cinterval(z), n)); }
inline complex power(const complex &z, int n) { return mid(power(cinterval(z), n)); }
inline complex power_fast(const complex &z, int n) { return power(z, n); }
inline complex pow(const complex &z, const complex &p) { return mid(pow(cinterval(z), cinterval(p))); }
inline complex pow(const complex &z, const real &p) { return pow(z, complex(p)); }

inline std::list<complex> sqrt_all(const complex &z, int n = 2) {
    std::list<complex> roots;
    for (const cinterval &root : sqrt_all(cinterval(z), n)) roots.push_back(mid(root));
    return roots;
}

} // namespace cxsc

#endif
