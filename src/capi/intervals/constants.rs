//! The enumerations of the interval layer.

use crate::Result;
use crate::capi::arguments::choice;
use crate::interval::{Flag, Notation};
use crate::rounding::Rounding;

/// The function of `hansen_interval_sqr`.
pub const HANSEN_FUNCTION_SQR: i32 = 0;
/// The function of `hansen_interval_sqrt`.
pub const HANSEN_FUNCTION_SQRT: i32 = 1;
/// The function of `hansen_interval_recip`.
pub const HANSEN_FUNCTION_RECIP: i32 = 2;
/// The function of `hansen_interval_abs`.
pub const HANSEN_FUNCTION_ABS: i32 = 3;
/// The function of `hansen_interval_exp`.
pub const HANSEN_FUNCTION_EXP: i32 = 4;
/// The function of `hansen_interval_exp2`.
pub const HANSEN_FUNCTION_EXP2: i32 = 5;
/// The function of `hansen_interval_exp10`.
pub const HANSEN_FUNCTION_EXP10: i32 = 6;
/// The function of `hansen_interval_expm1`.
pub const HANSEN_FUNCTION_EXPM1: i32 = 7;
/// The function of `hansen_interval_log`.
pub const HANSEN_FUNCTION_LOG: i32 = 8;
/// The function of `hansen_interval_log2`.
pub const HANSEN_FUNCTION_LOG2: i32 = 9;
/// The function of `hansen_interval_log10`.
pub const HANSEN_FUNCTION_LOG10: i32 = 10;
/// The function of `hansen_interval_log1p`.
pub const HANSEN_FUNCTION_LOG1P: i32 = 11;
/// The function of `hansen_interval_sin`.
pub const HANSEN_FUNCTION_SIN: i32 = 12;
/// The function of `hansen_interval_cos`.
pub const HANSEN_FUNCTION_COS: i32 = 13;
/// The function of `hansen_interval_tan`.
pub const HANSEN_FUNCTION_TAN: i32 = 14;
/// The function of `hansen_interval_cot`.
pub const HANSEN_FUNCTION_COT: i32 = 15;
/// The function of `hansen_interval_sec`.
pub const HANSEN_FUNCTION_SEC: i32 = 16;
/// The function of `hansen_interval_csc`.
pub const HANSEN_FUNCTION_CSC: i32 = 17;
/// The function of `hansen_interval_asin`.
pub const HANSEN_FUNCTION_ASIN: i32 = 18;
/// The function of `hansen_interval_acos`.
pub const HANSEN_FUNCTION_ACOS: i32 = 19;
/// The function of `hansen_interval_atan`.
pub const HANSEN_FUNCTION_ATAN: i32 = 20;
/// The function of `hansen_interval_acot`.
pub const HANSEN_FUNCTION_ACOT: i32 = 21;
/// The function of `hansen_interval_asec`.
pub const HANSEN_FUNCTION_ASEC: i32 = 22;
/// The function of `hansen_interval_acsc`.
pub const HANSEN_FUNCTION_ACSC: i32 = 23;
/// The function of `hansen_interval_sinh`.
pub const HANSEN_FUNCTION_SINH: i32 = 24;
/// The function of `hansen_interval_cosh`.
pub const HANSEN_FUNCTION_COSH: i32 = 25;
/// The function of `hansen_interval_tanh`.
pub const HANSEN_FUNCTION_TANH: i32 = 26;
/// The function of `hansen_interval_coth`.
pub const HANSEN_FUNCTION_COTH: i32 = 27;
/// The function of `hansen_interval_asinh`.
pub const HANSEN_FUNCTION_ASINH: i32 = 28;
/// The function of `hansen_interval_acosh`.
pub const HANSEN_FUNCTION_ACOSH: i32 = 29;
/// The function of `hansen_interval_atanh`.
pub const HANSEN_FUNCTION_ATANH: i32 = 30;
/// The function of `hansen_interval_acoth`.
pub const HANSEN_FUNCTION_ACOTH: i32 = 31;
/// The function of `hansen_interval_erf`.
pub const HANSEN_FUNCTION_ERF: i32 = 32;
/// The function of `hansen_interval_erfc`.
pub const HANSEN_FUNCTION_ERFC: i32 = 33;

