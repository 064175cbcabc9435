//! Refinement: each end of a result is expanded again about the vertex that seems to attain it.

use super::enclosure::{Encloser, SIGNS};
use super::field::Reference;
use super::results::Results;
use crate::solve::{Bound, Control, Stop};
use crate::{ErrorKind, Result, memory};
use faer::Par;

/// This many results are refined side by side, whatever the number of threads.
const BATCH: usize = 8;

/// The most vertices tried for one end. The search nearly always settles after two or three.
const MOST_STEPS: usize = 8;

/// A step is followed by another if it closes at least this share of the gap between its end's
/// outer and inner bound.
const LEAST_GAIN: f64 = 0.02;

/// With a tolerance but no limit, no batch starts after this many operations.
const BUILT_IN_FLOPS: f64 = 1e12;

/// More than two factors are held at once only while their entries number less than this.
const FACTOR_ENTRIES: usize = 1 << 28;

/// The next vertex for one end of one result.
struct Step {
    result: usize,
    sign: f64,
    vertex: Vec<f64>,
}

fn take_vertex(bound: &mut Bound, sign: f64, keeps: bool) -> Result<Vec<f64>> {
    let parameters = if sign > 0.0 { &mut bound.greatest.parameters } else { &mut bound.least.parameters };
    if keeps { memory::collect(parameters.iter().copied()) } else { Ok(std::mem::take(parameters)) }
}

fn gap(bound: &Bound, sign: f64) -> f64 {
    if sign > 0.0 { bound.outer.hi() - bound.greatest.value } else { bound.least.value - bound.outer.lo() }
}

impl Results<'_> {
    pub(super) fn refine(&self, bounds: &mut [Bound], control: &Control) -> Result<Stop> {
        let tolerance = control.options.tolerance.unwrap_or(0.0);
        let open = memory::collect((0..bounds.len()).filter(|&result| !bounds[result].meets(tolerance)))?;
        let (structure, options) = (self.centre.structure, control.options);
        let flops = structure.analysis.flops() + 10.0 * structure.flops_per_field();
        let at_once =
            control.workers.count().min((FACTOR_ENTRIES / (structure.analysis.factor_len() + 1)).max(2));
        let mut flops_left = if options.work_limit.is_none() && options.time_limit.is_none() {
            BUILT_IN_FLOPS
        } else {
            f64::INFINITY
        };
        for batch in open.chunks(BATCH) {
            if flops_left < 0.0 {
                return Ok(Stop::WorkLimit);
            }
            let mut steps = self.first_steps(batch, bounds, control.explains)?;
            for _ in 0..MOST_STEPS {
                steps.retain(|step| !bounds[step.result].meets(tolerance));
                let mut pending = std::mem::take(&mut steps).into_iter();
                while pending.len() > 0 {
                    if let Some(stop) = control.report_refinement(bounds) {
                        return Ok(if bounds.iter().all(|bound| bound.meets(tolerance)) {
                            Stop::Finished
                        } else {
                            stop
                        });
                    }
                    let count = control.steps_left().min(at_once as u64);
                    let wave: Vec<Step> = pending.by_ref().take(count as usize).collect();
                    control.spend(wave.len() as u64);
                    wave.iter().for_each(|_| flops_left -= flops);
                    let found = control.workers.map(flops, wave.iter().collect(), |step| self.bound_at(step));
                    for (step, found) in wave.into_iter().zip(found) {
                        if let Some(found) = found? {
                            steps.extend(absorb(&mut bounds[step.result], found, step, control.explains)?);
                        }
                    }
                }
            }
        }
        let is_met = control.options.tolerance.is_none() || bounds.iter().all(|bound| bound.meets(tolerance));
        Ok(if is_met { Stop::Finished } else { Stop::Stalled })
    }

    fn first_steps(&self, batch: &[usize], bounds: &mut [Bound], explains: bool) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        for &result in batch {
            let mut again = if explains { None } else { Some(self.bound_about(self.centre, result)?) };
            for sign in SIGNS {
                let vertex = take_vertex(again.as_mut().unwrap_or(&mut bounds[result]), sign, explains)?;
                // Without parameters the only vertex is the centre.
                steps.extend((!vertex.is_empty()).then_some(Step { result, sign, vertex }));
            }
        }
        Ok(steps)
    }

    /// `None` if the matrix at the vertex cannot be factored; the bounds so far still hold.
    fn bound_at(&self, step: &Step) -> Result<Option<Bound>> {
        let structure = self.centre.structure;
        let values = memory::collect(
            (0..structure.coefficients.len()).map(|c| structure.coefficients.value(c, &step.vertex).mid()),
        )?;
        let bound = structure.factor(&values, Par::Seq).and_then(|factor| {
            self.bound_about(&Reference { values: &values, factor: &factor, ..*self.centre }, step.result)
        });
        match bound {
            Err(error) if matches!(error.kind(), ErrorKind::Singular | ErrorKind::NotVerified) => Ok(None),
            bound => bound.map(Some),
        }
    }

    fn bound_about(&self, reference: &Reference, result: usize) -> Result<Bound> {
        let (load, output) = (&self.cases[result / self.per_case()], self.output(result % self.per_case())?);
        let fields = reference.fields([load, &output].into_iter(), true)?;
        Encloser::new(reference, &self.shared)?.bound(&fields[0], &fields[1], true)
    }
}

/// Merges what a step found, and gives the next step if one is worth taking.
fn absorb(bound: &mut Bound, mut found: Bound, step: Step, explains: bool) -> Result<Option<Step>> {
    let vertex = take_vertex(&mut found, step.sign, explains)?;
    if !explains {
        take_vertex(&mut found, -step.sign, false)?;
    }
    let before = gap(bound, step.sign);
    bound.merge(found);
    let gains = gap(bound, step.sign) < (1.0 - LEAST_GAIN) * before;
    Ok((gains && vertex != step.vertex).then_some(Step { vertex, ..step }))
}
