//! Affine arithmetic.
