//! Small structures against all vertices in exact arithmetic.

use crate::model::{Model, Monomial, Output, energy_options, one, term};
use crate::structures::{beam, elongation, independent, plate, stresses_and_strains, truss};
use fastrand::Rng;
use hansen::solve::solve;

/// Low-rank elements on a chain of springs, with every kind of load and output.
fn random_model(rng: &mut Rng, uncertainty: f64) -> Model {
    let n = rng.i64(2..6);
    let mut model = Model::new(n as usize);
    let parameters: Vec<Monomial> =
        (0..rng.usize(1..6)).map(|_| model.around(0.5 + rng.f64(), uncertainty * rng.f64())).collect();
    let coefficient = |rng: &mut Rng| {
        (0..rng.usize(0..4)).fold(one(), |product, _| {
            product.times(&rng.choice(&parameters).unwrap().power([1, 1, 1, -1, 3][rng.usize(..5)]))
        })
    };
    let vector = |rng: &mut Rng| -> (Vec<i64>, Vec<f64>) {
        (0..rng.usize(1..4)).map(|_| (rng.i64(-1..n), 2.0 * rng.f64() - 1.0)).unzip()
    };
    (0..n).for_each(|i| model.add_spring(&coefficient(rng), [i - 1, i]));
    let mut strains = Vec::new();
    for _ in 0..rng.usize(1..4) {
        let ((dofs, b), stiffness) = (vector(rng), coefficient(rng));
        let matrix: Vec<f64> = b.iter().flat_map(|x| b.iter().map(move |y| x * y)).collect();
        model.elements.push(term(&stiffness, &dofs, &matrix));
        strains.push(term(&stiffness, &dofs, &b));
    }
    let some_terms = |rng: &mut Rng| -> Vec<_> {
        let one_term = |_| {
            let (dofs, values) = vector(rng);
            if rng.u8(..3) == 0 {
                rng.choice(&strains).unwrap().clone()
            } else {
                term(&coefficient(rng), &dofs, &values)
            }
        };
        [(); 3].map(one_term)[..rng.usize(1..4)].to_vec()
    };
    model.loads = some_terms(rng);
    for dof in 0..n {
        if rng.u8(..4) == 0 {
            model.prescribed.push((dof, coefficient(rng)));
        }
    }
    for _ in 0..rng.usize(0..4) {
        let reactions = model.prescribed.iter().map(|&(dof, _)| dof).filter(|_| rng.bool()).collect();
        model.outputs.push(Output { weights: some_terms(rng), reactions });
    }
    model
}

#[test]
fn random_structures_are_enclosed() {
    let mut rng = Rng::with_seed(6);
    for round in 0..400 {
        random_model(&mut rng, [0.9, 0.3, 0.02, 1e-9, 4e-16, 0.0][round % 6]).solve_and_check();
    }
}

#[test]
fn one_spring_is_exact_at_any_uncertainty() {
    for lo in [0.99, 0.5, 1e-3, 1e-6] {
        let mut model = Model::new(1);
        let stiffness = model.parameter(lo, 1.0);
        model.add_spring(&stiffness, [-1, 0]);
        model.loads.push(term(&one(), &[0], &[3.0]));
        assert!(model.solve_and_check()[1] < 1.001, "{lo}");
    }
}

#[test]
fn whole_fields_of_a_truss_and_a_plate() {
    for uncertainty in [0.05, 0.5, 0.95] {
        for mut model in [truss(1, 2, independent(uncertainty)), plate(2, 2, independent(uncertainty))] {
            model.outputs.clear();
            let [first, refined] = model.solve_and_check();
            assert!(refined <= first);
        }
    }
}

/// A stiff body on a soft support: every rounding error in the matrix matters.
#[test]
fn nearly_singular_structures_are_enclosed_or_refused() {
    let mut rng = Rng::with_seed(2);
    for digits in 4..18 {
        for uncertainty in [0.0, 1e-6, 0.1] {
            let mut model = Model::new(4);
            let support = model.around(format!("1e-{digits}").parse().unwrap(), uncertainty);
            model.add_spring(&support, [-1, 0]);
            for dofs in [[0, 1], [1, 2], [2, 3], [0, 3]] {
                let (stiffness, k) = (model.around(0.5 + rng.f64(), uncertainty), 0.5 + rng.f64());
                model.elements.push(term(&stiffness, &dofs, &[k, -k.next_up(), -k, k]));
            }
            model.loads.push(term(&one(), &[1, 3], &[0.3, 1.0]));
            match solve(&model.system(), &energy_options(None)) {
                Ok(solution) => drop(model.check([&solution])),
                Err(error) => assert!(digits > 12, "{digits}: {error}"),
            }
        }
    }
}

#[test]
fn data_near_underflow_and_overflow() {
    let scales = [
        (1e-300, 1.0, 1e-300),
        (1e300, 1.0, 1e300),
        (1.0, 1e300, 1.0),
        (1e300, 1e-300, 1e-300),
        (1e-150, 1e-160, 1e-310),
        (1e300, 1e300, 1e300),
    ];
    for (parameter, matrix, load) in scales {
        let mut model = truss(1, 1, |model| model.around(parameter, 0.05));
        model.elements.iter_mut().flat_map(|element| &mut element.values).for_each(|value| *value *= matrix);
        model.loads[0].values[0] = load;
        let [first, refined] = model.solve_and_check();
        assert!(first < 1.06 && refined < 1.01, "{parameter:e} {matrix:e} {load:e}: {first} {refined}");
    }
}

