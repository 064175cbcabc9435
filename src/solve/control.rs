//! The limits and the progress reports of one running solve. It stays on the calling thread.

use super::{Bound, Options, Progress, Stop};
use crate::Result;
use crate::error::ensure;
use crate::system::System;
use crate::workers::Workers;
use std::cell::Cell;
use std::time::{Duration, Instant};

/// Extremes and shares are kept while results times parameters is at most this.
pub(super) const MAX_EXPLAINED: usize = 1 << 24;

pub(super) struct Control<'a> {
    pub(super) options: &'a Options,
    pub(super) workers: Workers,
    /// Whether bounds carry their extremes' parameters and their shares.
    pub(super) explains: bool,
    deadline: Option<Instant>,
    steps: Cell<u64>,
    cancelled: Cell<bool>,
}

impl<'a> Control<'a> {
    pub(super) fn new(system: &System, options: &'a Options) -> Self {
        let results = system.results_per_case().saturating_mul(system.parts().case_count());
        let duration = options.time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Self {
            options,
            workers: Workers::new(options.threads),
            explains: results.saturating_mul(system.parameters().len()) <= MAX_EXPLAINED,
            deadline: duration.and_then(|duration| Instant::now().checked_add(duration)),
            steps: Cell::new(0),
            cancelled: Cell::new(false),
        }
    }

    /// Reports progress while some results have no enclosure; cancelling is then an error.
    pub(super) fn report_first_pass(&self, fraction: f64) -> Result<()> {
        self.notify(Progress { fraction, sharpness: f64::INFINITY });
        ensure!(
            !self.cancelled.get(),
            Cancelled,
            "the progress callback cancelled the solve before it had an enclosure"
        );
        Ok(())
    }

    /// Reports progress before a refinement step, and says why not to take it, if so.
    pub(super) fn report_refinement(&self, bounds: &[Bound]) -> Option<Stop> {
        if self.options.observer.is_some() {
            self.notify(Progress {
                fraction: 1.0,
                sharpness: bounds.iter().map(Bound::sharpness).fold(1.0, f64::max),
            });
        }
        self.limit_reached()
    }

    pub(super) fn limit_reached(&self) -> Option<Stop> {
        if self.cancelled.get() {
            Some(Stop::Cancelled)
        } else if self.steps_left() == 0 {
            Some(Stop::WorkLimit)
        } else {
            self.deadline.is_some_and(|deadline| Instant::now() >= deadline).then_some(Stop::TimeLimit)
        }
    }

    /// Counts refinement steps against the work limit.
    pub(super) fn spend(&self, steps: u64) {
        self.steps.set(self.steps.get() + steps);
    }

    pub(super) fn steps_left(&self) -> u64 {
        self.options.work_limit.map_or(u64::MAX, |limit| limit.saturating_sub(self.steps.get()))
    }

    fn notify(&self, progress: Progress) {
        if let Some(observer) = self.options.observer.as_ref().filter(|_| !self.cancelled.get()) {
            self.cancelled.set(observer(progress).is_break());
        }
    }
}
