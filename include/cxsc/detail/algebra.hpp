// Operations on dense arrays. Every element of a product is an exact sum, rounded once.
#ifndef HANSEN_CXSC_ALGEBRA_HPP
#define HANSEN_CXSC_ALGEBRA_HPP

#include "arrays.hpp"

namespace cxsc {
namespace xsc_detail {

template <class T> using plain = typename std::decay<T>::type;
template <class T> const T &some();

template <class Result, int Rank, class Element>
dense_array<Result, Rank> tabulate(const shape &bounds, Element element) {
    dense_array<Result, Rank> result(bounds);
    result.each([&](int i, int j) { result.at(i, j) = element(i, j); });
    return result;
}

// Whether the arrays have the same size and `holds(i, j)` everywhere.
template <class T, int Rank, class Predicate>
bool everywhere(const dense<T, Rank> &a, const shape &other, Predicate holds) {
    bool all = a.bounds.fits(other);
    if (all) a.each([&](int i, int j) { all = all && holds(i, j); });
    return all;
}

// The bounds of an elementwise result: those of the left operand, unless two matrices disagree.
template <int Rank> shape common_bounds(const indexed<Rank> &left, const indexed<Rank> &right) {
    const shape a = left.bounds, b = right.bounds;
    a.require_fit(b);
    return Rank == 1 || (a.rows.lb == b.rows.lb && a.cols.lb == b.cols.lb)
               ? a
               : shape{{1, a.rows.size}, {1, a.cols.size}};
}

// The array itself, or a copy with wider elements.
template <class T, int Rank> const dense<T, Rank> &widened(const dense<T, Rank> &a, const T *) { return a; }
template <class T, int Rank, class U>
only_if<!std::is_same<T, U>::value, dense_array<T, Rank>> widened(const dense<U, Rank> &a, const T *) {
    return dense_array<T, Rank>(a);
}

// A vector is a row on the left of a product, and a column on the right.
template <int Left, int Right> shape product_bounds(const indexed<Left> &a, const indexed<Right> &b) {
    const shape left = Left == 1 ? a.bounds.transposed() : a.bounds;
    require<OP_WITH_WRONG_DIM>(left.cols.size == b.bounds.rows.size, "the inner sizes of the factors differ");
    return Left == 1 ? shape{b.bounds.cols, left.rows} : shape{left.rows, b.bounds.cols};
}

} // namespace xsc_detail

#define HANSEN_CXSC_ELEMENTWISE(op)                                                                        \
    template <class A, class B, int Rank,                                                                  \
              class Result = decltype(xsc_detail::some<A>() op xsc_detail::some<B>())>                     \
    dense_array<Result, Rank> operator op(const dense<A, Rank> &a, const dense<B, Rank> &b) {              \
        return xsc_detail::tabulate<Result, Rank>(xsc_detail::common_bounds(a, b),                         \
                                                  [&](int i, int j) { return a.at(i, j) op b.at(i, j); }); \
    }
HANSEN_CXSC_ELEMENTWISE(+)
HANSEN_CXSC_ELEMENTWISE(-)
HANSEN_CXSC_ELEMENTWISE(|)
HANSEN_CXSC_ELEMENTWISE(&)
#undef HANSEN_CXSC_ELEMENTWISE

#define HANSEN_CXSC_SCALING(op)                                                              \
    template <class T, int Rank, class S, class Result = xsc_detail::joined<T, S>>           \
    dense_array<Result, Rank> operator op(const dense<T, Rank> &a, const S &x) {             \
        return xsc_detail::tabulate<Result, Rank>(                                           \
            a.bounds, [&](int i, int j) { return a.at(i, j) op xsc_detail::scalar<S>(x); }); \
    }
HANSEN_CXSC_SCALING(*)
HANSEN_CXSC_SCALING(/)
#undef HANSEN_CXSC_SCALING

template <class S, class T, int Rank>
dense_array<xsc_detail::joined<S, T>, Rank> operator*(const S &x, const dense<T, Rank> &a) {
    return a * x;
}

// A relation holds for arrays if it holds for all their elements.
#define HANSEN_CXSC_RELATION(op)                                                                            \
    template <class A, class B, int Rank>                                                                   \
    bool operator op(const dense<A, Rank> &a, const dense<B, Rank> &b) {                                    \
        return xsc_detail::everywhere(a, b.bounds, [&](int i, int j) { return a.at(i, j) op b.at(i, j); }); \
    }                                                                                                       \
    template <class T, int Rank, class S, class = xsc_detail::scalar<S>>                                    \
    bool operator op(const dense<T, Rank> &a, const S &x) {                                                 \
        return xsc_detail::everywhere(a, a.bounds, [&](int i, int j) { return a.at(i, j) op x; });          \
    }                                                                                                       \
    template <class S, class T, int Rank, class = xsc_detail::scalar<S>>                                    \
    bool operator op(const S &x, const dense<T, Rank> &a) {                                                 \
        return xsc_detail::everywhere(a, a.bounds, [&](int i, int j) { return x op a.at(i, j); });          \
    }
HANSEN_CXSC_RELATION(==)
HANSEN_CXSC_RELATION(<)
HANSEN_CXSC_RELATION(<=)
HANSEN_CXSC_RELATION(>)
HANSEN_CXSC_RELATION(>=)
#undef HANSEN_CXSC_RELATION

template <class T, int Rank> bool operator!(const dense<T, Rank> &a) {
    return xsc_detail::everywhere(a, a.bounds, [&](int i, int j) { return !a.at(i, j); });
}

// The functions of one argument that apply to each element, of dense and of sparse arrays.
#define HANSEN_CXSC_EACH_FUNCTION(define)                                                                    \
    define(operator+, +) define(operator-, -) define(abs, abs) define(absmax, AbsMax) define(absmin, AbsMin) \
        define(mid, mid) define(diam, diam) define(Inf, Inf) define(Sup, Sup) define(Re, Re) define(Im, Im)  \
            define(conj, conj) define(InfRe, InfRe) define(InfIm, InfIm) define(SupRe, SupRe)                \
                define(SupIm, SupIm)

#define HANSEN_CXSC_MAP(name, function)                                                                \
    template <class T, int Rank,                                                                       \
              class Result = xsc_detail::plain<decltype(function(xsc_detail::some<T>()))>>             \
    dense_array<Result, Rank> name(const dense<T, Rank> &a) {                                          \
        return xsc_detail::tabulate<Result, Rank>(a.bounds,                                            \
                                                  [&](int i, int j) { return function(a.at(i, j)); }); \
    }
HANSEN_CXSC_EACH_FUNCTION(HANSEN_CXSC_MAP)
#undef HANSEN_CXSC_MAP

template <int Rank> dense_array<int, Rank> abs(const dense<int, Rank> &a) {
    return xsc_detail::tabulate<int, Rank>(a.bounds, [&](int i, int j) { return std::abs(a.at(i, j)); });
}

#define HANSEN_CXSC_SET_PART(name)                                                                          \
    template <class T, class U, int Rank> void name(const dense<T, Rank> &a, const dense<U, Rank> &parts) { \
        a.bounds.require_fit(parts.bounds);                                                                 \
        a.each([&](int i, int j) { name(a.at(i, j), parts.at(i, j)); });                                    \
    }                                                                                                       \
    template <class T, int Rank, class S, class = xsc_detail::scalar<S>>                                    \
    void name(const dense<T, Rank> &a, S part) {                                                            \
        a.each([&](int i, int j) { name(a.at(i, j), part); });                                              \
    }
HANSEN_CXSC_SET_PART(SetInf)
HANSEN_CXSC_SET_PART(SetSup)
HANSEN_CXSC_SET_PART(UncheckedSetInf)
HANSEN_CXSC_SET_PART(UncheckedSetSup)
HANSEN_CXSC_SET_PART(SetRe)
HANSEN_CXSC_SET_PART(SetIm)
#undef HANSEN_CXSC_SET_PART

template <class A, class B, int Rank> int in(const dense<A, Rank> &a, const dense<B, Rank> &b) {
    return xsc_detail::everywhere(a, b.bounds, [&](int i, int j) { return in(a.at(i, j), b.at(i, j)); });
}

template <class T, int Rank> int in(const real &x, const dense<T, Rank> &a) { return x <= a; }
template <class T, int Rank> int Zero(const dense<T, Rank> &a) { return a == 0; }

template <class T, int Rank> int Disjoint(const dense<T, Rank> &a, const dense<T, Rank> &b) {
    a.bounds.require_fit(b.bounds);
    return !xsc_detail::everywhere(a, b.bounds,
                                   [&](int i, int j) { return !Disjoint(a.at(i, j), b.at(i, j)); });
}

template <int Rank> int UlpAcc(const dense<interval, Rank> &a, int ulps) {
    return xsc_detail::everywhere(a, a.bounds, [&](int i, int j) { return UlpAcc(a.at(i, j), ulps); });
}

template <class T, int Rank> dense_array<T, Rank> Blow(const dense<T, Rank> &a, const real &epsilon) {
    return xsc_detail::tabulate<T, Rank>(a.bounds, [&](int i, int j) { return Blow(a.at(i, j), epsilon); });
}

template <int Rank> real MaxRelDiam(const dense<interval, Rank> &a) {
    real largest;
    a.each([&](int i, int j) { largest = max(largest, RelDiam(a.at(i, j))); });
    return largest;
}

template <class T> dense_array<T, 2> transp(const dense<T, 2> &a) {
    return a.template window<dense_view<T, 2>>(a.bounds.transposed(), 0, 0, true);
}

// Ones where the two indices are equal.
template <class T> dense_array<T, 2> Id(const dense<T, 2> &a) {
    return xsc_detail::tabulate<T, 2>(a.bounds,
                                      [&](int i, int j) { return int(Lb(a, ROW) + i == Lb(a, COL) + j); });
}

// Ostrowski's comparison matrix.
template <class T> rmatrix CompMat(const dense<T, 2> &a) {
    return xsc_detail::tabulate<real, 2>(a.bounds, [&](int i, int j) {
        const interval size(abs(a.at(i, j)));
        return i == j ? Inf(size) : -Sup(size);
    });
}

template <class Value, class A, class B, class T = xsc_detail::joined<A, B>>
xsc_detail::if_widens<T, Value> accumulate(accumulator<Value> &sum, const dense<A, 1> &a,
                                           const dense<B, 1> &b) {
    a.bounds.require_fit(b.bounds);
    const T *const type = nullptr;
    const auto &x = xsc_detail::widened(a, type);
    const auto &y = xsc_detail::widened(b, type);
    xsc_detail::add_dot(sum.handle(), VecLen(x), x.first, x.row_step, y.first, y.row_step);
}

// Adds the elements of a vector.
template <class Value, class T> void accumulate(accumulator<Value> &sum, const dense<T, 1> &v) {
    v.each([&](int i, int) { sum += v.at(i); });
}

template <class A, class B> xsc_detail::joined<A, B> operator*(const dense<A, 1> &a, const dense<B, 1> &b) {
    accumulator<xsc_detail::joined<A, B>> sum;
    accumulate(sum, a, b);
    return rnd(sum);
}

template <class A, int Left, class B, int Right, class T = xsc_detail::joined<A, B>>
xsc_detail::only_if<(Left + Right > 2), dense_array<T, Left + Right - 2>>
operator*(const dense<A, Left> &a, const dense<B, Right> &b) {
    using namespace xsc_detail;
    const T *const type = nullptr;
    const auto &x = widened(a, type);
    const auto &y = widened(b, type);
    const int depth = y.bounds.rows.size;
    return tabulate<T, Left + Right - 2>(product_bounds(a, b), [&](int i, int j) {
        T element;
        if (depth == 0) return element;
        hansen_accumulator *sum = scratch_sum();
        add_dot(sum, depth, &x.at(Left == 1 ? 0 : i), Left == 1 ? x.row_step : x.col_step,
                &y.at(0, Left == 1 ? i : j), y.row_step);
        round_sum(sum, element);
        return element;
    });
}

namespace xsc_detail {

// Dense and sparse arrays and their parts.
template <class T>
struct is_array : std::integral_constant<bool, std::is_base_of<indexed<1>, T>::value ||
                                                   std::is_base_of<indexed<2>, T>::value> {};

} // namespace xsc_detail

template <class A, class B>
xsc_detail::only_if<xsc_detail::is_array<A>::value || xsc_detail::is_array<B>::value, bool>
operator!=(const A &a, const B &b) {
    return !(a == b);
}

// The target keeps its index bounds, unless a product changes its size.
#define HANSEN_CXSC_UPDATE(op)                                                                     \
    template <class A, class B>                                                                    \
    xsc_detail::only_if<xsc_detail::is_array<xsc_detail::plain<A>>::value, xsc_detail::plain<A> &> \
    operator op##=(A &&a, const B &b) {                                                            \
        auto result = a op b;                                                                      \
        if (result.bounds.fits(a.bounds)) result.bounds = a.bounds;                                \
        return a = std::move(result);                                                              \
    }
HANSEN_CXSC_UPDATE(+)
HANSEN_CXSC_UPDATE(-)
HANSEN_CXSC_UPDATE(*)
HANSEN_CXSC_UPDATE(/)
HANSEN_CXSC_UPDATE(|)
HANSEN_CXSC_UPDATE(&)
#undef HANSEN_CXSC_UPDATE

// Adding a number adds it to every element.
template <class T, int Rank, class S, class = xsc_detail::scalar<S>>
auto operator+(const dense<T, Rank> &a, const S &x) -> dense_array<xsc_detail::joined<T, S>, Rank> {
    return a + (dense_array<xsc_detail::scalar<S>, Rank>(a.bounds) = x);
}
template <class T, int Rank, class S, class = xsc_detail::scalar<S>>
auto operator-(const dense<T, Rank> &a, const S &x) -> dense_array<xsc_detail::joined<T, S>, Rank> {
    return a + -xsc_detail::scalar<S>(x);
}

} // namespace cxsc

#endif