#[test]
fn results_that_underflow_are_enclosed_and_those_that_overflow_refused() {
    let mut model = truss(1, 1, |model| model.around(1e300, 0.05));
    for load in [1e-20, 1e-300] {
        model.loads[0].values[0] = load;
        model.solve_and_check();
    }
    let mut model = truss(1, 1, |model| model.around(1e-300, 0.05));
    model.loads[0].values[0] = 1e300;
    assert!(solve(&model.system(), &energy_options(None)).unwrap_err().message().contains("overflow"));
}

#[test]
fn a_frame_in_si_units_with_shared_parameters() {
    let mut model = Model::new(6);
    let modulus = model.around(2.1e11, 0.05);
    for (dofs, span) in [
        ([-1, -1, -1, 0, 1, 2], [0.0, 4.0]),
        ([0, 1, 2, 3, 4, 5], [6.0, 0.5]),
        ([-1, -1, -1, 3, 4, 5], [0.3, 4.5]),
    ] {
        let (depth, [axial, bending]) = (model.around(0.2, 0.02), beam(span));
        let scaled = |matrix: Vec<f64>, factor: f64| matrix.iter().map(|x| x * factor).collect::<Vec<_>>();
        model.elements.push(term(&modulus.times(&depth), &dofs, &scaled(axial, 0.1)));
        model.elements.push(term(&modulus.times(&depth.power(3)), &dofs, &scaled(bending, 0.1 / 12.0)));
    }
    let wind = model.around(2e4, 0.2);
    model.loads.push(term(&wind, &[0], &[1.0]));
    model.add_output(term(&one(), &[0], &[1.0]));
    model.add_output(term(&one(), &[5], &[1.0]));
    let [first, refined] = model.solve_and_check();
    assert!(first < 1.15 && refined < 1.03, "{first} {refined}");
}

#[test]
fn member_forces_keep_their_dependence_on_the_member() {
    // In a chain the force does not depend on the stiffnesses at all.
    let mut chain = Model::new(2);
    let stiffness = [chain.around(1.0, 0.3), chain.around(5.0, 0.3)];
    (0..2).for_each(|i| chain.add_spring(&stiffness[i as usize], [i - 1, i]));
    chain.loads.push(term(&one(), &[1], &[2.0]));
    chain.add_output(term(&stiffness[1], &[0, 1], &[-1.0, 1.0]));
    let solution = chain.solve(None);
    chain.check([&solution]);
    assert!(solution.outer().all(|force| force.wid() < 1e-6), "{solution:?}");

    let mut braced = truss(1, 1, independent(0.05));
    let ((b, length), bar) = (elongation([1.0, -1.0]), braced.elements[2].clone());
    braced.outputs.clear();
    braced.add_output(term(&bar.coefficient, &bar.dofs, &b.map(|x| x / length)));
    let [first, _] = braced.solve_and_check();
    assert!(first < 1.1, "{first}");
}

#[test]
fn stresses_and_thermal_loads_of_a_plate() {
    let mut model = plate(2, 2, independent(0.05));
    let centre = stresses_and_strains(0.5, 0.5);
    model.outputs.clear();
    for element in model.elements.clone() {
        model.loads.push(term(
            &element.coefficient,
            &element.dofs,
            &centre.map(|(stress, _)| 9.0 * (stress[0] + stress[1])),
        ));
        model.add_output(term(&element.coefficient, &element.dofs, &centre.map(|(stress, _)| stress[0])));
    }
    let [first, _] = model.solve_and_check();
    assert!(first < 1.2, "{first}");
}

#[test]
fn a_settlement_and_its_reactions() {
    let mut model = Model::new(4);
    for i in 0..3 {
        let stiffness = model.around(1e6 * (i + 1) as f64, 0.1);
        model.add_spring(&stiffness, [i, i + 1]);
    }
    let [base, settlement, force] = [0.001, 0.02, 500.0].map(|centre| model.around(centre, 0.1));
    model.prescribed = vec![(0, base), (3, settlement)];
    model.loads.push(term(&force, &[1, 3], &[1.0, 4.0]));
    model.outputs = [0, 3].map(|dof| Output { weights: Vec::new(), reactions: vec![dof] }).into();
    model.add_output(term(&one(), &[3], &[1.0]));
    let [first, refined] = model.solve_and_check();
    assert!(first < 1.12 && refined < 1.01, "{first} {refined}");
}

#[test]
fn many_independent_loads_are_lumped() {
    for (stiffness, loads) in [(0.05, 0.1), (0.5, 1.0), (0.0, 0.5)] {
        let mut model = truss(1, 2, independent(stiffness));
        model.loads = (0..24).map(|k| term(&model.around(1.0, loads), &[2 * (k % 4)], &[1.0])).collect();
        let [first, _] = model.solve_and_check();
        assert!(first < 1.02 + 1.5 * stiffness, "{first}");
        // The adjoint problem has as many uncertain weights.
        std::mem::swap(&mut model.loads, &mut model.outputs[0].weights);
        model.solve_and_check();
    }
}

#[test]
fn a_load_that_may_vanish_keeps_the_sign_of_the_result() {
    let mut model = truss(1, 1, independent(0.2));
    model.loads[0].coefficient = model.parameter(0.0, 1.0);
    let solution = model.solve(None);
    model.check([&solution]);
    assert!(solution.outer().all(|sway| sway.lo() == 0.0));
}

#[test]
fn a_common_modulus_cancels_from_a_self_weight() {
    let mut model = Model::new(2);
    let area = model.around(1.0, 0.05);
    for i in 0..2 {
        let stiffness = model.around(1.0, 0.01).times(&area);
        model.add_spring(&stiffness, [i - 1, i]);
    }
    model.loads.push(term(&area, &[0, 1], &[1.0, 0.5]));
    // Independent coefficients would give eleven times the true width.
    let [first, _] = model.solve_and_check();
    assert!(first < 2.0, "{first}");
}
