//! The energy bound for sums of semidefinite terms.
