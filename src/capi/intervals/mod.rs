//! Intervals, their text, exact sums and zeros of functions.

mod constants;
mod text;
mod values;
