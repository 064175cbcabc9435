//! Verified products, solutions and definiteness proofs for dense matrices.
