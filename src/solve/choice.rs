//! Picks the method, and decides how much to refine.

use super::fixed_point::{Model, Patch, Scheme, nominal_bounds};
use super::refine::{Budget, Leaf, cover, refine, unproven};
use super::{Bound, Control, Method, Options, Solution, Stop, energy};
use crate::error::{ensure, error};
use crate::system::System;
use crate::{ErrorKind, Result, memory};

/// Without a tolerance, refinement aims at this one, with so many steps for each end of a result, or for
/// covering a box that fails, and so many operations in all.
const DEFAULT_TOLERANCE: f64 = 1e-3;
const DEFAULT_STEPS_PER_END: u64 = 32;
const DEFAULT_COVER_STEPS: u64 = 4000;
const DEFAULT_FLOPS: f64 = 1e10;

/// The operations allowed with a tolerance but no limit.
const UNLIMITED_FLOPS: f64 = 1e12;

/// Up to this order, `Auto` runs both of its dense methods and intersects them.
const COMPARED_ORDER: usize = 300;

/// Past this order, `Auto` does not follow the energy bound with a dense method.
const REFINED_ORDER: usize = 2000;

/// Past this order, a dense method runs only if it is asked for.
const FALLBACK_ORDER: usize = 10_000;

/// Bounds every result of `system` for all values of its parameters.
///
/// # Errors
///
/// `Singular` if the matrix is singular, or nearly so, for some values; `NotVerified` if no proof was
/// found; `Cancelled` if the progress callback stopped the solve before its first enclosure.
pub fn solve(system: &System, options: &Options) -> Result<Solution> {
    ensure_no_empty_line(system)?;
    let control = Control::new(system, options);
    let order = Model::order_of(system);
    if order > memory::UNBUFFERED_ORDER {
        memory::prepare_products()?;
    }
    let mut note = String::new();
    let (bounds, method, stop) = match options.method {
        Method::Energy => {
            energy::solve(system, true, &control).map(|(bounds, stop)| (bounds, Method::Energy, stop))?
        }
        // The dense search proves monotonicity too, so it is the better one for small systems.
        Method::Auto => match energy::solve(system, order > COMPARED_ORDER, &control) {
            Ok((mut bounds, mut stop)) => {
                if order <= REFINED_ORDER && control.limit_reached().is_none() {
                    stop = refine_energy_bounds(system, &mut bounds, &control)?.unwrap_or(stop);
                }
                (bounds, Method::Energy, stop)
            }
            Err(reason) if reason.kind() == ErrorKind::Singular && order > REFINED_ORDER => {
                return Err(reason);
            }
            Err(reason) if matches!(reason.kind(), ErrorKind::NotVerified | ErrorKind::Singular) => {
                ensure!(
                    order <= FALLBACK_ORDER,
                    NotVerified,
                    "the energy bound does not apply: {reason}. The dense methods would take very long for {order} \
                     unknowns, and run only if one is selected"
                );
                note = format!("; the energy bound does not apply: {reason}");
                solve_densely(system, &control).map_err(|failure| match (failure.kind(), reason.kind()) {
                    (ErrorKind::Singular | ErrorKind::NotVerified, ErrorKind::Singular) => reason,
                    (ErrorKind::Singular | ErrorKind::NotVerified, _) => crate::Error::new(
                        failure.kind(),
                        format!("{failure} (the energy bound does not apply: {reason})"),
                    ),
                    _ => failure,
                })?
            }
            Err(error) => return Err(error),
        },
        _ => solve_densely(system, &control)?,
    };
    let ending = match stop {
        Stop::Finished if options.tolerance.is_some() => "; the tolerance is met",
        Stop::Finished if bounds.iter().any(seems_loose) => {
            "; some outer bounds are over 10% wider than the inner ones, and a tolerance may narrow them"
        }
        Stop::Finished => "",
        Stop::TimeLimit => "; refinement stopped at the time limit",
        Stop::WorkLimit => "; refinement stopped at the work limit",
        Stop::Cancelled => "; refinement was cancelled",
        Stop::Stalled => "; refinement stalled short of the tolerance",
    };
    Solution::new(system, bounds, method, stop, format!("{method} method{ending}{note}"))
}

/// Without an inner width, an outer one that rounding can explain does not count.
fn seems_loose(bound: &Bound) -> bool {
    let is_wide =
        bound.outer.wid() > 1e-6 * bound.outer.mag() && bound.effects.iter().any(|&effect| effect > 0.0);
    (bound.inner().wid() > 0.0 || is_wide) && !bound.meets(0.1)
}

/// Finds the usual assembly fault cheaply, before anything of the system's dimension is allocated.
fn ensure_no_empty_line(system: &System) -> Result<()> {
    let (parts, (rows, cols)) = (system.parts(), system.real_shape());
    // With fewer entries than lines, one of the first lines is empty.
    let limit = parts.entry_count() + parts.prescribed.len() + 1;
    let mut used = [memory::filled(false, rows.min(limit))?, memory::filled(false, cols.min(limit))?];
    let diagonal = parts
        .elements
        .iter()
        .flat_map(|element| parts.dofs(element))
        .chain(parts.prescribed.iter().map(|value| &value.row));
    for place in parts.entries.iter().map(|entry| [entry.row, entry.col]).chain(diagonal.map(|&dof| [dof; 2]))
    {
        for (used, index) in used.iter_mut().zip(place) {
            used.get_mut(index as usize).into_iter().for_each(|used| *used = true);
        }
    }
    let lines = [
        (cols <= rows, &used[1], "unknown", "appears in no equation"),
        (rows <= cols, &used[0], "equation", "has no entry"),
    ];
    for (is_needed, used, line, fault) in lines {
        if let Some(index) = used.iter().position(|&used| is_needed && !used) {
            let index = system.user_index(index);
            return Err(error!(
                Singular,
                "the matrix is singular: {line} {index} {fault}; connect it, or hold it fixed"
            ));
        }
    }
    Ok(())
}

