//! Entry points for real, complex and staggered intervals.
