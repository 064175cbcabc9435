//! Sticky flags that tell a thread what its interval operations have met.

use crate::rounding::environment::INTERVAL_FLAGS;

/// An event that an operation records instead of failing. Each thread has its own flags, and a
/// flag stays raised until it is cleared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flag {
    /// An operand reached outside the domain, and only the part inside was used.
    DomainOverflow,
    /// An operand lay on both sides of a pole or a gap in the domain, and the exact result has two
    /// separate pieces.
    DistinctIntervals,
    /// An operand was no interval and was taken as the empty set (C API only).
    InvalidOperand,
}

impl Flag {
    /// Whether the event has occurred on this thread since the flag was last cleared.
    pub fn is_raised(self) -> bool {
        INTERVAL_FLAGS.get() & self.bit() != 0
    }

    /// Lowers the flag on this thread.
    pub fn clear(self) {
        INTERVAL_FLAGS.set(INTERVAL_FLAGS.get() & !self.bit());
    }

    #[cold]
    pub(crate) fn raise(self) {
        INTERVAL_FLAGS.set(INTERVAL_FLAGS.get() | self.bit());
    }

    #[inline]
    pub(crate) fn raise_if(self, condition: bool) {
        if condition {
            self.raise();
        }
    }

    fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// Runs intermediate steps whose flags would mean nothing to the caller.
pub(crate) fn quietly<T>(job: impl FnOnce() -> T) -> T {
    let flags = INTERVAL_FLAGS.get();
    let result = job();
    INTERVAL_FLAGS.set(flags);
    result
}
