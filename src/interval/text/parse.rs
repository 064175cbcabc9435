//! Reads interval literals.

use super::number::{
    cxsc_hexadecimal, decimal_comma, excerpt, has_comma_in_number, is_surely_cxsc, number, trim, uncertain,
};
use super::ratio::Ratio;
use crate::error::{ensure, error};
use crate::rounding::Rounding;
use crate::{Error, Interval, Result};
use std::str::FromStr;

/// The double that the number in `text` rounds to. It may be written as any bound of an interval.
pub fn parse_double(text: &str, rounding: Rounding) -> Result<f64> {
    Ok(number(trim(text))?.to_double(rounding))
}

/// The exact bounds of a literal; `None` for the empty set.
pub(in crate::interval) fn exact_bounds(text: &str) -> Result<Option<[Ratio; 2]>> {
    let text = trim(text);
    ensure!(!text.is_empty(), Syntax, "the text is empty; write an interval such as [1, 2] or a number");
    let [lo, hi] = match text.strip_prefix('[') {
        Some(rest) => match trim(inside_brackets(text, rest)?) {
            inside if inside.is_empty() || inside.eq_ignore_ascii_case("empty") => return Ok(None),
            inside if inside.eq_ignore_ascii_case("entire") => [true, false].map(Ratio::infinity),
            inside => listed_bounds(text, inside)?,
        },
        None if text.contains('?') => uncertain(text)?,
        None if text.contains([',', ';', ']']) && !has_comma_in_number(text) || text.starts_with('(') => {
            return Err(error!(
                Syntax,
                "{} is not an interval; put the bounds in square brackets",
                excerpt(text)
            ));
        }
        None => single(text)?,
    };
    ensure!(
        (!lo.is_infinite() || lo.is_negative()) && !(hi.is_infinite() && hi.is_negative()),
        NotFinite,
        "{} contains no real number; only a lower bound may be -inf, and only an upper bound inf",
        excerpt(text)
    );
    ensure!(!lo.exceeds(&hi), ReversedRange, "{} is reversed; give the lower bound first", excerpt(text));
    Ok(Some([lo, hi]))
}

fn inside_brackets<'a>(text: &str, rest: &'a str) -> Result<&'a str> {
    match rest.split_once(']') {
        Some((inside, "")) => Ok(inside),
        Some((_, extra)) => {
            Err(error!(Syntax, "{} follows the interval; give one interval and nothing else", excerpt(extra)))
        }
        None => Err(error!(Syntax, "{} lacks the closing bracket; end it with ]", excerpt(text))),
    }
}

fn single(text: &str) -> Result<[Ratio; 2]> {
    number(text).map(|value| [value.clone(), value])
}

fn listed_bounds(text: &str, inside: &str) -> Result<[Ratio; 2]> {
    let Some((lo, hi)) = inside.split_once(';').or_else(|| inside.split_once(',')) else {
        return single(inside);
    };
    if lo.contains(',') || hi.contains([',', ';']) {
        return Err(match has_comma_in_number(inside) {
            true => decimal_comma(text),
            false => error!(Syntax, "{} has more than two bounds; write [lower, upper]", excerpt(text)),
        });
    }
    let both = [trim(lo), trim(hi)];
    if let [Some(lo), Some(hi)] = both.map(cxsc_hexadecimal)
        && both.into_iter().any(is_surely_cxsc)
    {
        return Ok([lo, hi].map(Ratio::from_double));
    }
    let bound =
        |text, lower| if trim(text).is_empty() { Ok(Ratio::infinity(lower)) } else { number(trim(text)) };
    Ok([bound(lo, true)?, bound(hi, false)?])
}

/// The tightest enclosure of an IEEE 1788 literal such as `[1, 2]`, `[1/3, inf]` or `3.56?1`, or of
/// a bare number.
impl FromStr for Interval {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(exact_bounds(text)?.map_or(Self::EMPTY, |[lo, hi]| {
            Self::ordered(lo.to_double(Rounding::Down), hi.to_double(Rounding::Up))
        }))
    }
}
