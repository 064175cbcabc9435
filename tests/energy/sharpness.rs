//! Widths at the tip of the test structures, over proven inner widths.

use crate::model::{Model, one, term};
use crate::structures::{beam, independent, plate, truss};
use hansen::Interval;

/// The first outer width and the refined one, over the refined inner width.
fn ratios(model: &Model) -> [f64; 2] {
    let solutions = [model.solve(None), model.solve(Some(0.0))];
    let outer = solutions.each_ref().map(|solution| solution.outer().next().unwrap());
    let attained: Interval = solutions[1].inner().next().unwrap();
    assert!(attained.subset(outer[1]) && outer[1].subset(outer[0]));
    outer.map(|outer| outer.wid() / attained.wid())
}

#[test]
fn the_truss_and_the_plate_meet_their_targets() {
    for (uncertainty, default, refined) in [(0.05, 1.05, 1.02), (0.2, 1.15, 1.1), (0.5, 1.3, 1.3)] {
        for model in [truss(20, 20, independent(uncertainty)), plate(40, 10, independent(uncertainty))] {
            let found = ratios(&model);
            println!("{} unknowns at {uncertainty}: {found:?}", model.unknowns);
            assert!(found[0] <= default && found[1] <= refined, "{uncertainty}: {found:?}");
        }
    }
}

#[test]
fn contrasts_of_a_million_stay_sharp() {
    let patterns: [fn(usize) -> bool; 3] = [|e| e < 200, |e| e >= 200, |e| e * e % 7 < 2];
    for is_stiff in patterns {
        let model = plate(40, 10, |model| {
            model.around(if is_stiff(model.elements.len()) { 2e11 } else { 2e5 }, 0.05)
        });
        let found = ratios(&model);
        println!("contrast: {found:?}");
        assert!(found[0] < 1.1, "{found:?}");
    }
}

#[test]
fn a_slender_plate_stays_sharp() {
    let found = ratios(&plate(400, 2, independent(0.05)));
    println!("slender: {found:?}");
    assert!(found[0] < 1.1, "{found:?}");
}

#[test]
fn thirteen_printed_digits_suffice() {
    let mut model = plate(40, 10, independent(0.05));
    let values = model.elements.iter_mut().flat_map(|element| &mut element.values);
    for (k, value) in values.enumerate() {
        *value = format!("{:.12e}", *value * (1.0 + 1e-13 * (k % 7) as f64)).parse().unwrap();
    }
    assert!(ratios(&model)[0] < 1.03);
}

#[test]
fn a_shared_modulus_with_a_thickness_for_each_element() {
    let mut modulus = None;
    let model = plate(40, 10, |model| {
        let modulus = modulus.get_or_insert_with(|| model.around(2e11, 0.05)).clone();
        modulus.times(&model.around(0.01, 0.02).power(3))
    });
    let found = ratios(&model);
    println!("shared: {found:?}");
    assert!(found[0] < 1.08 && found[1] < 1.01, "{found:?}");
}

#[test]
fn an_independent_load_on_every_node_of_the_edge() {
    let mut model = plate(40, 10, independent(0.05));
    for k in 0..model.loads.len() {
        model.loads[k].coefficient = model.around(1.0, 0.1);
    }
    let found = ratios(&model);
    println!("loads: {found:?}");
    assert!(found[0] < 1.07, "{found:?}");
}

#[test]
fn shares_follow_the_strain_energy() {
    let mut model = Model::new(2);
    for (i, centre) in [(0, 1.0), (1, 3.0)] {
        let stiffness = model.around(centre, 0.1);
        model.add_spring(&stiffness, [i - 1, i]);
    }
    model.loads.push(term(&one(), &[1], &[1.0]));
    let solution = model.solve(None);
    let shares = solution.shares(1).unwrap();
    assert!((shares[0] - 0.75).abs() < 1e-12 && (shares[1] - 0.25).abs() < 1e-12, "{shares:?}");
    assert!((solution.nominal().nth(1).unwrap() - 4.0 / 3.0).abs() < 1e-12);
}

/// Large structures first try a guessed floor on the spectrum. A soft root puts the spectrum below it.
#[test]
fn large_plates_with_and_without_a_soft_root() {
    for root in [1.0, 1e-5] {
        let model =
            plate(140, 100, |model| model.around(if model.elements.len() < 100 { root } else { 1.0 }, 0.05));
        let solution = model.solve(None);
        let (outer, nominal) = (solution.outer().next().unwrap(), solution.nominal().next().unwrap());
        // Scaling all moduli alike scales the deflection.
        let attained = Interval::new(nominal / 0.95, nominal / 1.05).unwrap();
        assert!(attained.subset(outer) && outer.wid() < 1.1 * attained.wid(), "{outer:?} {attained:?}");
    }
}

/// Twenty storeys and six bays of steel, in newtons and metres, then in newtons and micrometres.
#[test]
fn a_tall_frame_is_as_sharp_in_any_units() {
    let found = [1.0, 1e6].map(|metre: f64| {
        let mut model = Model::new(3 * 7 * 20);
        let dofs = |bay: i64, storey: i64| [0, 1, 2].map(|k| 3 * (7 * (storey - 1) + bay) + k);
        for (bay, storey) in (1..=20).flat_map(|storey| (0..7).map(move |bay| (bay, storey))) {
            let members =
                [(dofs(bay, storey - 1), [0.0, 3.5 * metre]), (dofs(bay - 1, storey), [6.0 * metre, 0.0])];
            for (from, span) in members.into_iter().take(1 + usize::from(bay > 0)) {
                let modulus = model.around(2.1e11 / metre.powi(2), 0.05);
                for (matrix, section) in beam(span).iter().zip([1e-2 * metre.powi(2), 2e-4 * metre.powi(4)]) {
                    let matrix: Vec<f64> = matrix.iter().map(|entry| entry * section).collect();
                    model.elements.push(term(&modulus, &[from, dofs(bay, storey)].concat(), &matrix));
                }
            }
        }
        model.loads.extend((1..=20).map(|storey| term(&one(), &dofs(0, storey)[..1], &[1e4])));
        model.add_output(term(&one(), &dofs(6, 20)[..1], &[1.0]));
        ratios(&model)
    });
    println!("frame: {found:?}");
    assert!(
        found[0][0] < 1.05 && found[0][1] < 1.02 && (found[0][0] - found[1][0]).abs() < 1e-6,
        "{found:?}"
    );
}
