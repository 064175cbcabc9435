// Ranges, derivatives and zeros of formulas.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_FORMULA_HPP
#define HANSEN_FORMULA_HPP

#include "interval.hpp"
#include "matrix.hpp"

namespace hansen {

enum class arithmetic : std::int32_t {
    interval = HANSEN_ARITHMETIC_INTERVAL,
    generalized_taylor = HANSEN_ARITHMETIC_GENERALIZED_TAYLOR,
    generalized_minimax = HANSEN_ARITHMETIC_GENERALIZED_MINIMAX,
    affine_min_range = HANSEN_ARITHMETIC_AFFINE_MIN_RANGE,
    affine_chebyshev = HANSEN_ARITHMETIC_AFFINE_CHEBYSHEV
};

/// Contains every value of `expression` when each variable `names[i]` lies in `ranges[i]`.
inline interval enclose(detail::text expression, const std::vector<std::string> &names, view<const interval> ranges,
                        arithmetic how) {
    detail::require_size("the number of ranges", ranges.size(), detail::size_of(names));
    return detail::result<hansen_interval>(hansen_enclose, expression, ranges.size(), detail::c_strings(names).data(),
                                           detail::c_array(ranges.data()), detail::code(how));
}

struct range_bounds {
    /// Contains every value.
    interval outer;
    /// Each member is a value; it may be empty.
    interval inner;
    bool converged;
};

/// A parsed formula in a fixed list of variables. A `box` has one range for each.
class formula : public detail::owner<hansen_formula, hansen_formula_free> {
public:
    formula(detail::text expression, const std::vector<std::string> &names)
        : owner(hansen_formula_new, expression, detail::size_of(names), detail::c_strings(names).data()) {}

    interval enclose(view<const interval> box, arithmetic how) const {
        return detail::result<hansen_interval>(hansen_formula_enclose, get(), box.size(), detail::c_array(box.data()),
                                               detail::code(how));
    }

    /// Bisects until `wid(outer) <= (1 + relative) * wid(inner) + absolute`, or for `max_boxes` boxes.
    range_bounds bound(view<const interval> box, double absolute, double relative, std::int64_t max_boxes) const {
        hansen_interval outer, inner;
        const bool converged =
            detail::result<std::int32_t>(hansen_formula_bound, get(), box.size(), detail::c_array(box.data()), absolute,
                                         relative, max_boxes, &outer, &inner) != 0;
        return {outer, inner, converged};
    }

    std::vector<interval> gradient(view<const interval> box, arithmetic how) const {
        return detail::array_result<interval>(box.size(), hansen_formula_gradient, get(), box.size(),
                                              detail::c_array(box.data()), detail::code(how));
    }

    matrix<interval> hessian(view<const interval> box, arithmetic how) const {
        matrix<interval> out(box.size(), box.size());
        check(hansen_formula_hessian(get(), box.size(), detail::c_array(box.data()), detail::code(how),
                                     detail::c_array(out.data()), out.ld()));
        return out;
    }

    /// A narrow box, found from `start`, in which the gradient vanishes at exactly one point.
    std::vector<interval> find_stationary_point(view<const double> start) const {
        return detail::array_result<interval>(start.size(), hansen_formula_find_stationary_point, get(), start.size(),
                                              start.data());
    }
};

/// A narrow box, found from `start`, in which the equations `formula = 0` have exactly one solution.
inline std::vector<interval> find_zero(view<const formula> equations, view<const double> start) {
    detail::require_size("the size of start", start.size(), equations.size());
    return detail::array_result<interval>(start.size(), hansen_formula_find_zero, start.size(),
                                          detail::handles_of(equations).data(), start.data());
}

} // namespace hansen

#endif
