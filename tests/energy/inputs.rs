//! The ways to assemble a structure.

use crate::common::{encloses, interval};
use crate::model::{Model, Output, energy_options, one, term};
use crate::structures::{independent, plate, truss};
use hansen::solve::{Solution, solve};
use hansen::system::{Symmetry, System};

fn solved(system: &System) -> Solution {
    solve(system, &energy_options(None)).unwrap()
}

fn from_triplets(model: &Model) -> System {
    let mut system = model.system_without_elements();
    for element in &model.elements {
        let (rows, cols, values): (Vec<_>, Vec<_>, Vec<_>) = element.triplets().collect();
        system.add_triplets(&element.coefficient.text(), &rows, &cols, &values, Symmetry::General).unwrap();
    }
    system
}

/// Two springs in a row, for the matrix to be added in various ways.
fn chain(lo: f64, hi: f64) -> Model {
    let mut model = Model::new(2);
    for i in 0..2 {
        let stiffness = model.parameter(lo, hi);
        model.add_spring(&stiffness, [i - 1, i]);
    }
    model.loads.push(term(&one(), &[1], &[1.0]));
    model.add_output(term(&one(), &[1], &[1.0]));
    model
}

#[test]
fn triplets_for_each_element() {
    let model = truss(1, 2, independent(0.1));
    let [triplets, elements] = model.check([&solved(&from_triplets(&model)), &model.solve(None)]);
    assert!((triplets - elements).abs() < 1e-9);
}

#[test]
fn sparse_matrices_for_whole_regions() {
    for (nx, ny) in [(8, 4), (40, 10)] {
        let mut model = plate(nx, ny, |_| one());
        let regions = [model.around(1.0, 0.2), model.around(7.0, 0.1)];
        let half = model.elements.len() / 2;
        model
            .elements
            .iter_mut()
            .enumerate()
            .for_each(|(e, element)| element.coefficient = regions[e / half].clone());
        let (triplets, elements) = (solved(&from_triplets(&model)), model.solve(Some(0.0)));
        let (outer, attained) = (triplets.outer().next().unwrap(), elements.inner().next().unwrap());
        assert!(attained.subset(outer) && outer.wid() < 1.1 * attained.wid(), "{outer:?} {attained:?}");
    }
}

#[test]
fn a_long_chain_as_one_sparse_term() {
    let mut model = Model::new(40);
    let (stiffness, support) = (model.around(1.0, 0.3), model.around(1e-9, 0.3));
    (1..40).for_each(|i| model.add_spring(&stiffness, [i - 1, i]));
    model.add_spring(&support, [-1, 0]);
    model.loads.push(term(&one(), &[39], &[1.0]));
    model.add_output(term(&one(), &[20], &[1.0]));
    let [triplets, elements] = model.check([&solved(&from_triplets(&model)), &model.solve(None)]);
    assert!((triplets - elements).abs() < 0.01, "{triplets} {elements}");
}

#[test]
fn entries_that_are_sums_are_split() {
    let model = chain(1.0, 1.5);
    let mut system = model.system_without_elements();
    for (row, col, formula) in [(0, 0, "p0 + p1"), (0, 1, "-p1"), (1, 0, "-p1"), (1, 1, "p1")] {
        system.add_entry(row, col, formula).unwrap();
    }
    let [entries, elements] = model.check([&solved(&system), &model.solve(None)]);
    assert!((entries - elements).abs() < 1e-9);
}

#[test]
fn sums_stay_whole_if_a_summand_changes_sign() {
    let mut system = System::new(1, 1).unwrap();
    system.add_parameter("d", interval(-1.0, 1.0)).unwrap();
    system.add_entry(0, 0, "3 + d").unwrap();
    system.add_rhs(0, "8").unwrap();
    let outer = solve(&system, &energy_options(Some(1e-9))).unwrap().outer().next().unwrap();
    assert!(interval(2.0, 4.0).subset(outer) && outer.wid() < 2.0 + 1e-9, "{outer:?}");
}

#[test]
fn a_negative_coefficient_times_a_negative_matrix() {
    let mut model = chain(-2.0, -1.0);
    model.elements.iter_mut().flat_map(|element| &mut element.values).for_each(|value| *value = -*value);
    assert!(model.solve_and_check()[1] < 1.001);
}

#[test]
fn elements_that_are_semidefinite_only_together() {
    let mut model = chain(1.0, 1.2);
    let stiffness = model.elements[1].coefficient.clone();
    model.elements.push(term(&stiffness, &[0, 1], &[-0.25, 0.25, 0.25, -0.25]));
    assert!(model.solve_and_check()[1] < 1.001);
}

#[test]
fn an_unknown_twice_in_one_element() {
    let mut model = chain(1.0, 1.2);
    let stiffness = model.parameter(1.0, 2.0);
    model.elements.push(term(&stiffness, &[1, 0, 1], &[2.0, -1.0, 0.5, -1.0, 2.0, -1.0, 0.5, -1.0, 2.0]));
    model.solve_and_check();
}

