// Affine forms.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_AFFINE_HPP
#define HANSEN_AFFINE_HPP

#include <array>

#include "form.hpp"
#include "matrix.hpp"

namespace hansen {
namespace detail {

struct affine_calls {
    HANSEN_DETAIL_FORM_CALLS(hansen_affine)
    using enclosure = interval;
    using point = double;
    static hansen_status mixed_point(std::int32_t operation, const handle *x, point c, handle *out) {
        return hansen_affine_mixed_double(operation, x, c, out);
    }
};

} // namespace detail

/// The quantity lies within `error` of `centre + sum coefficient_i * e_i`, where each noise symbol `e_i` is an
/// unknown in [-1, 1] that all forms of a parameter set share.
class affine : public detail::form<affine, detail::affine_calls> {
public:
    affine() {}
    /// A constant: one unknown number in `c`, of which no dependence is tracked.
    template <class T, detail::when<std::is_convertible<T, interval>::value> = 0> affine(const T &c) : form(c) {}

    /// The parameter `index` of `set`.
    static affine variable(const parameters &set, std::int64_t index) {
        return make(hansen_affine_variable, set.get(), index);
    }

    double centre() const { return detail::result<double>(hansen_affine_centre, get()); }
    double error() const { return detail::result<double>(hansen_affine_error, get()); }

    std::int64_t term_count() const { return detail::result<std::int64_t>(hansen_affine_term_count, get()); }
    /// The symbol of a parameter is its index, and those of errors count up from 2^31.
    std::vector<std::int64_t> symbols() const {
        return detail::array_result<std::int64_t>(term_count(), hansen_affine_symbols, get());
    }
    std::vector<double> coefficients() const {
        return detail::array_result<double>(term_count(), hansen_affine_coefficients, get());
    }

    HANSEN_DETAIL_FORM_COMPARISONS(affine)
};

#define HANSEN_DEFINE(name, NAME) HANSEN_DETAIL_FORM_BINARY(affine, name, NAME)
HANSEN_DETAIL_BINARY_FUNCTIONS(HANSEN_DEFINE)
#undef HANSEN_DEFINE

namespace detail {

template <class Function, class T>
std::vector<affine> affine_product(Function multiply, matrix_view<T> a, view<const affine> x) {
    require_size("the size of x", x.size(), a.cols());
    std::vector<affine> out(static_cast<std::size_t>(a.rows()));
    check(multiply(a.rows(), a.cols(), c_array(a.pointer()), a.ld(), handles_of(x).data(),
                   handles_of(view<affine>(out)).data()));
    return out;
}

} // namespace detail

/// `a * x`, with at most one new noise symbol for each row.
inline std::vector<affine> matvec(matrix_view<double> a, view<const affine> x) {
    return detail::affine_product(hansen_affine_matvec, a, x);
}
template <class = void> std::vector<affine> matvec(matrix_view<interval> a, view<const affine> x) {
    return detail::affine_product(hansen_affine_interval_matvec, a, x);
}

/// Leaves the forms with at most `limit` error symbols between them. No range changes.
inline void reduce_symbols(view<affine> forms, std::int64_t limit) {
    check(hansen_affine_reduce(forms.size(), detail::handles_of(forms).data(), limit));
}

/// The vertices, counterclockwise, of a polygon that contains every joint value of `x` and `y`.
inline std::vector<std::array<double, 2>> zonotope(const affine &x, const affine &y) {
    std::int64_t count = detail::result<std::int64_t>(hansen_affine_zonotope, x.get(), y.get(), nullptr, 0);
    std::vector<std::array<double, 2>> vertices(static_cast<std::size_t>(count));
    static_assert(sizeof vertices[0] == 2 * sizeof(double), "the layouts differ");
    check(hansen_affine_zonotope(x.get(), y.get(), reinterpret_cast<double *>(vertices.data()), 2 * count, &count));
    return vertices;
}

} // namespace hansen

namespace std {
template <> class numeric_limits<hansen::affine> : public hansen::detail::limits<hansen::affine> {};
} // namespace std

#endif
