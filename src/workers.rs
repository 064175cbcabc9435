//! The threads of one call.
//!
//! They start inside the call, so they inherit the default floating-point state, and they are
//! joined before it returns, so `fork` and `dlclose` never meet a thread of ours.

use crate::memory;
use faer::Par;
use rayon::prelude::*;
use std::cell::OnceCell;
use std::io;
use std::sync::mpsc;
use std::thread::{self, JoinHandle};

/// More threads than this are never started, whatever the options say.
pub(crate) const MAX_THREADS: usize = 1024;

/// Below this many floating-point operations, waking threads costs more than it saves.
const PARALLEL_FLOPS: f64 = 2e6;

const STACK_BYTES: usize = 2 << 20;

struct Pool {
    pool: rayon::ThreadPool,
    threads: Vec<JoinHandle<()>>,
}

/// A private pool that starts on first use. It stays with the calling thread, which is therefore
/// the only one to run callbacks.
pub(crate) struct Workers {
    requested: Option<usize>,
    count: OnceCell<usize>,
    pool: OnceCell<Option<Pool>>,
}

impl Workers {
    /// With `None`, the count comes from `HANSEN_NUM_THREADS`, `OMP_NUM_THREADS` or the CPUs.
    pub(crate) fn new(requested: Option<usize>) -> Self {
        Self { requested, count: OnceCell::new(), pool: OnceCell::new() }
    }

    /// For work that already runs on a worker.
    pub(crate) fn sequential() -> Self {
        Self::new(Some(1))
    }

    pub(crate) fn count(&self) -> usize {
        *self.count.get_or_init(|| {
            self.requested
                .or_else(|| count_from_environment("HANSEN_NUM_THREADS"))
                .or_else(|| count_from_environment("OMP_NUM_THREADS"))
                .or_else(|| thread::available_parallelism().ok().map(Into::into))
                .map_or(1, |count| count.clamp(1, MAX_THREADS))
        })
    }

    /// Runs a job of about `flops` operations. The job may use rayon only if it is given
    /// `Par::Rayon`; otherwise it would start rayon's global pool.
    pub(crate) fn run<T: Send>(&self, flops: f64, job: impl FnOnce(Par) -> T + Send) -> T {
        if flops < PARALLEL_FLOPS || self.count() == 1 {
            return job(Par::Seq);
        }
        let count = self.count();
        match self.pool.get_or_init(|| start(count)) {
            Some(Pool { pool, .. }) => pool.install(|| job(Par::rayon(count))),
            None => job(Par::Seq),
        }
    }

    /// Maps `items` in order; `flops` estimates the whole job.
    pub(crate) fn map<I: Send, T: Send>(
        &self,
        flops: f64,
        items: Vec<I>,
        job: impl Fn(I) -> T + Send + Sync,
    ) -> Vec<T> {
        self.run(flops, |par| match par {
            Par::Seq => items.into_iter().map(job).collect(),
            Par::Rayon(_) => items.into_par_iter().map(job).collect(),
        })
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        if let Some(Pool { pool, threads }) = self.pool.take().flatten() {
            drop(pool);
            join(threads);
        }
    }
}

/// OpenMP allows a list, one count for each level of nesting; the first is ours.
fn count_from_environment(name: &str) -> Option<usize> {
    let text = std::env::var(name).ok()?;
    let count = text.split(',').next()?.trim().parse().ok()?;
    (count > 0).then_some(count)
}

/// `None` if the system refuses the threads or their memory; the work then runs on the caller.
fn start(count: usize) -> Option<Pool> {
    let mut threads = Vec::new();
    let built = rayon::ThreadPoolBuilder::new()
        .num_threads(count)
        .spawn_handler(|worker| {
            memory::ensure_available(STACK_BYTES as f64).map_err(io::Error::other)?;
            let (sender, readiness) = mpsc::sync_channel(1);
            threads.push(thread::Builder::new().name("hansen".into()).stack_size(STACK_BYTES).spawn(
                move || {
                    if sender.send(memory::prepare_products()).is_ok() {
                        worker.run();
                    }
                },
            )?);
            // One at a time, so that no thread takes the memory that another has just checked.
            readiness.recv().map_err(io::Error::other)?.map_err(io::Error::other)
        })
        .build();
    match built {
        Ok(pool) => Some(Pool { pool, threads }),
        Err(_) => {
            join(threads);
            None
        }
    }
}

fn join(threads: Vec<JoinHandle<()>>) {
    for thread in threads {
        // A job's panic has already reached the caller through `install`.
        let _ = thread.join();
    }
}
