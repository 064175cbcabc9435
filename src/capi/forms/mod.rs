//! Entry points for Hansen forms, affine forms and formulas.
