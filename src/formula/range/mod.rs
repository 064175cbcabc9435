//! The range of a formula over a box.
