//! Proves every matrix of a system regular, with the cheapest preconditioner that can.

use super::approximate::{Factors, singular};
use super::contraction::{Contraction, ratio_range};
use super::preconditioner::{Corrector, Preconditioner};
use super::solve::ensure_room;
use super::system::System;
use super::triangular::Triangular;
use super::vectors::{copy, tabulate};
use crate::error::error;
use crate::memory::collect;
use crate::rounding::power_of_two;
use crate::workers::Workers;
use crate::{Error, ErrorKind, Result};

/// The triangular inverses pay for up to one right-hand side in every so many rows.
const ORDER_PER_LOAD: usize = 100;

/// They bound all errors by one norm, which is sharp only for columns within so many binades of each other.
const SIMILAR_COLUMNS: i32 = 50;

/// With interval data, the share of rounding in the contraction ratio is a share of the width. The
/// second stage removes it when it is above this, and up to a small order whenever it could show.
fn tolerated_rounding(order: usize) -> f64 {
    power_of_two(if order <= 48 { -40 } else { -8 })
}

pub(super) struct Proof<'a> {
    stage: Stage<'a>,
    pub(super) contraction: Contraction,
}

enum Stage<'a> {
    Triangular(Triangular<'a>),
    Explicit(Preconditioner<'a>),
}

impl<'a> Proof<'a> {
    /// `count` is the number of right-hand sides.
    pub(super) fn new(
        system: &'a System<'a>,
        interval_data: bool,
        count: usize,
        workers: &'a Workers,
    ) -> Result<Self> {
        let n = system.order();
        let factors = Factors::new(copy(system.midpoint.as_ref())?, workers)?;
        let least_shift = system.column_shifts.iter().copied().min().unwrap_or(0);
        if !interval_data
            && system.column_shifts.iter().all(|shift| shift - least_shift <= SIMILAR_COLUMNS)
            && system.embedding.is_square()
            && count.max(1) <= n / ORDER_PER_LOAD
            && let Some((stage, contraction)) = Triangular::prove(system, &factors, workers)?
        {
            return Ok(Self { stage: Stage::Triangular(stage), contraction });
        }
        let explain = |error: Error| {
            if error.kind() == ErrorKind::Singular && system.radius.is_some() { too_wide() } else { error }
        };
        let first = Preconditioner::first_stage(system, factors, workers).map_err(explain)?;
        match find_contraction(&first)? {
            Some(contraction) if !interval_data || !rounding_matters(&first, &contraction)? => {
                Ok(Self { stage: Stage::Explicit(first), contraction })
            }
            // The second stage would only sharpen. It uses up the first, which is made again if need be.
            Some(_) => Self::second_stage(first, interval_data).or_else(|_| {
                let factors = Factors::new(copy(system.midpoint.as_ref())?, workers)?;
                Self::of(Preconditioner::first_stage(system, factors, workers)?).map_err(explain)
            }),
            None if radii_are_too_wide(&first)? => Err(too_wide()),
            None => Self::second_stage(first, interval_data).map_err(explain),
        }
    }

    fn second_stage(first: Preconditioner<'a>, interval_data: bool) -> Result<Self> {
        ensure_room(first.system.order(), 3, 0.0)?;
        Self::of(first.second_stage(interval_data)?)
    }

    fn of(preconditioner: Preconditioner<'a>) -> Result<Self> {
        let contraction = find_contraction(&preconditioner)?.ok_or_else(singular)?;
        Ok(Self { stage: Stage::Explicit(preconditioner), contraction })
    }

    pub(super) fn corrector(&self) -> &dyn Corrector {
        match &self.stage {
            Stage::Triangular(stage) => stage,
            Stage::Explicit(stage) => stage,
        }
    }

    /// Present whenever the data are intervals.
    pub(super) fn explicit(&self) -> Option<&Preconditioner<'a>> {
        match &self.stage {
            Stage::Triangular(_) => None,
            Stage::Explicit(stage) => Some(stage),
        }
    }
}

fn find_contraction(preconditioner: &Preconditioner<'_>) -> Result<Option<Contraction>> {
    match Contraction::find(preconditioner.system.order(), &|v| preconditioner.iteration_bound(v)) {
        Err(error) if error.kind() == ErrorKind::NotFinite => Ok(None),
        outcome => outcome,
    }
}

fn rounding_matters(preconditioner: &Preconditioner<'_>, contraction: &Contraction) -> Result<bool> {
    let system = preconditioner.system;
    let tolerated = tolerated_rounding(system.order());
    if contraction.ratio < tolerated {
        return Ok(false);
    }
    let weights = tabulate(system.order(), 1, |i, _| contraction.weights[i])?;
    let from_radii = preconditioner.magnify(&system.radius_times(&weights, preconditioner.workers)?)?;
    let from_rounding =
        collect(contraction.image.iter().zip(from_radii.col_as_slice(0)).map(|(all, radii)| all - radii))?;
    Ok(ratio_range(&contraction.weights, &from_rounding).0 >= tolerated)
}

/// Whether `|R| radius` alone has no contraction, so that more precision cannot help.
fn radii_are_too_wide(preconditioner: &Preconditioner<'_>) -> Result<bool> {
    let (system, workers) = (preconditioner.system, preconditioner.workers);
    let radii_only = |v: &_| preconditioner.magnify(&system.radius_times(v, workers)?);
    Ok(system.radius.is_some() && Contraction::find(system.order(), &radii_only)?.is_none())
}

fn too_wide() -> Error {
    error!(
        NotVerified,
        "`a` may contain a singular matrix; narrow its intervals, or state how they depend on \
         each other in a parametric system"
    )
}
