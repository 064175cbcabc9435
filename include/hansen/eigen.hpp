// Makes interval, generalized and affine scalars of Eigen 3.4. hansen.hpp does not include this header.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_EIGEN_HPP
#define HANSEN_EIGEN_HPP

#include <Eigen/Core>

#include "affine.hpp"
#include "generalized.hpp"

namespace hansen {
namespace detail {

template <class T, int Cost> struct eigen_traits : Eigen::GenericNumTraits<T> {
    enum {
        IsInteger = 0,
        IsSigned = 1,
        IsComplex = 0,
        RequireInitialization = 1,
        ReadCost = 2,
        AddCost = Cost,
        MulCost = Cost
    };
};

inline interval range_of(interval x) noexcept { return x; }
template <class Form, class Calls> interval range_of(const form<Form, Calls> &x) { return x.range(); }

/// Eigen's LU takes the pivot with the best score, and skips a column whose best score is 0. Overlapping
/// intervals have no order, so the score is the distance from 0, whose bits rise with it; only 0 itself scores 0.
template <class T> struct pivot_score {
    using result_type = std::int64_t;
    result_type operator()(const T &x) const {
        const interval range = range_of(x);
        return range == interval() ? 0 : static_cast<result_type>(bits_of(mig(range)) << 1 >> 1) + 1;
    }
};

/// Unlike `x * x`, never negative.
template <class T> struct square {
    static T run(const T &x) { return sqr(x); }
};

} // namespace detail
} // namespace hansen

namespace Eigen {

#define HANSEN_DEFINE(T, cost)                                                       \
    template <> struct NumTraits<T> : hansen::detail::eigen_traits<T, cost> {};      \
    namespace internal {                                                             \
    template <> struct scalar_score_coeff_op<T> : hansen::detail::pivot_score<T> {}; \
    template <> struct abs2_impl<T> : hansen::detail::square<T> {};                  \
    }
HANSEN_DEFINE(hansen::interval, 20)
HANSEN_DEFINE(hansen::generalized, 200)
HANSEN_DEFINE(hansen::affine, 200)
#undef HANSEN_DEFINE

} // namespace Eigen

#endif
