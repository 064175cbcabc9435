// The uncertain quantities that generalized and affine forms depend on.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_PARAMETERS_HPP
#define HANSEN_PARAMETERS_HPP

#include "interval.hpp"

namespace hansen {

/// How generalized forms take elementary functions.
enum class linearization : std::int32_t {
    taylor = HANSEN_LINEARIZATION_TAYLOR,
    minimax = HANSEN_LINEARIZATION_MINIMAX
};

/// How affine forms take elementary functions.
enum class approximation : std::int32_t {
    min_range = HANSEN_APPROXIMATION_MIN_RANGE,
    chebyshev = HANSEN_APPROXIMATION_CHEBYSHEV
};

/// How affine forms are multiplied.
enum class product : std::int32_t { fast = HANSEN_PRODUCT_FAST, sharp = HANSEN_PRODUCT_SHARP };

/// Which affine operations give their error a new noise symbol.
enum class new_symbols : std::int32_t {
    all = HANSEN_NEW_SYMBOLS_ALL,
    nonlinear = HANSEN_NEW_SYMBOLS_NONLINEAR,
    none = HANSEN_NEW_SYMBOLS_NONE
};

/// Forms keep their set alive, so this object may go first. Forms of different sets cannot be combined.
class parameters : public detail::owner<hansen_parameters, hansen_parameters_free> {
public:
    parameters() : owner(hansen_parameters_new) {}

    /// Returns the index of the new parameter.
    std::int64_t add(detail::text label, interval values) {
        return detail::result<std::int64_t>(hansen_parameters_add, get(), label, values);
    }
    std::int64_t add(interval values) { return add("", values); }

    std::int64_t size() const { return detail::result<std::int64_t>(hansen_parameters_count, get()); }
    interval range(std::int64_t index) const {
        return detail::result<hansen_interval>(hansen_parameters_range, get(), index);
    }
    std::string name(std::int64_t index) const { return detail::text_result(hansen_parameters_name, get(), index); }

    void set_linearization(linearization how) { check(hansen_parameters_set_linearization(get(), detail::code(how))); }
    void set_approximation(approximation how) { check(hansen_parameters_set_approximation(get(), detail::code(how))); }
    void set_product(product how) { check(hansen_parameters_set_product(get(), detail::code(how))); }
    void set_new_symbols(new_symbols which) { check(hansen_parameters_set_new_symbols(get(), detail::code(which))); }
};

} // namespace hansen

#endif