/// The function of `hansen_interval_pow`.
pub const HANSEN_BINARY_FUNCTION_POW: i32 = 0;
/// The function of `hansen_interval_atan2`.
pub const HANSEN_BINARY_FUNCTION_ATAN2: i32 = 1;
/// The function of `hansen_interval_hypot`.
pub const HANSEN_BINARY_FUNCTION_HYPOT: i32 = 2;
/// The function of `hansen_interval_min`.
pub const HANSEN_BINARY_FUNCTION_MIN: i32 = 3;
/// The function of `hansen_interval_max`.
pub const HANSEN_BINARY_FUNCTION_MAX: i32 = 4;

/// Round to nearest, ties to even.
pub const HANSEN_ROUNDING_NEAREST: i32 = 0;
/// Round toward minus infinity.
pub const HANSEN_ROUNDING_DOWN: i32 = 1;
/// Round toward plus infinity.
pub const HANSEN_ROUNDING_UP: i32 = 2;
/// Round toward zero.
pub const HANSEN_ROUNDING_TOWARD_ZERO: i32 = 3;

pub(super) fn rounding_from(value: i32) -> Result<Rounding> {
    choice(value, &[Rounding::Nearest, Rounding::Down, Rounding::Up, Rounding::TowardZero], "rounding")
}

/// Like printf's `%g`: at most `precision` significant digits.
pub const HANSEN_NOTATION_GENERAL: i32 = 0;
/// Like `%e`: `precision` digits after the point, and an exponent.
pub const HANSEN_NOTATION_SCIENTIFIC: i32 = 1;
/// Like `%f`: `precision` digits after the point.
pub const HANSEN_NOTATION_FIXED: i32 = 2;
/// Like `%a`: hexadecimal with all digits, whatever the precision. Reads back exactly.
pub const HANSEN_NOTATION_EXACT: i32 = 3;

pub(super) fn notation_from(value: i32) -> Result<Notation> {
    choice(value, &[Notation::General, Notation::Scientific, Notation::Fixed, Notation::Exact], "notation")
}

/// An operand reached outside the domain, and only the part inside was used.
pub const HANSEN_FLAG_DOMAIN_OVERFLOW: i32 = 1;
/// An operand lay on both sides of a pole or a gap in the domain, and the exact result has two pieces.
pub const HANSEN_FLAG_DISTINCT_INTERVALS: i32 = 2;
/// An operand had reversed bounds, one NaN or no real member, and was taken as the empty set.
pub const HANSEN_FLAG_INVALID_OPERAND: i32 = 4;
/// The mask of every flag.
pub const HANSEN_FLAG_ALL: i32 = -1;

/// The flags of a mask, each with its bit.
pub(super) fn flags_in(mask: i32) -> impl Iterator<Item = (i32, Flag)> {
    let flags = [
        (HANSEN_FLAG_DOMAIN_OVERFLOW, Flag::DomainOverflow),
        (HANSEN_FLAG_DISTINCT_INTERVALS, Flag::DistinctIntervals),
        (HANSEN_FLAG_INVALID_OPERAND, Flag::InvalidOperand),
    ];
    flags.into_iter().filter(move |(bit, _)| mask & bit != 0)
}

/// The real part of a sum.
pub const HANSEN_PART_REAL: i32 = 0;
/// The imaginary part, as a real sum.
pub const HANSEN_PART_IMAGINARY: i32 = 1;
/// The lower bound of both parts.
pub const HANSEN_PART_LOWER: i32 = 2;
/// The upper bound of both parts.
pub const HANSEN_PART_UPPER: i32 = 3;

#[derive(Clone, Copy)]
pub(super) enum Part {
    Real,
    Imaginary,
    Lower,
    Upper,
}

pub(super) fn part_from(value: i32) -> Result<Part> {
    choice(value, &[Part::Real, Part::Imaginary, Part::Lower, Part::Upper], "part")
}
