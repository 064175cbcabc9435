/* libhansen: a returned interval contains the true result, or the call returns an error.
 *
 * A fallible call returns a hansen_status and writes its results through pointers. On failure it
 * changes no handle, sets any handle it was to return to NULL, and hansen_last_error() names the
 * cause. Indices start at 0 and matrices are column-major. docs/c.md has the conventions in full.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef HANSEN_H
#define HANSEN_H

/* Generated from src/capi by `make header`. Do not edit. */

#include <stdint.h>

/**
 * The function of `hansen_interval_sqr`.
 */
#define HANSEN_FUNCTION_SQR 0

/**
 * The function of `hansen_interval_sqrt`.
 */
#define HANSEN_FUNCTION_SQRT 1

/**
 * The function of `hansen_interval_recip`.
 */
#define HANSEN_FUNCTION_RECIP 2

/**
 * The function of `hansen_interval_abs`.
 */
#define HANSEN_FUNCTION_ABS 3

/**
 * The function of `hansen_interval_exp`.
 */
#define HANSEN_FUNCTION_EXP 4

/**
 * The function of `hansen_interval_exp2`.
 */
#define HANSEN_FUNCTION_EXP2 5

/**
 * The function of `hansen_interval_exp10`.
 */
#define HANSEN_FUNCTION_EXP10 6

/**
 * The function of `hansen_interval_expm1`.
 */
#define HANSEN_FUNCTION_EXPM1 7

/**
 * The function of `hansen_interval_log`.
 */
#define HANSEN_FUNCTION_LOG 8

/**
 * The function of `hansen_interval_log2`.
 */
#define HANSEN_FUNCTION_LOG2 9

/**
 * The function of `hansen_interval_log10`.
 */
#define HANSEN_FUNCTION_LOG10 10

/**
 * The function of `hansen_interval_log1p`.
 */
#define HANSEN_FUNCTION_LOG1P 11

/**
 * The function of `hansen_interval_sin`.
 */
#define HANSEN_FUNCTION_SIN 12

/**
 * The function of `hansen_interval_cos`.
 */
#define HANSEN_FUNCTION_COS 13

/**
 * The function of `hansen_interval_tan`.
 */
#define HANSEN_FUNCTION_TAN 14

/**
 * The function of `hansen_interval_cot`.
 */
#define HANSEN_FUNCTION_COT 15

/**
 * The function of `hansen_interval_sec`.
 */
#define HANSEN_FUNCTION_SEC 16

/**
 * The function of `hansen_interval_csc`.
 */
#define HANSEN_FUNCTION_CSC 17

/**
 * The function of `hansen_interval_asin`.
 */
#define HANSEN_FUNCTION_ASIN 18

/**
 * The function of `hansen_interval_acos`.
 */
#define HANSEN_FUNCTION_ACOS 19

/**
 * The function of `hansen_interval_atan`.
 */
#define HANSEN_FUNCTION_ATAN 20

/**
 * The function of `hansen_interval_acot`.
 */
#define HANSEN_FUNCTION_ACOT 21

/**
 * The function of `hansen_interval_asec`.
 */
#define HANSEN_FUNCTION_ASEC 22

/**
 * The function of `hansen_interval_acsc`.
 */
#define HANSEN_FUNCTION_ACSC 23

/**
 * The function of `hansen_interval_sinh`.
 */
#define HANSEN_FUNCTION_SINH 24

/**
 * The function of `hansen_interval_cosh`.
 */
#define HANSEN_FUNCTION_COSH 25

/**
 * The function of `hansen_interval_tanh`.
 */
#define HANSEN_FUNCTION_TANH 26

/**
 * The function of `hansen_interval_coth`.
 */
#define HANSEN_FUNCTION_COTH 27

/**
 * The function of `hansen_interval_asinh`.
 */
#define HANSEN_FUNCTION_ASINH 28

/**
 * The function of `hansen_interval_acosh`.
 */
#define HANSEN_FUNCTION_ACOSH 29

/**
 * The function of `hansen_interval_atanh`.
 */
#define HANSEN_FUNCTION_ATANH 30

/**
 * The function of `hansen_interval_acoth`.
 */
#define HANSEN_FUNCTION_ACOTH 31

/**
 * The function of `hansen_interval_erf`.
 */
#define HANSEN_FUNCTION_ERF 32

/**
 * The function of `hansen_interval_erfc`.
 */
#define HANSEN_FUNCTION_ERFC 33

/**
 * The function of `hansen_interval_pow`.
 */
#define HANSEN_BINARY_FUNCTION_POW 0

/**
 * The function of `hansen_interval_atan2`.
 */
#define HANSEN_BINARY_FUNCTION_ATAN2 1

/**
 * The function of `hansen_interval_hypot`.
 */
#define HANSEN_BINARY_FUNCTION_HYPOT 2

/**
 * The function of `hansen_interval_min`.
 */
#define HANSEN_BINARY_FUNCTION_MIN 3

/**
 * The function of `hansen_interval_max`.
 */
#define HANSEN_BINARY_FUNCTION_MAX 4

/**
 * Round to nearest, ties to even.
 */
#define HANSEN_ROUNDING_NEAREST 0

/**
 * Round toward minus infinity.
 */
#define HANSEN_ROUNDING_DOWN 1

/**
 * Round toward plus infinity.
 */
#define HANSEN_ROUNDING_UP 2

/**
 * Round toward zero.
 */
#define HANSEN_ROUNDING_TOWARD_ZERO 3

/**
 * Like printf's `%g`: at most `precision` significant digits.
 */
#define HANSEN_NOTATION_GENERAL 0

