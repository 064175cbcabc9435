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
 * `HANSEN_OK` or one of the `HANSEN_ERROR_*` codes.
 */
typedef int32_t hansen_status;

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

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* HANSEN_H */
