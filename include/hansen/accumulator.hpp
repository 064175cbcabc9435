// Exact sums and dot products.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_ACCUMULATOR_HPP
#define HANSEN_ACCUMULATOR_HPP

#include "array.hpp"
#include "complex_interval.hpp"

namespace hansen {

/// An exact sum of real and complex numbers and intervals, and of their products. It is rounded only when read.
class accumulator : public detail::owner<hansen_accumulator, hansen_accumulator_free> {
public:
    accumulator() : owner(hansen_accumulator_new) {}
    accumulator(const accumulator &other) : accumulator() { check(hansen_accumulator_copy(other.get(), get())); }
    accumulator(accumulator &&) = default;
    accumulator &operator=(const accumulator &other) { return *this = accumulator(other); }
    accumulator &operator=(accumulator &&) = default;

    void clear() { check(hansen_accumulator_clear(get())); }
    void negate() { check(hansen_accumulator_negate(get())); }

    /// A number that is no double is added as the interval around it.
    template <class T, detail::when_number<T> = 0> accumulator &operator+=(T x) { return *this += interval(x); }
    accumulator &operator+=(double x) { return checked(hansen_accumulator_add(get(), x)); }
    accumulator &operator+=(interval a) { return checked(hansen_accumulator_add_interval(get(), a)); }
    accumulator &operator+=(complex_interval a) { return checked(hansen_accumulator_add_complex_interval(get(), a)); }
    accumulator &operator+=(const accumulator &sum) { return checked(hansen_accumulator_add_sum(get(), sum.get())); }

    template <class T, detail::when_number<T> = 0> accumulator &operator-=(T x) { return *this -= interval(x); }
    accumulator &operator-=(interval a) { return *this += -a; }
    accumulator &operator-=(complex_interval a) { return *this += -a; }
    accumulator &operator-=(const accumulator &sum) { return checked(hansen_accumulator_sub_sum(get(), sum.get())); }

    template <class A, class B, detail::when_number<A> = 0, detail::when_number<B> = 0>
    accumulator &add_product(A a, B b) {
        return add_product(interval(a), interval(b));
    }
    accumulator &add_product(double a, double b) { return checked(hansen_accumulator_add_product(get(), a, b)); }
    template <class = void> accumulator &add_product(interval a, interval b) { return add_dot({&a, 1}, {&b, 1}); }
    template <class A, class B,
              detail::when<!(std::is_convertible<A, interval>::value && std::is_convertible<B, interval>::value)> = 0>
    accumulator &add_product(const A &a, const B &b) {
        const complex_interval factors[] = {a, b};
        return add_dot({factors, 1}, {factors + 1, 1});
    }

    /// Adds the sum of `a[i] * b[i]`. No factor is conjugated.
    accumulator &add_dot(strided<const double> a, strided<const double> b) {
        return add_dot_by(hansen_accumulator_add_dot, a, b);
    }
    accumulator &add_dot(strided<const interval> a, strided<const interval> b) {
        return add_dot_by(hansen_accumulator_add_interval_dot, a, b);
    }
    accumulator &add_dot(strided<const std::complex<double>> a, strided<const std::complex<double>> b) {
        return add_dot_by(hansen_accumulator_add_complex_dot, a, b);
    }
    accumulator &add_dot(strided<const complex_interval> a, strided<const complex_interval> b) {
        return add_dot_by(hansen_accumulator_add_complex_interval_dot, a, b);
    }

    /// Parts and bounds of the sum, still exact.
    accumulator real() const { return part(HANSEN_PART_REAL); }
    accumulator imag() const { return part(HANSEN_PART_IMAGINARY); }
    accumulator lower() const { return part(HANSEN_PART_LOWER); }
    accumulator upper() const { return part(HANSEN_PART_UPPER); }

    /// Throws unless the sum is one real number.
    double round(rounding direction = rounding::nearest) const {
        return detail::result<double>(hansen_accumulator_round, get(), detail::code(direction));
    }
    std::complex<double> round_complex(rounding direction = rounding::nearest) const {
        return detail::from_c(
            detail::result<hansen_complex>(hansen_accumulator_round_complex, get(), detail::code(direction)));
    }
    interval enclose() const { return detail::result<hansen_interval>(hansen_accumulator_enclose, get()); }
    complex_interval enclose_complex() const {
        return detail::result<hansen_complex_interval>(hansen_accumulator_enclose_complex, get());
    }

private:
    accumulator &checked(hansen_status outcome) {
        check(outcome);
        return *this;
    }

    template <class Function, class T> accumulator &add_dot_by(Function add, strided<T> a, strided<T> b) {
        return checked(
            add(get(), detail::common_size(a, b), detail::c_array(a), a.stride(), detail::c_array(b), b.stride()));
    }

    accumulator part(std::int32_t which) const {
        accumulator out;
        check(hansen_accumulator_part(get(), which, out.get()));
        return out;
    }
};

/// -1, 0 or 1 as the exact sum `a` is below, equal to or above `b`. Throws unless each is one real number.
inline int compare(const accumulator &a, const accumulator &b) {
    return detail::result<std::int32_t>(hansen_accumulator_compare, a.get(), b.get());
}

} // namespace hansen

#endif
