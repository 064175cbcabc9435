// `interval`. Every bound comes from the library; a failure there becomes an exception.
#ifndef HANSEN_CXSC_INTERVAL_HPP
#define HANSEN_CXSC_INTERVAL_HPP

#include "real.hpp"

namespace cxsc {

template <class Value> class accumulator;

class interval {
  public:
    struct unchecked {};

    constexpr interval() {}
    constexpr interval(unchecked, const real &lo, const real &hi) : inf(lo), sup(hi) {}
    constexpr explicit interval(const real &x) : inf(x), sup(x) {}
    interval(const real &lo, const real &hi) : inf(lo), sup(hi) {
        xsc_detail::require<ERROR_INTERVAL_EMPTY_INTERVAL>(!(lo > hi),
                                                           "the lower bound lies above the upper bound");
    }
    template <class Value> explicit interval(const accumulator<Value> &sum) { rnd(sum, *this); }
    template <class Value>
    interval(const accumulator<Value> &lo, const accumulator<Value> &hi)
        : interval(interval(lo).inf, interval(hi).sup) {}
    interval &operator=(const real &x) { return *this = interval(x); }
    template <class Value> interval &operator=(const accumulator<Value> &sum) {
        return *this = interval(sum);
    }

    friend real &Inf(interval &x);
    friend real &Sup(interval &x);
    friend const real &Inf(const interval &x);
    friend const real &Sup(const interval &x);

  private:
    real inf, sup;
};

inline real &Inf(interval &x) { return x.inf; }
inline real &Sup(interval &x) { return x.sup; }
inline const real &Inf(const interval &x) { return x.inf; }
inline const real &Sup(const interval &x) { return x.sup; }
inline interval &SetInf(interval &x, const real &lo) { return Inf(x) = lo, x; }
inline interval &SetSup(interval &x, const real &hi) { return Sup(x) = hi, x; }
inline interval &UncheckedSetInf(interval &x, const real &lo) { return SetInf(x, lo); }
inline interval &UncheckedSetSup(interval &x, const real &hi) { return SetSup(x, hi); }
inline interval _unchecked_interval(const real &lo, const real &hi) {
    return interval(interval::unchecked(), lo, hi);
}
inline bool IsEmpty(const interval &x) { return !(Inf(x) <= Sup(x)); }

namespace xsc_detail {

inline double to_c(const real &x) { return _double(x); }

inline hansen_interval to_c(const interval &x) {
    require<ERROR_INTERVAL_EMPTY_INTERVAL>(!IsEmpty(x), "an operand has a NaN bound or reversed bounds");
    return hansen_interval{_double(Inf(x)), _double(Sup(x))};
}

// Zero loses its sign, which would show in the output.
inline real from_c(double x) { return from_ordinal(ordinal(x)); }

inline interval from_c(const hansen_interval &x) {
    require<ERROR_INTERVAL_EMPTY_INTERVAL>(!is_nan(x.lo), "the result is empty");
    return _unchecked_interval(from_c(x.lo), from_c(x.hi));
}

inline bool is_bounded(const interval &x) { return !IsInfinity(Inf(x)) && !IsInfinity(Sup(x)); }

} // namespace xsc_detail

#define HANSEN_CXSC_UNARY(Result, name, Operand, function) \
    inline Result name(const Operand &x) { return xsc_detail::from_c(function(xsc_detail::to_c(x))); }

#define HANSEN_CXSC_BINARY(Type, name, function)                                       \
    inline Type name(const Type &a, const Type &b) {                                   \
        return xsc_detail::from_c(function(xsc_detail::to_c(a), xsc_detail::to_c(b))); \
    }

// `a op b` and `b op a` for operands that both widen to `Type`.
#define HANSEN_CXSC_MIXED(Result, op, Type, A, B)                                    \
    inline Result operator op(const A &a, const B &b) { return Type(a) op Type(b); } \
    inline Result operator op(const B &b, const A &a) { return Type(b) op Type(a); }

#define HANSEN_CXSC_MIXED_ARITHMETIC(Type, A, B) \
    HANSEN_CXSC_MIXED(Type, +, Type, A, B)       \
    HANSEN_CXSC_MIXED(Type, -, Type, A, B)       \
    HANSEN_CXSC_MIXED(Type, *, Type, A, B)       \
    HANSEN_CXSC_MIXED(Type, /, Type, A, B)       \
    HANSEN_CXSC_MIXED(bool, ==, Type, A, B)      \
    HANSEN_CXSC_MIXED(bool, !=, Type, A, B)

#define HANSEN_CXSC_MIXED_SETS(Type, A, B)   \
    HANSEN_CXSC_MIXED_ARITHMETIC(Type, A, B) \
    HANSEN_CXSC_MIXED(Type, |, Type, A, B)   \
    HANSEN_CXSC_MIXED(Type, &, Type, A, B)   \
    HANSEN_CXSC_MIXED(bool, <, Type, A, B)   \
    HANSEN_CXSC_MIXED(bool, <=, Type, A, B)  \
    HANSEN_CXSC_MIXED(bool, >, Type, A, B)   \
    HANSEN_CXSC_MIXED(bool, >=, Type, A, B)

#define HANSEN_CXSC_COMPOUND(op, Type)                                                          \
    template <class Other> auto operator op##=(Type &a, const Other &b)->decltype(a = a op b) { \
        return a = a op b;                                                                      \
    }

