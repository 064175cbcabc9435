// Text and streams. Intervals are rounded outward in both directions.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_STREAM_HPP
#define HANSEN_STREAM_HPP

#include <istream>
#include <ostream>

#include "complex_interval.hpp"

namespace hansen {

/// Like printf's %g, %e, %f and %a.
enum class notation : std::int32_t {
    general = HANSEN_NOTATION_GENERAL,
    scientific = HANSEN_NOTATION_SCIENTIFIC,
    fixed = HANSEN_NOTATION_FIXED,
    exact = HANSEN_NOTATION_EXACT
};

inline std::string to_string(interval a, notation style = notation::general, std::int64_t precision = 17) {
    return detail::text_result(hansen_interval_format, a, detail::code(style), precision);
}

template <class = void>
std::string to_string(complex_interval a, notation style = notation::general, std::int64_t precision = 17) {
    return detail::text_result(hansen_complex_interval_format, a, detail::code(style), precision);
}

/// A number, rounded in a direction.
inline std::string format_double(detail::exact x, notation style, std::int64_t precision, rounding direction) {
    return detail::text_result(hansen_double_format, x, detail::code(style), precision, detail::code(direction));
}

namespace detail {

template <class T> std::ostream &write(std::ostream &out, const T &value) {
    const bool fixed = (out.flags() & std::ios::fixed) != 0, scientific = (out.flags() & std::ios::scientific) != 0;
    const notation style = fixed ? (scientific ? notation::exact : notation::fixed)
                                 : (scientific ? notation::scientific : notation::general);
    return out << to_string(value, style, out.precision() < 0 ? 6 : out.precision());
}

/// One literal: up to the bracket that closes it, or up to a separator.
inline std::string read_literal(std::istream &in) {
    std::string literal;
    const std::istream::sentry skips_blanks(in);
    if (!skips_blanks) return literal;
    const char closing = in.peek() == '[' ? ']' : in.peek() == '(' ? ')' : '\0';
    for (int next = in.peek(); next != std::istream::traits_type::eof(); next = in.peek()) {
        if (!closing && std::strchr(" \t\n\v\f\r,;()[]{}", next)) break;
        literal += static_cast<char>(in.get());
        if (next == closing) break;
    }
    return literal;
}

/// Bad text sets failbit and leaves the value that `parse` assigns to as it was.
template <class Parse> std::istream &read(std::istream &in, Parse parse) {
    const std::string literal = read_literal(in);
    try {
        parse(literal);
    } catch (const error &) {
        in.setstate(std::ios::failbit);
    }
    return in;
}

} // namespace detail

inline std::ostream &operator<<(std::ostream &out, interval a) { return detail::write(out, a); }
inline std::ostream &operator<<(std::ostream &out, complex_interval a) { return detail::write(out, a); }

inline std::istream &operator>>(std::istream &in, interval &a) {
    return detail::read(in, [&](detail::text literal) { a = interval(literal); });
}
inline std::istream &operator>>(std::istream &in, complex_interval &a) {
    return detail::read(in, [&](detail::text literal) { a = complex_interval(literal); });
}

} // namespace hansen

#endif
