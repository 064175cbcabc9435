//! Complex intervals as text: `([1, 2], [3, 4])`, the form of Fortran and C-XSC.

use super::ComplexInterval;
use crate::error::error;
use crate::interval::Notation;
use crate::interval::text::{decimal_comma, excerpt, has_comma_in_number, pad, style_of, trim};
use crate::{Error, Interval, Result};
use std::fmt;
use std::str::FromStr;

impl ComplexInterval {
    /// `(re, im)`, each part as [`Interval::format`] writes it.
    pub fn format(self, notation: Notation, precision: usize) -> Result<String> {
        Ok(format!("({}, {})", self.re.format(notation, precision)?, self.im.format(notation, precision)?))
    }
}

/// Rounded outward, like an [`Interval`].
impl fmt::Display for ComplexInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (notation, precision) = style_of(f);
        pad(f, self.format(notation, precision))
    }
}

/// The tightest enclosure of `(re, im)` with two interval literals, or of one real literal.
impl FromStr for ComplexInterval {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = trim(text);
        let Some(rest) = text.strip_prefix('(') else {
            return text.parse::<Interval>().map(Self::from);
        };
        let mut in_brackets = false;
        let separates = |c| {
            in_brackets = c == '[' || in_brackets && c != ']';
            !in_brackets && matches!(c, ',' | ';')
        };
        let parts: Vec<_> = rest.strip_suffix(')').unwrap_or_default().splitn(3, separates).collect();
        match parts[..] {
            [re, im] => Ok(Self::new(re.parse()?, im.parse()?)),
            [_, _, _] if has_comma_in_number(text) => Err(decimal_comma(text)),
            _ => Err(error!(
                Syntax,
                "{} is not a complex interval; write it like ([1, 2], [3, 4])",
                excerpt(text)
            )),
        }
    }
}
