//! Verified products, solutions and definiteness proofs for dense matrices.

mod approximate;
mod products;
mod scaling;

pub(crate) use approximate::approximate_inverse;
pub(crate) use products::{enclose_product, gamma, product, upper_product};
pub(crate) use scaling::power_of_two;
