//! Intervals, their text, exact sums and zeros of functions.

mod constants;
mod strided;
mod values;

mod arithmetic;
mod elementary;
mod relations;
mod text;

mod array;
mod complex;

mod accumulator;
mod staggered;
mod zeros;
