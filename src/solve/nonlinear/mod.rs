//! A verified zero of a nonlinear system.
