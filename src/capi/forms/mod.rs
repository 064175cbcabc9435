//! Entry points for Hansen forms, affine forms and formulas.

mod holder;
mod parameters;

mod generalized;

mod affine;
mod affine_vectors;

mod formula;