/**
 * Like `%e`: `precision` digits after the point, and an exponent.
 */
#define HANSEN_NOTATION_SCIENTIFIC 1

/**
 * Like `%f`: `precision` digits after the point.
 */
#define HANSEN_NOTATION_FIXED 2

/**
 * Like `%a`: hexadecimal with all digits, whatever the precision. Reads back exactly.
 */
#define HANSEN_NOTATION_EXACT 3

/**
 * `HANSEN_OK` or one of the `HANSEN_ERROR_*` codes.
 */
typedef int32_t hansen_status;

/**
 * The reals from `lo` to `hi`. Both are NaN for the empty set; infinite bounds are not members.
 */
typedef struct hansen_interval {
    /**
     * The lower bound.
     */
    double lo;
    /**
     * The upper bound.
     */
    double hi;
} hansen_interval;

/**
 * A complex number, with the layout of `double _Complex` and Fortran's `complex(c_double_complex)`.
 */
typedef struct hansen_complex {
    /**
     * The real part.
     */
    double re;
    /**
     * The imaginary part.
     */
    double im;
} hansen_complex;

/**
 * A rectangle in the complex plane.
 */
typedef struct hansen_complex_interval {
    /**
     * The real part.
     */
    struct hansen_interval re;
    /**
     * The imaginary part.
     */
    struct hansen_interval im;
} hansen_complex_interval;

/**
 * Success.
 */
#define HANSEN_OK 0

/**
 * A required pointer is null.
 */
#define HANSEN_ERROR_NULL_POINTER 1

/**
 * An argument is invalid in a way that no other status covers.
 */
#define HANSEN_ERROR_INVALID_ARGUMENT 2

/**
 * An index lies outside its dimension.
 */
#define HANSEN_ERROR_INDEX_OUT_OF_RANGE 3

/**
 * A formula or a call uses a name that was not declared.
 */
#define HANSEN_ERROR_UNKNOWN_NAME 4

/**
 * A name is declared twice.
 */
#define HANSEN_ERROR_DUPLICATE_NAME 5

/**
 * A value is NaN, or is infinite or empty where it must be bounded.
 */
#define HANSEN_ERROR_NOT_FINITE 6

/**
 * A lower bound lies above its upper bound.
 */
#define HANSEN_ERROR_REVERSED_RANGE 7

/**
 * Text is not a valid number, interval or formula.
 */
#define HANSEN_ERROR_SYNTAX 8

/**
 * A formula or function may be undefined somewhere in its range.
 */
#define HANSEN_ERROR_UNDEFINED 9

/**
 * A matrix is singular, to working precision or for some values of the parameters.
 */
#define HANSEN_ERROR_SINGULAR 10

/**
 * No proof was found. The statement may still be true.
 */
#define HANSEN_ERROR_NOT_VERIFIED 11

/**
 * An output buffer is too short.
 */
#define HANSEN_ERROR_BUFFER_TOO_SMALL 12

/**
 * Operands belong to different parameter sets, or their shapes differ.
 */
#define HANSEN_ERROR_MISMATCH 13

/**
 * An input is past a documented limit.
 */
#define HANSEN_ERROR_LIMIT_EXCEEDED 14

/**
 * Memory could not be allocated.
 */
#define HANSEN_ERROR_OUT_OF_MEMORY 15

/**
 * A callback or a time limit stopped the call before it had a result.
 */
#define HANSEN_ERROR_CANCELLED 16

/**
 * A fault in the library. Please report it with the message.
 */
#define HANSEN_ERROR_INTERNAL 17

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The message of the last call that failed on this thread, in UTF-8; empty if none has.
 * Never NULL. The text stays until the next failure on this thread.
 */
const char *hansen_last_error(void);

/**
 * The version of the library that is running, as "major.minor.patch".
 */
const char *hansen_version(void);

/**
 * The tightest enclosure of `text`: an IEEE 1788 literal such as "[1, 2]", "[1/3, inf]", "[empty]"
 * or "3.56?1", or a bare number such as "0.1", "1d-3" or "0x1.8p0". The locale plays no part.
 * Fails with `HANSEN_ERROR_SYNTAX`, `HANSEN_ERROR_REVERSED_RANGE` or `HANSEN_ERROR_NOT_FINITE`.
 */
hansen_status hansen_interval_parse(const char *text, struct hansen_interval *out);

/**
 * Writes `a` as "[lo, hi]", rounded outward, in a `HANSEN_NOTATION_*` with a `precision` of 0 to
 * 100,000. `length`, unless NULL, receives the length without the NUL, also when the call fails with
 * `HANSEN_ERROR_BUFFER_TOO_SMALL`; a NULL `buffer` with `capacity` 0 asks for the length only.
 */
hansen_status hansen_interval_format(struct hansen_interval a,
                                     int32_t notation,
                                     int64_t precision,
                                     char *buffer,
                                     int64_t capacity,
                                     int64_t *length);

/**
 * The number in `text`, written like a bound of an interval, rounded as a `HANSEN_ROUNDING_*` says.
 * Fails with `HANSEN_ERROR_SYNTAX`, or `HANSEN_ERROR_NOT_FINITE` for "nan".
 */
hansen_status hansen_double_parse(const char *text, int32_t rounding, double *out);

/**
 * Writes `x` rounded as a `HANSEN_ROUNDING_*` says, or "inf", "-inf" or "nan". The other arguments
 * are those of `hansen_interval_format`.
 */
hansen_status hansen_double_format(double x,
                                   int32_t notation,
                                   int64_t precision,
                                   int32_t rounding,
                                   char *buffer,
                                   int64_t capacity,
                                   int64_t *length);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* HANSEN_H */
