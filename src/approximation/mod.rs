//! Linear approximations of the elementary functions, with proven errors.
