// Hansen's generalized intervals, real and complex.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_GENERALIZED_HPP
#define HANSEN_GENERALIZED_HPP

#include "form.hpp"

namespace hansen {
namespace detail {

struct generalized_calls {
    HANSEN_DETAIL_FORM_CALLS(hansen_generalized)
    using enclosure = interval;
    using point = double;
    static hansen_status mixed_point(std::int32_t operation, const handle *x, point c, handle *out) {
        return hansen_generalized_mixed_double(operation, x, c, out);
    }
};

struct complex_generalized_calls {
    HANSEN_DETAIL_FORM_CALLS(hansen_complex_generalized)
    using enclosure = complex_interval;
    using point = std::complex<double>;
    static hansen_status mixed_point(std::int32_t operation, const handle *x, point c, handle *out) {
        return hansen_complex_generalized_mixed_complex(operation, x, hansen_complex{c.real(), c.imag()}, out);
    }
};

} // namespace detail

/// For all parameter values `p`, the quantity lies in `centre + sum coefficient_i * (p_i - mid_i)`.
class generalized : public detail::form<generalized, detail::generalized_calls> {
public:
    generalized() {}
    /// A constant: one unknown number in `c`, of which no dependence is tracked.
    template <class T, detail::when<std::is_convertible<T, interval>::value> = 0> generalized(const T &c) : form(c) {}

    /// The parameter `index` of `set`.
    static generalized variable(const parameters &set, std::int64_t index) {
        return make(hansen_generalized_variable, set.get(), index);
    }

    /// What the same operations give on intervals.
    interval plain() const { return detail::result<hansen_interval>(hansen_generalized_plain, get()); }
    /// The range of the linear form alone.
    interval reduced() const { return detail::result<hansen_interval>(hansen_generalized_reduced, get()); }
    interval centre() const { return detail::result<hansen_interval>(hansen_generalized_centre, get()); }

    /// The size of the four vectors below. A parameter without a term has coefficient and derivative 0.
    std::int64_t term_count() const { return detail::result<std::int64_t>(hansen_generalized_term_count, get()); }
    std::vector<std::int64_t> indices() const { return terms<std::int64_t>(hansen_generalized_indices); }
    std::vector<interval> coefficients() const { return terms<interval>(hansen_generalized_coefficients); }
    std::vector<double> radii() const { return terms<double>(hansen_generalized_radii); }
    /// Contains the partial derivatives throughout the box; the coefficients need not.
    std::vector<interval> gradient() const { return terms<interval>(hansen_generalized_gradient); }

    HANSEN_DETAIL_FORM_COMPARISONS(generalized)

private:
    template <class T, class Function> std::vector<T> terms(Function function) const {
        return detail::array_result<T>(term_count(), function, get());
    }
};

#define HANSEN_DEFINE(name, NAME) HANSEN_DETAIL_FORM_BINARY(generalized, name, NAME)
HANSEN_DETAIL_BINARY_FUNCTIONS(HANSEN_DEFINE)
#undef HANSEN_DEFINE

/// A generalized interval for each part, over real parameters. Functions take their principal values.
class complex_generalized : public detail::form<complex_generalized, detail::complex_generalized_calls> {
public:
    complex_generalized() {}
    template <class T, detail::when<std::is_convertible<T, complex_interval>::value> = 0>
    complex_generalized(const T &c) : form(c) {}
    template <class T, detail::when<std::is_same<T, generalized>::value> = 0>
    complex_generalized(const T &re) : complex_generalized(re, generalized()) {}
    complex_generalized(const generalized &re, const generalized &im) {
        check(hansen_complex_generalized_from_parts(re.get(), im.get(), get()));
    }

    generalized real() const { return generalized::make(hansen_complex_generalized_re, get()); }
    generalized imag() const { return generalized::make(hansen_complex_generalized_im, get()); }
};

HANSEN_DETAIL_FORM_BINARY(complex_generalized, pow, POW)

template <class Z, detail::when<std::is_same<Z, complex_generalized>::value> = 0> Z conj(const Z &z) {
    return Z::make(hansen_complex_generalized_conj, z.get());
}
template <class Z, detail::when<std::is_same<Z, complex_generalized>::value> = 0> generalized real(const Z &z) {
    return z.real();
}
template <class Z, detail::when<std::is_same<Z, complex_generalized>::value> = 0> generalized imag(const Z &z) {
    return z.imag();
}

} // namespace hansen

namespace std {
template <> class numeric_limits<hansen::generalized> : public hansen::detail::limits<hansen::generalized> {};
} // namespace std

#endif
