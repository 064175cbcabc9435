//! Cases in which one error term of the proof decides whether the bound holds.

use crate::common::{encloses, exact, interval};
use crate::model::{Model, Output, energy_options, one, term};
use hansen::Interval;
use hansen::solve::solve;
use hansen::system::{Symmetry, System};

fn first_outer(system: &System) -> Interval {
    solve(system, &energy_options(None)).unwrap().outer().next().unwrap()
}

#[test]
fn a_large_matrix_error_acts_beyond_first_order() {
    for (error, lo) in [(0.25, 1.0), (0.125, 0.75), (0.0625, 0.25), (0.0078125, 0.03125)] {
        let mut system = System::new(1, 1).unwrap();
        system.add_parameter("k", interval(lo, 1.0)).unwrap();
        system.set_matrix_error(error).unwrap();
        system.add_element("k", &[0], &[1.0]).unwrap();
        system.add_rhs(0, "1").unwrap();
        let outer = first_outer(&system);
        assert!(
            [lo * (1.0 - error), 1.0 + error].iter().all(|&k| encloses(outer, &exact(k).recip())),
            "{outer:?}"
        );
    }
}

/// Equal summands make the roundings of a sum lean one way.
#[test]
fn long_sums_over_pieces_and_over_coefficients() {
    const COUNT: usize = 5000;
    let rows: Vec<i64> = (0..COUNT as i64).collect();
    let mut springs = Model::new(COUNT);
    springs.elements = rows.iter().map(|&row| term(&one(), &[row], &[0.1])).collect();
    springs.prescribed = rows.iter().map(|&row| (row, one())).collect();
    springs.outputs.push(Output { weights: Vec::new(), reactions: rows });
    assert!(encloses(first_outer(&springs.system()), &(exact(0.1) * COUNT)));

    for size in [0.1, 0.3, 0.7] {
        let mut loads = Model::new(1);
        loads.loads = (0..COUNT).map(|_| term(&loads.parameter(-size, size), &[0], &[1.0])).collect();
        let mut system = loads.system();
        system.prescribe(0, "0").unwrap();
        system.add_reaction_output(&[0]).unwrap();
        assert!(encloses(first_outer(&system), &(exact(size) * COUNT)));
    }
}

/// The data are exact and symmetric, so only the products round.
#[test]
fn exact_entries_on_a_soft_support() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..30 {
        let (k, mut model) = (1.0 + rng.f64(), Model::new(2));
        let (rows, cols, values) = ([0, 1, 1], [0, 0, 1], [k + 1e-9, -k, k]);
        model.loads.push(term(&one(), &[1], &[rng.f64()]));
        let mut system = model.system();
        system.add_triplets("1", &rows, &cols, &values, Symmetry::Symmetric).unwrap();
        model.elements.push(term(&one(), &[0, 1], &[values[0], -k, -k, k]));
        model.check([&solve(&system, &energy_options(None)).unwrap()]);
    }
}

#[test]
fn lumped_loads_times_lumped_weights() {
    let mut model = Model::new(1);
    model.add_spring(&one(), [-1, 0]);
    let mut terms = || (0..20).map(|_| term(&model.parameter(-1.0, 1.0), &[0], &[1.0])).collect();
    let (loads, weights) = (terms(), terms());
    (model.loads, model.outputs) = (loads, vec![Output { weights, reactions: Vec::new() }]);
    assert!(interval(-400.0, 400.0).subset(first_outer(&model.system())));
}

/// The midpoint of the force, zero, is a strain of the weak spring, and all its width is what that misses.
#[test]
fn what_a_strain_misses_of_its_forces() {
    let (lo, hi, weak) = (0.015625, 1.984375, 2f64.powi(-20));
    let mut system = System::new(1, 1).unwrap();
    for (name, stiffness) in [("support", 1.0), ("weak", weak)] {
        system.add_parameter(name, interval(lo, hi)).unwrap();
        system.add_element(name, &[0], &[stiffness]).unwrap();
    }
    // The constant is `hi - 1`, and intervals know it to lie in [-1, 1].
    system.add_rhs(0, &format!("(((2^53 + {hi}) - 2^53) - 1)*weak")).unwrap();
    assert!(encloses(first_outer(&system), &(exact((hi - 1.0) * hi) / exact(lo + hi * weak))));
}
