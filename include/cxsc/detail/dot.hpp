// The dotprecision types: sums of products without any rounding error.
#ifndef HANSEN_CXSC_DOT_HPP
#define HANSEN_CXSC_DOT_HPP

#include "complex.hpp"
#include <cstddef>

namespace cxsc {

enum rndtype { RND_DOWN = -1, RND_NEXT, RND_UP };

// Accepted and ignored: every product is exact.
__attribute__((unused)) static thread_local unsigned int opdotprec = 0;

typedef accumulator<real> dotprecision;
typedef accumulator<interval> idotprecision;
typedef accumulator<complex> cdotprecision;
typedef accumulator<cinterval> cidotprecision;

namespace xsc_detail {

inline std::int32_t to_c(rndtype rounding) {
    return rounding == RND_NEXT ? HANSEN_ROUNDING_NEAREST
           : rounding == RND_UP ? HANSEN_ROUNDING_UP
                                : HANSEN_ROUNDING_DOWN;
}

#define HANSEN_CXSC_ADD_DOT(Type, function)                                                         \
    inline void add_dot(hansen_accumulator *sum, int count, const Type *a, std::ptrdiff_t a_stride, \
                        const Type *b, std::ptrdiff_t b_stride) {                                   \
        check(function(sum, count, c_array(a), a_stride, c_array(b), b_stride));                    \
    }
HANSEN_CXSC_ADD_DOT(real, hansen_accumulator_add_dot)
HANSEN_CXSC_ADD_DOT(interval, hansen_accumulator_add_interval_dot)
HANSEN_CXSC_ADD_DOT(complex, hansen_accumulator_add_complex_dot)
HANSEN_CXSC_ADD_DOT(cinterval, hansen_accumulator_add_complex_interval_dot)
#undef HANSEN_CXSC_ADD_DOT

// Points are rounded as asked, and intervals outward.
inline void round_sum(const hansen_accumulator *sum, real &out, rndtype rounding = RND_NEXT) {
    out = from_c(fetch<double>(hansen_accumulator_round, sum, to_c(rounding)));
}
inline void round_sum(const hansen_accumulator *sum, complex &out, rndtype rounding = RND_NEXT) {
    out = from_c(fetch<hansen_complex>(hansen_accumulator_round_complex, sum, to_c(rounding)));
}
inline void round_sum(const hansen_accumulator *sum, interval &out, rndtype = RND_NEXT) {
    out = from_c(fetch<hansen_interval>(hansen_accumulator_enclose, sum));
}
inline void round_sum(const hansen_accumulator *sum, cinterval &out, rndtype = RND_NEXT) {
    out = from_c(fetch<hansen_complex_interval>(hansen_accumulator_enclose_complex, sum));
}

// The type of the bounds, and that of the real and imaginary parts.
template <class Value>
using bound_of = only_if<number<Value>::kind % 2 == 1, typename of_kind<number<Value>::kind & 2>::type>;
template <class Value>
using part_of = only_if<number<Value>::kind / 2 == 1, typename of_kind<number<Value>::kind & 1>::type>;

// What a number or a sum stands for.
template <class T> struct summand : number<T> {};
template <class Value> struct summand<accumulator<Value>> : number<Value> {};
template <class T> using value_of = typename summand<T>::type;
template <class T> struct is_sum : std::false_type {};
template <class Value> struct is_sum<accumulator<Value>> : std::true_type {};

// The type of `a op b`, if one of them is a sum and the other a sum or a number.
template <class A, class B>
using sum_of = only_if<is_sum<A>::value || is_sum<B>::value, accumulator<joined<value_of<A>, value_of<B>>>>;

} // namespace xsc_detail

template <class Value> class accumulator {
    template <class T, class Result = void>
    using if_fits = xsc_detail::if_widens<xsc_detail::value_of<T>, Value, Result>;

  public:
    accumulator() : sum_(xsc_detail::make_handle(hansen_accumulator_free, hansen_accumulator_new)) {}
    accumulator(const accumulator &other) : accumulator() { *this = other; }
    template <class T, class = if_fits<T>> explicit accumulator(const T &x) : accumulator() { *this += x; }

    // Two bounds, or the real and the imaginary part, as for `Value` itself.
    template <class A, class B, class = xsc_detail::scalar<A>, class = xsc_detail::scalar<B>>
    accumulator(const A &a, const B &b) : accumulator(Value(a, b)) {}
    template <class Part>
    accumulator(const accumulator<Part> &a, const accumulator<Part> &b) : accumulator(a) {
        static_assert(std::is_constructible<Value, Part, Part>::value, "these are neither bounds nor parts");
        join(*this, a, b,
             std::integral_constant<bool,
                                    xsc_detail::number<Value>::kind - xsc_detail::number<Part>::kind == 1>());
    }

    accumulator &operator=(const accumulator &other) {
        xsc_detail::check(hansen_accumulator_copy(other.handle(), handle()));
        return *this;
    }
    template <class T> if_fits<T, accumulator &> operator=(const T &x) {
        xsc_detail::check(hansen_accumulator_clear(handle()));
        return *this += x;
    }
    template <class T> xsc_detail::if_widens<T, Value, accumulator &> operator+=(const T &x) {
        const xsc_detail::scalar<T> term(x), one(1);
        xsc_detail::add_dot(handle(), 1, &term, 1, &one, 1);
        return *this;
    }
    template <class T> xsc_detail::if_widens<T, Value, accumulator &> operator-=(const T &x) {
        return *this += -xsc_detail::scalar<T>(x);
    }
    template <class T>
    xsc_detail::if_widens<T, Value, accumulator &> operator+=(const accumulator<T> &other) {
        xsc_detail::check(hansen_accumulator_add_sum(handle(), other.handle()));
        return *this;
    }
    template <class T>
    xsc_detail::if_widens<T, Value, accumulator &> operator-=(const accumulator<T> &other) {
        xsc_detail::check(hansen_accumulator_sub_sum(handle(), other.handle()));
        return *this;
    }
    template <class T> if_fits<T, accumulator &> operator|=(const T &x) { return *this = *this | x; }
    template <class T> if_fits<T, accumulator &> operator&=(const T &x) { return *this = *this & x; }

    // The precision is remembered, but sums are always exact.
    int get_k() const { return precision_; }
    int get_dotprec() const { return precision_; }
    void set_k(unsigned int k) { precision_ = static_cast<int>(k); }
    void set_dotprec(unsigned int k) { set_k(k); }

    hansen_accumulator *handle() const { return sum_.get(); }

  private:
    xsc_detail::owned<hansen_accumulator> sum_;
    int precision_ = 0;
};

template <class Value> Value rnd(const accumulator<Value> &sum, rndtype rounding = RND_NEXT) {
    Value result;
    xsc_detail::round_sum(sum.handle(), result, rounding);
    return result;
}

template <class Value, class Result>
xsc_detail::if_widens<Value, Result> rnd(const accumulator<Value> &sum, Result &out,
                                         rndtype rounding = RND_NEXT) {
    xsc_detail::round_sum(sum.handle(), out, rounding);
}

inline void rnd(const dotprecision &sum, real &lo, real &hi) {
    lo = rnd(sum, RND_DOWN), hi = rnd(sum, RND_UP);
}
inline void rnd(const cdotprecision &sum, complex &lo, complex &hi) {
    lo = rnd(sum, RND_DOWN), hi = rnd(sum, RND_UP);
}

template <class Value, class A, class B>
xsc_detail::if_widens<xsc_detail::joined<A, B>, Value> accumulate(accumulator<Value> &sum, const A &a,
                                                                  const B &b) {
    const xsc_detail::joined<A, B> x(a), y(b);
    xsc_detail::add_dot(sum.handle(), 1, &x, 1, &y, 1);
}

template <class Value, class A, class B>
void accumulate_approx(accumulator<Value> &sum, const A &a, const B &b) {
    accumulate(sum, a, b);
}

template <class A, class B> xsc_detail::sum_of<A, B> operator+(const A &a, const B &b) {
    return xsc_detail::sum_of<A, B>(a) += b;
}
template <class A, class B> xsc_detail::sum_of<A, B> operator-(const A &a, const B &b) {
    return xsc_detail::sum_of<A, B>(a) -= b;
}
template <class Value> accumulator<Value> operator+(const accumulator<Value> &sum) { return sum; }
template <class Value> accumulator<Value> operator-(const accumulator<Value> &sum) { return 0 - sum; }

// Parts are copies; change them with the Set functions.
#define HANSEN_CXSC_PART(name, type_of, constant)                                                        \
    template <class Value> accumulator<xsc_detail::type_of<Value>> name(const accumulator<Value> &sum) { \
        accumulator<xsc_detail::type_of<Value>> part;                                                    \
        xsc_detail::check(hansen_accumulator_part(sum.handle(), constant, part.handle()));               \
        return part;                                                                                     \
    }
HANSEN_CXSC_PART(Inf, bound_of, HANSEN_PART_LOWER)
HANSEN_CXSC_PART(Sup, bound_of, HANSEN_PART_UPPER)
HANSEN_CXSC_PART(Re, part_of, HANSEN_PART_REAL)
HANSEN_CXSC_PART(Im, part_of, HANSEN_PART_IMAGINARY)
#undef HANSEN_CXSC_PART

inline dotprecision InfRe(const cidotprecision &sum) { return Inf(Re(sum)); }
inline dotprecision InfIm(const cidotprecision &sum) { return Inf(Im(sum)); }
inline dotprecision SupRe(const cidotprecision &sum) { return Sup(Re(sum)); }
inline dotprecision SupIm(const cidotprecision &sum) { return Sup(Im(sum)); }

namespace xsc_detail {

inline int compare(const dotprecision &a, const dotprecision &b) {
    return fetch<std::int32_t>(hansen_accumulator_compare, a.handle(), b.handle());
}

// Adds `direction * rest`, one double of `rest` at a time. What lies below the smallest double is
// enclosed, if the sum can hold an interval.
template <class Value, class Direction>
void add_multiple(accumulator<Value> &sum, const Direction &direction, dotprecision rest) {
    for (;;) {
        const real piece = rnd(rest, compare(rest, dotprecision()) < 0 ? RND_UP : RND_DOWN);
        if (!piece) break;
        accumulate(sum, direction, piece);
        rest -= piece;
    }
    if (rnd(rest, RND_DOWN) == rnd(rest, RND_UP)) return;
    require<ERROR_DOT>(number<Value>::kind % 2 == 1 && AbsMax(interval(rest)) == minreal,
                       "a part is outside the range of doubles");
    const cinterval x(direction), y((interval(rest)));
    add_dot(sum.handle(), 1, &x, 1, &y, 1);
}

template <class Value, class Direction>
void add_width(accumulator<Value> &sum, const Direction &direction, const dotprecision &lo,
               const dotprecision &hi) {
    require<ERROR_INTERVAL_EMPTY_INTERVAL>(compare(lo, hi) <= 0,
                                           "the lower bound lies above the upper bound");
    add_multiple(sum, direction * interval(0, 1), hi - lo);
}

// The relations of two sums. Those of intervals mean inclusion; complex points have no order.
inline bool same(const dotprecision &a, const dotprecision &b) { return compare(a, b) == 0; }
inline bool same(const idotprecision &a, const idotprecision &b) {
    return same(Inf(a), Inf(b)) && same(Sup(a), Sup(b));
}
template <class Value> bool same(const accumulator<Value> &a, const accumulator<Value> &b) {
    return same(Re(a), Re(b)) && same(Im(a), Im(b));
}

inline bool below(const dotprecision &a, const dotprecision &b, bool strictly) {
    return compare(a, b) < (strictly ? 0 : 1);
}
inline bool below(const idotprecision &a, const idotprecision &b, bool strictly) {
    return below(Inf(b), Inf(a), strictly) && below(Sup(a), Sup(b), strictly);
}
inline bool below(const cidotprecision &a, const cidotprecision &b, bool strictly) {
    return below(Re(a), Re(b), strictly) && below(Im(a), Im(b), strictly);
}

} // namespace xsc_detail

// These complete a sum that holds its first argument: from bounds (true) or from parts (false).
inline void join(idotprecision &sum, const dotprecision &lo, const dotprecision &hi, std::true_type) {
    xsc_detail::add_width(sum, real(1), lo, hi);
}
inline void join(cidotprecision &sum, const cdotprecision &lo, const cdotprecision &hi, std::true_type) {
    xsc_detail::add_width(sum, real(1), Re(lo), Re(hi));
    xsc_detail::add_width(sum, complex(0, 1), Im(lo), Im(hi));
}
inline void join(cdotprecision &sum, const dotprecision &, const dotprecision &im, std::false_type) {
    xsc_detail::add_multiple(sum, complex(0, 1), im);
}
inline void join(cidotprecision &sum, const idotprecision &, const idotprecision &im, std::false_type) {
    xsc_detail::add_multiple(sum, complex(0, 1), Inf(im));
    xsc_detail::add_width(sum, complex(0, 1), Inf(im), Sup(im));
}

#define HANSEN_CXSC_RELATION(op, ...)                                 \
    template <class A, class B, class Sum = xsc_detail::sum_of<A, B>> \
    bool operator op(const A &x, const B &y) {                        \
        using namespace xsc_detail;                                   \
        const Sum a(x), b(y);                                         \
        return __VA_ARGS__;                                           \
    }
HANSEN_CXSC_RELATION(==, same(a, b))
HANSEN_CXSC_RELATION(!=, !same(a, b))
HANSEN_CXSC_RELATION(<, below(a, b, true))
HANSEN_CXSC_RELATION(<=, below(a, b, false))
HANSEN_CXSC_RELATION(>, below(b, a, true))
HANSEN_CXSC_RELATION(>=, below(b, a, false))
#undef HANSEN_CXSC_RELATION

namespace xsc_detail {

// The hull of two sums, or else their intersection.
inline idotprecision lattice(const idotprecision &a, const idotprecision &b, bool hull) {
    return idotprecision(Inf((Inf(a) < Inf(b)) == hull ? a : b), Sup((Sup(a) > Sup(b)) == hull ? a : b));
}
inline cidotprecision lattice(const cidotprecision &a, const cidotprecision &b, bool hull) {
    return cidotprecision(lattice(Re(a), Re(b), hull), lattice(Im(a), Im(b), hull));
}

} // namespace xsc_detail

template <class A, class B, class Sum = xsc_detail::sum_of<xsc_detail::sum_of<A, B>, interval>>
Sum operator|(const A &a, const B &b) {
    return xsc_detail::lattice(Sum(a), Sum(b), true);
}
template <class A, class B, class Sum = xsc_detail::sum_of<xsc_detail::sum_of<A, B>, interval>>
Sum operator&(const A &a, const B &b) {
    return xsc_detail::lattice(Sum(a), Sum(b), false);
}

#define HANSEN_CXSC_SET_PART(name, type_of, first, second)                                          \
    template <class Value, class T> accumulator<Value> &name(accumulator<Value> &sum, const T &x) { \
        const accumulator<xsc_detail::type_of<Value>> part(x);                                      \
        return sum = accumulator<Value>(first, second);                                             \
    }
HANSEN_CXSC_SET_PART(SetInf, bound_of, part, Sup(sum))
HANSEN_CXSC_SET_PART(SetSup, bound_of, Inf(sum), part)
HANSEN_CXSC_SET_PART(SetRe, part_of, part, Im(sum))
HANSEN_CXSC_SET_PART(SetIm, part_of, Re(sum), part)
#undef HANSEN_CXSC_SET_PART

inline int sign(const dotprecision &sum) { return xsc_detail::compare(sum, dotprecision()); }
inline dotprecision abs(const dotprecision &sum) { return sign(sum) < 0 ? -sum : sum; }
inline dotprecision diam(const idotprecision &sum) { return Sup(sum) - Inf(sum); }
inline cdotprecision conj(const cdotprecision &sum) { return cdotprecision(Re(sum), -Im(sum)); }
inline bool operator!(const dotprecision &sum) { return sum == 0; }
inline bool operator!(const cdotprecision &sum) { return sum == 0; }
inline bool operator!(const idotprecision &sum) { return 0 <= sum; }
inline bool operator!(const cidotprecision &sum) { return 0 <= sum; }

inline idotprecision abs(const idotprecision &sum) {
    const idotprecision ends = abs(Inf(sum)) | abs(Sup(sum));
    return !sum ? ends | 0 : ends;
}

template <class... Parts> dotprecision _dotprecision(const Parts &...parts) { return dotprecision(parts...); }
template <class... Parts> idotprecision _idotprecision(const Parts &...parts) {
    return idotprecision(parts...);
}
template <class... Parts> cdotprecision _cdotprecision(const Parts &...parts) {
    return cdotprecision(parts...);
}
template <class... Parts> cidotprecision _cidotprecision(const Parts &...parts) {
    return cidotprecision(parts...);
}

} // namespace cxsc

#endif
