//! Entry points for parametric systems.
