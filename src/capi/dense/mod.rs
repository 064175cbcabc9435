//! Entry points for dense linear algebra.
