//! Intervals, their text, exact sums and zeros of functions.

mod constants;
mod text;
