//! Any text is refused or read. Every enclosure of a formula on a box, in each arithmetic and through a
//! system, must meet its enclosures at points of the box.

#![no_main]

use hansen::Interval;
use hansen::formula::Formula;
use hansen::formula::range::{Arithmetic, enclose};
use hansen::solve::{Options, solve};
use hansen::system::System;

const ARITHMETICS: [Arithmetic; 5] = [
    Arithmetic::Interval,
    Arithmetic::GeneralizedTaylor,
    Arithmetic::GeneralizedMinimax,
    Arithmetic::AffineMinRange,
    Arithmetic::AffineChebyshev,
];

const BOUNDS: [[f64; 2]; 3] = [[0.25, 0.875], [-2.0, 3.0], [1e10, 1.00000001e10]];
const NAMES: [&str; 3] = ["x", "y", "z"];

fn through_system(text: &str, ranges: &[Interval], mut system: System) -> hansen::Result<Interval> {
    NAMES.iter().zip(ranges).try_for_each(|(name, &range)| system.add_parameter(name, range))?;
    system.add_entry(0, 0, "1")?;
    system.add_rhs(0, text)?;
    let mut options = Options::default();
    options.set_work_limit(4);
    options.set_threads(1)?;
    Ok(solve(&system, &options)?.outer().next().unwrap())
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let ranges = BOUNDS.map(|[lo, hi]| Interval::new(lo, hi).unwrap());
    let in_complex_system = through_system(text, &ranges, System::new_complex(1, 1).unwrap());
    let Ok(formula) = Formula::parse(text, &NAMES) else { return };
    let in_systems = [in_complex_system, through_system(text, &ranges, System::new(1, 1).unwrap())];
    let enclosures: Vec<_> = ARITHMETICS
        .map(|arithmetic| enclose(&formula, &ranges, arithmetic))
        .into_iter()
        .chain(in_systems)
        .collect();
    for weights in [[0.0, 0.0, 1.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.5], [0.375, 0.625, 0.25]] {
        let point =
            [0, 1, 2].map(|k| Interval::point(BOUNDS[k][0] + weights[k] * (BOUNDS[k][1] - BOUNDS[k][0])));
        let Ok(value) = enclose(&formula, &point, Arithmetic::Interval) else { continue };
        assert!(
            enclosures.iter().flatten().all(|range| !range.intersection(value).is_empty()),
            "{enclosures:?} {value:?}"
        );
    }
});
