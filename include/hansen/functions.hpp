// The elementary functions, listed once for every arithmetic.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_FUNCTIONS_HPP
#define HANSEN_FUNCTIONS_HPP

#include "call.hpp"

#define HANSEN_DETAIL_FUNCTIONS(X) \
    X(sqr, SQR) X(sqrt, SQRT) X(recip, RECIP) X(abs, ABS) X(exp, EXP) X(exp2, EXP2) X(exp10, EXP10) \
    X(expm1, EXPM1) X(log, LOG) X(log2, LOG2) X(log10, LOG10) X(log1p, LOG1P) X(sin, SIN) X(cos, COS) \
    X(tan, TAN) X(cot, COT) X(sec, SEC) X(csc, CSC) X(asin, ASIN) X(acos, ACOS) X(atan, ATAN) X(acot, ACOT) \
    X(asec, ASEC) X(acsc, ACSC) X(sinh, SINH) X(cosh, COSH) X(tanh, TANH) X(coth, COTH) X(asinh, ASINH) \
    X(acosh, ACOSH) X(atanh, ATANH) X(acoth, ACOTH) X(erf, ERF) X(erfc, ERFC)

#define HANSEN_DETAIL_BINARY_FUNCTIONS(X) X(pow, POW) X(atan2, ATAN2) X(hypot, HYPOT) X(min, MIN) X(max, MAX)

namespace hansen {

/// A function as a value, for `array::apply`.
enum class elementary : std::int32_t {
#define HANSEN_DEFINE(name, NAME) name = HANSEN_FUNCTION_##NAME,
    HANSEN_DETAIL_FUNCTIONS(HANSEN_DEFINE)
#undef HANSEN_DEFINE
};

enum class binary_elementary : std::int32_t {
#define HANSEN_DEFINE(name, NAME) name = HANSEN_BINARY_FUNCTION_##NAME,
    HANSEN_DETAIL_BINARY_FUNCTIONS(HANSEN_DEFINE)
#undef HANSEN_DEFINE
};

} // namespace hansen

#endif