// What follows from the other operators of a type.
#define HANSEN_CXSC_DERIVED(Type)                                              \
    inline Type operator+(const Type &x) { return x; }                         \
    inline bool operator!=(const Type &a, const Type &b) { return !(a == b); } \
    HANSEN_CXSC_COMPOUND(+, Type)                                              \
    HANSEN_CXSC_COMPOUND(-, Type)                                              \
    HANSEN_CXSC_COMPOUND(*, Type)                                              \
    HANSEN_CXSC_COMPOUND(/, Type)                                              \
    template <class... Parts> Type _##Type(const Parts &...parts) { return Type(parts...); }

#define HANSEN_CXSC_DERIVED_SETS(Type)                                      \
    HANSEN_CXSC_DERIVED(Type)                                               \
    inline bool operator>(const Type &a, const Type &b) { return b < a; }   \
    inline bool operator>=(const Type &a, const Type &b) { return b <= a; } \
    inline bool operator!(const Type &x) { return Type() <= x; }            \
    HANSEN_CXSC_COMPOUND(|, Type)                                           \
    HANSEN_CXSC_COMPOUND(&, Type)

// `<=` is inclusion, and `<` inclusion in the interior.
inline bool operator==(const interval &a, const interval &b) { return Inf(a) == Inf(b) && Sup(a) == Sup(b); }
inline bool operator<=(const interval &a, const interval &b) { return Inf(b) <= Inf(a) && Sup(a) <= Sup(b); }
inline bool operator<(const interval &a, const interval &b) { return Inf(b) < Inf(a) && Sup(a) < Sup(b); }

HANSEN_CXSC_UNARY(interval, operator-, interval, hansen_interval_neg)
HANSEN_CXSC_BINARY(interval, operator+, hansen_interval_add)
HANSEN_CXSC_BINARY(interval, operator-, hansen_interval_sub)
HANSEN_CXSC_BINARY(interval, operator*, hansen_interval_mul)
HANSEN_CXSC_BINARY(interval, operator|, hansen_interval_convex_hull)
HANSEN_CXSC_BINARY(interval, operator&, hansen_interval_intersection)

inline interval operator/(const interval &a, const interval &b) {
    using namespace xsc_detail;
    require<DIV_BY_ZERO>(!(interval() <= b), "the divisor contains zero");
    return from_c(hansen_interval_div(to_c(a), to_c(b)));
}

HANSEN_CXSC_DERIVED_SETS(interval)
HANSEN_CXSC_MIXED_SETS(interval, interval, real)
inline interval operator|(const real &a, const real &b) { return interval(a) | b; }

HANSEN_CXSC_UNARY(interval, abs, interval, hansen_interval_abs)
HANSEN_CXSC_UNARY(real, mid, interval, hansen_interval_mid)
HANSEN_CXSC_UNARY(real, Mid, interval, hansen_interval_mid)
HANSEN_CXSC_UNARY(real, diam, interval, hansen_interval_wid)
HANSEN_CXSC_UNARY(real, AbsMax, interval, hansen_interval_mag)
HANSEN_CXSC_UNARY(real, AbsMin, interval, hansen_interval_mig)

#define HANSEN_CXSC_DIRECTED(op, down, up, long_down, long_up)                       \
    inline real down(const real &a, const real &b) { return Inf(interval(a) op b); } \
    inline real up(const real &a, const real &b) { return Sup(interval(a) op b); }   \
    inline real long_down(const real &a, const real &b) { return down(a, b); }       \
    inline real long_up(const real &a, const real &b) { return up(a, b); }
HANSEN_CXSC_DIRECTED(+, addd, addu, adddown, addup)
HANSEN_CXSC_DIRECTED(-, subd, subu, subdown, subup)
HANSEN_CXSC_DIRECTED(*, muld, mulu, multdown, multup)
HANSEN_CXSC_DIRECTED(/, divd, divu, divdown, divup)
#undef HANSEN_CXSC_DIRECTED

// A number may lie on the boundary; an interval must lie in the interior.
inline int in(const real &x, const interval &y) { return x <= y; }
inline int in(const interval &x, const interval &y) { return x < y; }
inline int Disjoint(const interval &a, const interval &b) { return Sup(a) < Inf(b) || Sup(b) < Inf(a); }
inline real RelDiam(const interval &x) { return !x ? diam(x) : divu(diam(x), AbsMin(x)); }

inline int UlpAcc(const interval &x, int ulps) {
    return !IsEmpty(x) && xsc_detail::ordinal(Sup(x)) - ulps <= xsc_detail::ordinal(Inf(x));
}

inline interval Blow(const interval &x, const real &epsilon) {
    const interval blown = (1 + epsilon) * x - epsilon * x;
    return interval(pred(Inf(blown)), succ(Sup(blown)));
}

inline void times2pown(interval &x, int n) {
    // In two steps, since 2^n itself need not be a double.
    for (const int half : {n / 2, n - n / 2})
        x *= xsc_detail::from_c(hansen_interval_pown(hansen_interval_point(2), half));
}

} // namespace cxsc

#endif
