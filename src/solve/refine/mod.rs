//! Sharper bounds from smaller boxes: fix a parameter at an end where the result is proven monotone in
//! it, and bisect the others.

mod cover;
mod search;
mod split;
mod step;

pub(super) use cover::{Leaf, cover};
pub(super) use search::refine;

use super::{Control, Stop};
use crate::{ErrorKind, Result};

/// The most intervals that waiting boxes may hold, 1 GiB.
const MAX_HELD: usize = 1 << 26;

/// The built-in limit on refinement steps, beside those of the options.
pub(super) struct Budget {
    pub(super) steps: u64,
}

impl Budget {
    fn exhausted(&self, intervals_held: usize) -> Option<Stop> {
        (self.steps == 0 || intervals_held > MAX_HELD).then_some(Stop::WorkLimit)
    }

    fn left(&self, control: &Control) -> usize {
        usize::try_from(self.steps.min(control.steps_left())).unwrap_or(usize::MAX)
    }

    /// Spends `wanted` steps, or what is left, and says how many.
    fn take(&mut self, wanted: usize, control: &Control) -> usize {
        let taken = wanted.min(self.left(control));
        self.steps -= taken as u64;
        control.spend(taken as u64);
        taken
    }
}

/// `None` for a failure that a smaller box may not have.
pub(super) fn unproven<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::NotVerified | ErrorKind::Singular | ErrorKind::NotFinite
            ) =>
        {
            Ok(None)
        }
        Err(error) => Err(error),
    }
}
