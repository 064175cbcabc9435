//! All zeros of a function of one variable, by the extended interval Newton method.
