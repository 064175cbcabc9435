// All zeros of a function of one variable.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_ZEROS_HPP
#define HANSEN_ZEROS_HPP

#include "interval.hpp"

namespace hansen {

struct zero {
    interval enclosure;
    /// Whether it is proven to contain exactly one zero. If not, it may contain any number, or none.
    bool unique;
};

namespace detail {

class zeros : owner<hansen_zeros, hansen_zeros_free> {
public:
    template <class Function, class... Arguments>
    explicit zeros(Function &find, const Arguments &...arguments) : owner(find, arguments...) {}

    std::vector<zero> list() const {
        const std::int64_t count = result<std::int64_t>(hansen_zeros_count, get());
        const std::vector<interval> enclosures = array_result<interval>(count, hansen_zeros_enclosures, get());
        const std::vector<std::int32_t> unique = array_result<std::int32_t>(count, hansen_zeros_unique, get());
        std::vector<zero> out;
        for (std::size_t i = 0; i < unique.size(); ++i) out.push_back({enclosures[i], unique[i] != 0});
        return out;
    }
};

template <class Function> struct zero_search {
    Function &function;
    exception_relay relay;

    static std::int32_t evaluate(hansen_interval x, hansen_interval *value, hansen_interval *derivative,
                                 void *context) {
        zero_search &search = *static_cast<zero_search *>(context);
        return search.relay.run([&] {
            const auto both = search.function(interval(x));
            static_assert(std::is_same<typename std::decay<decltype(both.first)>::type, interval>::value,
                          "the function must return its value as an interval");
            *value = both.first;
            *derivative = interval(both.second);
            return false;
        });
    }

    static hansen_status run(Function *function, interval range, double tolerance, hansen_zeros **out) {
        zero_search search = {*function, {}};
        // An exception cancels the search, so there is no handle to free.
        return search.relay.rethrow_or(hansen_zeros_of_function(evaluate, &search, range, tolerance, out));
    }
};

} // namespace detail

/// Disjoint intervals, in rising order, that contain every zero in `range` of a formula in the variable `name`.
/// Those no wider than `tolerance` are not split.
inline std::vector<zero> find_zeros(detail::text expression, detail::text name, interval range, double tolerance) {
    return detail::zeros(hansen_zeros_of_formula, expression, name, range, tolerance).list();
}

/// The same for a `function(interval)` that returns a std::pair of enclosures of its value and its derivative.
/// Where it may not be continuous, the derivative must be `interval::entire()`. What it throws comes out here.
template <class Function> std::vector<zero> find_zeros(Function function, interval range, double tolerance) {
    return detail::zeros(detail::zero_search<Function>::run, &function, range, tolerance).list();
}

} // namespace hansen

#endif