fn solve_densely(system: &System, control: &Control) -> Result<(Vec<Bound>, Method, Stop)> {
    let (order, is_automatic) = (Model::order_of(system), control.options.method == Method::Auto);
    let needed = 8.0 * 8.0 * order as f64 * order as f64;
    memory::ensure_available(needed)
        .map_err(|error| error.within(format_args!("a dense solve of order {order}")))?;
    control.report_first_pass(0.0)?;
    let model = Model::new(system)?;
    let mut bounds = nominal_bounds(&model, control)?;
    let first = if is_automatic {
        automatic_scheme(&model)?
    } else {
        Scheme::new(&model, control.options.method, false)?
    };
    let (mut found, mut scheme) = (first_pass(&first, control)?, first);
    if is_automatic && scheme.has_factors() && (found.is_none() || order <= COMPARED_ORDER) {
        let rival = Scheme::new(&model, Method::Popova, true)?;
        if let Some(rival_bounds) = first_pass(&rival, control)? {
            if found.as_ref().is_none_or(|found| is_narrower(&rival_bounds, found)) {
                scheme = rival;
            }
            merge(&mut bounds, rival_bounds);
            found.get_or_insert_default();
        }
    }

    let mut budget = budget(&scheme, bounds.len(), control);
    let leaves = if let Some(found) = found {
        merge(&mut bounds, found);
        vec![Leaf::whole(&model, &bounds)?]
    } else {
        ensure!(
            is_automatic || asks_for_refinement(control.options),
            NotVerified,
            "the {} method could not verify the system on the whole parameter box; use the automatic method, set a \
             tolerance so that the box is bisected, or narrow the ranges",
            scheme.method
        );
        let mut default_budget =
            Budget { steps: DEFAULT_COVER_STEPS.min((DEFAULT_FLOPS / scheme.cost()) as u64) };
        let budget = if asks_for_refinement(control.options) { &mut budget } else { &mut default_budget };
        cover(&scheme, &mut bounds, budget, control)?
    };
    let stop = finish(&scheme, leaves, &mut bounds, budget, control)?;
    Ok((bounds, scheme.method, stop))
}

/// `None` if there is nothing to gain, or no budget for it.
fn refine_energy_bounds(system: &System, bounds: &mut [Bound], control: &Control) -> Result<Option<Stop>> {
    let tolerance = control.options.tolerance.unwrap_or(DEFAULT_TOLERANCE);
    let order = Model::order_of(system) as f64;
    let least_flops = 36.0 * order * order * order * bounds.len() as f64;
    if bounds.iter().all(|bound| bound.meets(tolerance))
        || !asks_for_refinement(control.options) && least_flops > DEFAULT_FLOPS
    {
        return Ok(None);
    }
    let Some(model) = unproven(Model::new(system))? else { return Ok(None) };
    let scheme = automatic_scheme(&model)?;
    let leaves = vec![Leaf::whole(&model, bounds)?];
    finish(&scheme, leaves, bounds, budget(&scheme, bounds.len(), control), control).map(Some)
}

fn automatic_scheme<'a>(model: &'a Model<'a>) -> Result<Scheme<'a>> {
    let mut scheme = Scheme::new(model, Method::NeumaierPownuk, true)?;
    if !scheme.has_factors() {
        scheme.method = Method::Popova;
    }
    Ok(scheme)
}

fn first_pass(scheme: &Scheme, control: &Control) -> Result<Option<Vec<Bound>>> {
    unproven(
        Patch::new(scheme, scheme.model.ranges(), &control.workers)
            .and_then(|patch| patch.bounds(control.explains)),
    )
}

fn merge(bounds: &mut [Bound], found: Vec<Bound>) {
    bounds.iter_mut().zip(found).for_each(|(bound, found)| bound.merge(found));
}

fn is_narrower(bounds: &[Bound], others: &[Bound]) -> bool {
    let narrower =
        bounds.iter().zip(others).filter(|(bound, other)| bound.outer.wid() < 0.999 * other.outer.wid());
    2 * narrower.count() > bounds.len()
}

fn asks_for_refinement(options: &Options) -> bool {
    options.tolerance.is_some() || options.work_limit.is_some()
}

fn budget(scheme: &Scheme, results: usize, control: &Control) -> Budget {
    // A step encloses the solution, its adjoint, and one point.
    let (options, affordable) = (control.options, |flops: f64| (flops / (3.0 * scheme.cost())) as u64);
    let ends = 2 * results as u64;
    let steps = if options.work_limit.is_some() || options.tolerance.is_some() && options.time_limit.is_some()
    {
        u64::MAX
    } else if options.tolerance.is_some() {
        affordable(UNLIMITED_FLOPS)
    } else if options.method == Method::Auto && affordable(DEFAULT_FLOPS) >= ends {
        affordable(DEFAULT_FLOPS).min(DEFAULT_STEPS_PER_END * ends)
    } else {
        0
    };
    Budget { steps }
}

fn finish(
    scheme: &Scheme,
    leaves: Vec<Leaf>,
    bounds: &mut [Bound],
    mut budget: Budget,
    control: &Control,
) -> Result<Stop> {
    let options = control.options;
    let stop =
        refine(scheme, leaves, bounds, options.tolerance.unwrap_or(DEFAULT_TOLERANCE), &mut budget, control)?;
    let is_usual_end = options.tolerance.is_none()
        && (stop == Stop::Stalled || stop == Stop::WorkLimit && options.work_limit.is_none());
    Ok(if is_usual_end { Stop::Finished } else { stop })
}