#[test]
fn a_stated_matrix_error_is_covered() {
    let model = chain(1.0, 1.2);
    let mut system = model.system_without_elements();
    system.set_matrix_error(1e-3).unwrap();
    let mut by_entries = system.clone();
    for element in &model.elements {
        system.add_element(&element.coefficient.text(), &element.dofs, &element.values).unwrap();
        let (rows, cols, values): (Vec<_>, Vec<_>, Vec<_>) = element.triplets().collect();
        by_entries
            .add_triplets(&element.coefficient.text(), &rows, &cols, &values, Symmetry::General)
            .unwrap();
    }
    let solutions =
        [solved(&system), solved(&by_entries), solve(&system, &energy_options(Some(0.0))).unwrap()];
    for signs in 0..256 {
        let mut true_model = model.clone();
        for (k, value) in true_model.elements.iter_mut().flat_map(|element| &mut element.values).enumerate() {
            *value *= if signs >> k & 1 == 1 { 1.000_999 } else { 0.999_001 };
        }
        assert!(true_model.check(solutions.each_ref()).iter().all(|&ratio| ratio < 1.3));
    }
}

#[test]
fn interval_loads() {
    let mut model = chain(1.0, 1.2);
    let mut system = model.system();
    system.add_load("1", &[0], &[interval(1.0, 2.0)]).unwrap();
    let with_interval = solve(&system, &energy_options(Some(1e-6))).unwrap();
    let force = model.parameter(1.0, 2.0);
    model.loads.push(term(&force, &[0], &[1.0]));
    for (outer, attained) in with_interval.outer().zip(model.solve(Some(1e-6)).inner()) {
        assert!(attained.subset(outer) && outer.wid() < 1.001 * attained.wid());
    }
}

#[test]
fn load_cases_share_a_factorisation() {
    let mut model = truss(1, 1, independent(0.1));
    (model.loads, model.outputs) = (Vec::new(), Vec::new());
    let mut system = model.system();
    let load = |case: usize| term(&one(), &[case as i64 % 4], &[case as f64]);
    for case in 0..19 {
        system.select_load_case(case).unwrap();
        system.add_load("1", &load(case).dofs, &load(case).values).unwrap();
    }
    let together: Vec<_> = solved(&system).outer().collect();
    assert_eq!(together[..4], [interval(0.0, 0.0); 4]);
    for (case, found) in together.chunks(4).enumerate() {
        model.loads = vec![load(case)];
        for (found, alone) in found.iter().zip(model.solve(None).outer()) {
            assert!((found.lo() - alone.lo()).abs() + (found.hi() - alone.hi()).abs() <= 1e-9 * alone.wid());
        }
    }
}

/// The constant is 1, but its enclosure is wide and off centre.
#[test]
fn constants_known_within_wide_enclosures() {
    let mut model = chain(1.0, 1.0);
    model.loads.clear();
    model.prescribed.push((1, one()));
    model.outputs.push(Output { weights: vec![term(&one(), &[0], &[1.0])], reactions: Vec::new() });
    let exact = model.exact_results(&[1.0, 1.0]);
    model.prescribed.clear();
    let mut system = model.system();
    system.prescribe(1, "(1e13 + 0.1 - 1e13) * 10").unwrap();
    system.add_reaction_output(&[1]).unwrap();
    let found: Vec<_> = solved(&system).outer().collect();
    assert!(
        encloses(found[0], &exact[0]) && encloses(found[1], &exact[1]) && found[2].contains(0.5),
        "{found:?}"
    );

    let mut system = model.system_without_elements();
    system.add_element("(1e13 + 0.1 - 1e13) * 10", &[0, 1], &[2.0, -1.0, -1.0, 1.0]).unwrap();
    system.add_rhs(1, "3").unwrap();
    assert!(solved(&system).outer().zip([6.0, 3.0]).all(|(outer, x)| outer.contains(x)));
}

/// What an element lacks of being symmetric or semidefinite is charged in full.
#[test]
fn slightly_unsymmetric_and_indefinite_elements_on_a_soft_support() {
    for matrix in [[1.0, -1.0 - 4e-7, -1.0 + 4e-7, 1.0], [1.0 - 4e-7, -1.0, -1.0, 1.0 - 4e-7]] {
        for uncertainty in [0.0, 0.5] {
            let mut model = Model::new(2);
            let stiffness = model.around(1.0, uncertainty);
            model.add_spring(&one(), [-1, 0]);
            model.elements[0].values[3] = 1e-4;
            model.elements.push(term(&stiffness, &[0, 1], &matrix));
            model.loads.push(term(&one(), &[1], &[1.0]));
            model.add_output(term(&one(), &[0, 1], &[-1.0, 1.0]));
            model.add_output(term(&one(), &[1], &[1.0]));
            model.add_output(term(&stiffness, &[0, 1], &[-1.0, 1.0]));
            model.solve_and_check();
            model.check([&solved(&from_triplets(&model))]);
        }
    }
}

/// Weights that are nearly, but not quite, the strain of their element.
#[test]
fn a_member_force_with_inexact_weights() {
    let mut model = chain(0.5, 1.5);
    model.outputs.clear();
    let stiffness = model.elements[1].coefficient.clone();
    model.add_output(term(&stiffness, &[0, 1], &[-1.0, 1.0 + 3e-8]));
    model.solve_and_check();
}
