// Intervals of variable precision.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_STAGGERED_HPP
#define HANSEN_STAGGERED_HPP

#include "accumulator.hpp"
#include "stream.hpp"

namespace hansen {

/// An interval of `length` components, from 1 to 40, each worth about 16 digits. A copy has the length of its
/// original, the result of an operator that of its longer operand, and `+=` keeps the length of its left side.
class staggered : public detail::owner<hansen_staggered, hansen_staggered_free> {
public:
    staggered(std::int64_t components, interval a) : staggered(components) {
        check(hansen_staggered_from_interval(a, get()));
    }
    staggered(std::int64_t components, detail::text literal) : staggered(components) {
        check(hansen_staggered_parse(literal, get()));
    }
    template <class T, detail::when_number<T> = 0>
    staggered(std::int64_t components, T x) : staggered(components, interval(x)) {}
    staggered(std::int64_t components, const accumulator &sum) : staggered(components) {
        check(hansen_staggered_from_accumulator(sum.get(), get()));
    }
    /// `a`, rounded outward to another length.
    staggered(std::int64_t components, const staggered &a) : staggered(components) {
        check(hansen_staggered_copy(a.get(), get()));
    }
    staggered(const staggered &a) : staggered(a.length(), a) {}
    staggered(staggered &&) = default;
    staggered &operator=(const staggered &a) { return *this = staggered(a); }
    staggered &operator=(staggered &&) = default;

    std::int64_t length() const { return detail::result<std::int64_t>(hansen_staggered_length, get()); }
    /// The tightest enclosure with double bounds.
    interval enclose() const { return detail::result<hansen_interval>(hansen_staggered_enclose, get()); }

#define HANSEN_DEFINE(op, name)                                                                            \
    staggered &operator op##=(const staggered &b) {                                                        \
        check(hansen_staggered_##name(get(), b.get(), get()));                                             \
        return *this;                                                                                      \
    }                                                                                                      \
    staggered &operator op##=(interval b) { return *this op## = staggered(length(), b); }                  \
    friend staggered operator op(const staggered &a, const staggered &b) {                                 \
        staggered out(a.length() < b.length() ? b.length() : a.length());                                  \
        check(hansen_staggered_##name(a.get(), b.get(), out.get()));                                       \
        return out;                                                                                        \
    }                                                                                                      \
    friend staggered operator op(const staggered &a, interval b) { return a op staggered(a.length(), b); } \
    friend staggered operator op(interval a, const staggered &b) { return staggered(b.length(), a) op b; }
    HANSEN_DEFINE(+, add)
    HANSEN_DEFINE(-, sub)
    HANSEN_DEFINE(*, mul)
    HANSEN_DEFINE(/, div)
#undef HANSEN_DEFINE

private:
    explicit staggered(std::int64_t components) : owner(hansen_staggered_new, components) {}
};

inline staggered operator+(staggered a) { return a; }
inline staggered operator-(staggered a) {
    check(hansen_staggered_neg(a.get(), a.get()));
    return a;
}
inline staggered sqrt(staggered a) {
    check(hansen_staggered_sqrt(a.get(), a.get()));
    return a;
}
inline double wid(const staggered &a) { return detail::result<double>(hansen_staggered_wid, a.get()); }

inline accumulator &operator+=(accumulator &sum, const staggered &a) {
    check(hansen_accumulator_add_staggered(sum.get(), a.get()));
    return sum;
}
inline accumulator &operator-=(accumulator &sum, const staggered &a) { return sum += -a; }

inline std::string to_string(const staggered &a, notation style, std::int64_t precision) {
    return detail::text_result(hansen_staggered_format, a.get(), detail::code(style), precision);
}
inline std::string to_string(const staggered &a, notation style = notation::general) {
    return to_string(a, style, 16 * a.length() + 1);
}
inline std::ostream &operator<<(std::ostream &out, const staggered &a) { return detail::write(out, a); }
/// Keeps the length of `a`.
inline std::istream &operator>>(std::istream &in, staggered &a) {
    return detail::read(in, [&](detail::text literal) { a = staggered(a.length(), literal); });
}

} // namespace hansen

#endif
