//! Hansen's generalized intervals.
