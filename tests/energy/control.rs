//! Threads, progress and limits.

use crate::model::{Model, energy_options, one, term};
use crate::structures::{independent, plate, truss};
use hansen::ErrorKind;
use hansen::solve::{Method, Options, Stop, solve};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

#[test]
fn the_default_picks_the_energy_bound() {
    let solution = solve(&truss(10, 10, independent(0.05)).system(), &Options::default()).unwrap();
    assert_eq!((solution.method(), solution.stop()), (Method::Energy, Stop::Finished));
}

#[test]
fn bounds_do_not_depend_on_the_threads() {
    let mut field = truss(8, 8, independent(0.05));
    field.outputs.clear();
    for system in [field.system(), plate(90, 90, independent(0.05)).system()] {
        let [one, three] = [1, 3].map(|threads| {
            let mut options = energy_options(Some(0.001));
            options.set_threads(threads).unwrap();
            options.set_work_limit(if system.shape().0 < 1000 { 37 } else { 1 });
            let solution = solve(&system, &options).unwrap();
            solution
                .outer()
                .chain(solution.inner())
                .map(|bound| [bound.lo(), bound.hi()].map(f64::to_bits))
                .collect::<Vec<_>>()
        });
        assert!(one == three);
    }
}

#[test]
fn a_whole_field_reports_progress_and_can_be_cancelled() {
    let mut model = truss(10, 10, independent(0.05));
    model.outputs.clear();
    let (seen, mut options) = (Arc::new(Mutex::new(Vec::new())), energy_options(None));
    let record = seen.clone();
    options.set_threads(1).unwrap();
    options.set_progress(move |progress| {
        record.lock().unwrap().push(progress.fraction);
        if progress.fraction > 0.5 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert_eq!(solve(&model.system(), &options).unwrap_err().kind(), ErrorKind::Cancelled);
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted() && seen.iter().filter(|&&fraction| fraction > 0.0).count() > 2, "{seen:?}");
}

#[test]
fn refinement_says_why_it_ended() {
    let system = truss(20, 20, independent(0.05)).system();
    let stop = |tolerance: f64, change: fn(&mut Options)| {
        let mut options = energy_options(Some(tolerance));
        change(&mut options);
        let solution = solve(&system, &options).unwrap();
        assert_eq!(solution.sharpness() <= 1.0 + tolerance, solution.stop() == Stop::Finished);
        solution.stop()
    };
    assert_eq!(stop(0.02, |_| ()), Stop::Finished);
    assert_eq!(stop(1e-9, |_| ()), Stop::Stalled);
    assert_eq!(stop(1e-9, |options| options.set_work_limit(1)), Stop::WorkLimit);
    assert_eq!(stop(1e-9, |options| options.set_time_limit(0.0).unwrap()), Stop::TimeLimit);
    let cancel = |options: &mut Options| {
        options.set_progress(|progress| {
            if progress.sharpness.is_finite() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    };
    assert_eq!(stop(1e-9, cancel), Stop::Cancelled);
}

/// A grid of conductors in three dimensions fills in so much that nested dissection orders it. With the
/// same current through every column, each conductor along the columns drops exactly 1 / g.
#[test]
fn a_solid_grid_has_its_known_potential() {
    const SIDE: i64 = 30;
    let mut model = Model::new(SIDE.pow(3) as usize);
    let conductances: Vec<_> = (0..SIDE).map(|_| model.parameter(0.5, 2.0)).collect();
    for node in 0..SIDE.pow(3) {
        let layer = &conductances[(node / SIDE.pow(2)) as usize];
        model.add_spring(layer, [node - SIDE.pow(2), node]);
        for step in [1, SIDE].into_iter().filter(|step| node / step % SIDE > 0) {
            model.add_spring(layer, [node - step, node]);
        }
    }
    let top: Vec<i64> = (SIDE.pow(3) - SIDE.pow(2)..SIDE.pow(3)).collect();
    model.loads.push(term(&one(), &top, &vec![1.0; top.len()]));
    model.add_output(term(&one(), &top, &vec![1.0; top.len()]));
    let outer = model.solve(None).outer().next().unwrap();
    let [least, greatest] = [0.5, 2.0].map(|resistance| resistance * SIDE.pow(3) as f64);
    assert!(outer.lo() <= least && greatest <= outer.hi() && outer.hi() < 1.001 * greatest, "{outer:?}");
}
