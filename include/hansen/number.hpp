// Built-in numbers as doubles, never rounded silently. The library does any rounding, from exact text.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_NUMBER_HPP
#define HANSEN_NUMBER_HPP

#include <cstdio>
#include <cstring>
#include <limits>

#include "call.hpp"

namespace hansen {

enum class rounding : std::int32_t {
    nearest = HANSEN_ROUNDING_NEAREST,
    down = HANSEN_ROUNDING_DOWN,
    up = HANSEN_ROUNDING_UP,
    toward_zero = HANSEN_ROUNDING_TOWARD_ZERO
};

/// The number in `text`, rounded in a direction.
inline double parse_double(detail::text text, rounding direction) {
    return detail::result<double>(hansen_double_parse, text, detail::code(direction));
}

namespace detail {

template <class T>
struct is_number
    : std::integral_constant<bool, std::is_integral<T>::value || std::is_same<T, float>::value ||
                                       std::is_same<T, double>::value || std::is_same<T, long double>::value> {};

template <class T> using when_number = when<is_number<T>::value>;
template <class T> using when_integer = when<std::is_integral<T>::value>;

inline std::uint64_t bits_of(double x) noexcept {
    std::uint64_t bits;
    std::memcpy(&bits, &x, sizeof bits);
    return bits;
}

/// From the bits, because -Ofast takes std::isfinite to be true.
inline bool is_finite(double x) noexcept { return (bits_of(x) >> 52 & 0x7ff) != 0x7ff; }

inline double rounded(double x, rounding) noexcept { return x; }

inline double rounded(float x, rounding direction) {
    std::uint32_t bits;
    std::memcpy(&bits, &x, sizeof bits);
    const std::uint32_t magnitude = bits & 0x7fffffff;
    if (magnitude == 0 || (0x800000 <= magnitude && magnitude <= 0x7f800000)) return static_cast<double>(x);
    // Under flush-to-zero the processor would turn a subnormal into 0.
    char digits[24];
    std::snprintf(digits, sizeof digits, "%s0x%xp-149", bits == magnitude ? "" : "-", magnitude);
    return parse_double(magnitude < 0x800000 ? digits : "nan", direction);
}

inline double rounded(const long double &x, rounding direction) {
    char printed[64];
    std::snprintf(printed, sizeof printed, "%La", x);
    // The locale chooses the radix character, which may take several bytes.
    std::string digits;
    for (const char *next = printed; *next != '\0'; ++next) {
        if (std::strchr("0123456789abcdefinpx+-", *next)) {
            digits += *next;
        } else if (digits.find('.') == std::string::npos) {
            digits += '.';
        }
    }
    return parse_double(digits, direction);
}

template <class T, when_integer<T> = 0> double rounded(T integer, rounding direction) {
    using wide = decltype(integer + std::int64_t());
    wide n = integer;
    // Every integer of up to 53 bits is a double.
    if (n / (wide(1) << 53) == 0) return static_cast<double>(static_cast<std::int64_t>(n));
    std::string digits;
    const char *const sign = n > 0 ? "" : "-";
    for (; n != 0; n /= 10) digits.insert(digits.begin(), "9876543210123456789"[9 + static_cast<int>(n % 10)]);
    return parse_double(sign + digits, direction);
}

/// An argument that the C API takes as an exact double.
class exact {
public:
    template <class T, when_number<T> = 0> exact(T x) : value_(rounded(x, rounding::down)) {
        if (bits_of(value_) != bits_of(rounded(x, rounding::up))) {
            throw error(status::invalid_argument, "the number is not exactly a double; pass it as an interval");
        }
    }
    operator double() const noexcept { return value_; }

private:
    double value_;
};

/// An integer exponent. Unlike std::int64_t, it does not take 0.5 as 0.
class exponent {
public:
    template <class T, when_integer<T> = 0> exponent(T n) : value_(static_cast<std::int64_t>(n)) {
        if (static_cast<T>(value_) != n || (value_ > 0) != (n > T())) {
            throw error(status::limit_exceeded, "the exponent does not fit in 64 bits with a sign");
        }
    }
    operator std::int64_t() const noexcept { return value_; }

private:
    std::int64_t value_;
};

} // namespace detail
} // namespace hansen

#endif
