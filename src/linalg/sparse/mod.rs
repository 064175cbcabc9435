//! Sparse Cholesky factors and proofs of positive definiteness.
