//! A small parametric structure that can be assembled, and also solved exactly.

use crate::common::{encloses, exact, interval, solve_exactly};
use hansen::solve::{End, Method, Options, Solution, solve};
use hansen::system::System;
use rug::Rational;
use rug::ops::Pow;

/// A product of powers of parameters.
#[derive(Clone, Default)]
pub struct Monomial(pub Vec<(usize, i32)>);

pub fn one() -> Monomial {
    Monomial::default()
}

impl Monomial {
    pub fn times(&self, other: &Self) -> Self {
        Self([&self.0[..], &other.0].concat())
    }

    pub fn power(&self, n: i32) -> Self {
        Self(self.0.iter().map(|&(k, power)| (k, n * power)).collect())
    }

    pub fn text(&self) -> String {
        self.0.iter().fold("1".into(), |text, (k, power)| format!("{text}*p{k}^({power})"))
    }

    fn value(&self, point: &[f64]) -> Rational {
        self.0.iter().map(|&(k, power)| exact(point[k]).pow(power)).product()
    }
}

/// A coefficient times a square matrix or a vector, on some unknowns. Negative ones are fixed.
#[derive(Clone)]
pub struct Term {
    pub coefficient: Monomial,
    pub dofs: Vec<i64>,
    pub values: Vec<f64>,
}

pub fn term(coefficient: &Monomial, dofs: &[i64], values: &[f64]) -> Term {
    Term { coefficient: coefficient.clone(), dofs: dofs.into(), values: values.into() }
}

impl Term {
    fn components(&self, point: &[f64]) -> impl Iterator<Item = (usize, Rational)> {
        let factor = self.coefficient.value(point);
        let free = self.dofs.iter().zip(&self.values).filter(|&(&dof, _)| dof >= 0);
        free.map(move |(&dof, &value)| (dof as usize, exact(value) * &factor))
    }

    /// The rows, columns and values of a matrix, without the fixed ones.
    pub fn triplets(&self) -> impl Iterator<Item = (i64, i64, f64)> {
        let places = self.dofs.iter().flat_map(|&col| self.dofs.iter().map(move |&row| (row, col)));
        places
            .zip(&self.values)
            .filter(|&((row, col), _)| row >= 0 && col >= 0)
            .map(|((row, col), &value)| (row, col, value))
    }
}

#[derive(Clone, Default)]
pub struct Output {
    pub weights: Vec<Term>,
    pub reactions: Vec<i64>,
}

#[derive(Clone, Default)]
pub struct Model {
    pub unknowns: usize,
    pub ranges: Vec<[f64; 2]>,
    pub elements: Vec<Term>,
    pub loads: Vec<Term>,
    pub prescribed: Vec<(i64, Monomial)>,
    pub outputs: Vec<Output>,
}

pub fn energy_options(tolerance: Option<f64>) -> Options {
    let mut options = Options::default();
    options.set_method(Method::Energy);
    if let Some(tolerance) = tolerance {
        options.set_tolerance(tolerance).unwrap();
        options.set_work_limit(400);
    }
    options
}

impl Model {
    pub fn new(unknowns: usize) -> Self {
        Self { unknowns, ..Self::default() }
    }

    pub fn parameter(&mut self, lo: f64, hi: f64) -> Monomial {
        self.ranges.push([lo.min(hi), lo.max(hi)]);
        Monomial(vec![(self.ranges.len() - 1, 1)])
    }

    pub fn around(&mut self, centre: f64, uncertainty: f64) -> Monomial {
        self.parameter(centre * (1.0 - uncertainty), centre * (1.0 + uncertainty))
    }

    pub fn add_spring(&mut self, stiffness: &Monomial, dofs: [i64; 2]) {
        self.elements.push(term(stiffness, &dofs, &[1.0, -1.0, -1.0, 1.0]));
    }

    pub fn add_output(&mut self, weights: Term) {
        self.outputs.push(Output { weights: vec![weights], reactions: Vec::new() });
    }

    /// Everything but the matrix.
    pub fn system_without_elements(&self) -> System {
        let mut system = System::new(self.unknowns, self.unknowns).unwrap();
        for (k, &[lo, hi]) in self.ranges.iter().enumerate() {
            system.add_parameter(&format!("p{k}"), interval(lo, hi)).unwrap();
        }
        for load in &self.loads {
            system.add_load(&load.coefficient.text(), &load.dofs, &load.values).unwrap();
        }
        for (dof, value) in &self.prescribed {
            system.prescribe(*dof, &value.text()).unwrap();
        }
        for output in &self.outputs {
            system.add_reaction_output(&output.reactions).unwrap();
            for weights in &output.weights {
                system.extend_output(&weights.coefficient.text(), &weights.dofs, &weights.values).unwrap();
            }
        }
        system
    }

    pub fn system(&self) -> System {
        let mut system = self.system_without_elements();
        for element in &self.elements {
            system.add_element(&element.coefficient.text(), &element.dofs, &element.values).unwrap();
        }
        system
    }

    pub fn solve(&self, tolerance: Option<f64>) -> Solution {
        solve(&self.system(), &energy_options(tolerance)).unwrap()
    }

    pub fn exact_results(&self, point: &[f64]) -> Vec<Rational> {
        let zeros = vec![Rational::new(); self.unknowns];
        let (mut a, mut b) = (vec![zeros.clone(); self.unknowns], zeros.clone());
        for element in &self.elements {
            let factor = element.coefficient.value(point);
            element
                .triplets()
                .for_each(|(row, col, value)| a[row as usize][col as usize] += exact(value) * &factor);
        }
        self.loads.iter().flat_map(|load| load.components(point)).for_each(|(row, value)| b[row] += value);
        let (mut held_a, mut held_b) = (a.clone(), b.clone());
        for (dof, value) in &self.prescribed {
            let row = *dof as usize;
            (held_a[row], held_b[row]) = (zeros.clone(), value.value(point));
            held_a[row][row] += 1;
        }
        let x = solve_exactly(held_a, held_b).expect("the structure is held");
        if self.outputs.is_empty() {
            return x;
        }
        let reaction = |&row: &i64| {
            a[row as usize].iter().zip(&x).map(|(a, x)| Rational::from(a * x)).sum::<Rational>()
                - &b[row as usize]
        };
        let result = |output: &Output| {
            let weighted = output.weights.iter().flat_map(|weights| weights.components(point));
            weighted.map(|(col, weight)| weight * &x[col]).chain(output.reactions.iter().map(reaction)).sum()
        };
        self.outputs.iter().map(result).collect()
    }

    /// Every vertex, or 256 of them if there are more, and some points inside.
    fn points(&self) -> Vec<Vec<f64>> {
        let (mut rng, count) = (fastrand::Rng::with_seed(7), self.ranges.len());
        let mut points = Vec::new();
        for vertex in 0..1usize << count.min(8) {
            let mut is_high = |k: usize| if count <= 8 { vertex >> k & 1 == 1 } else { rng.bool() };
            points.push((0..count).map(|k| self.ranges[k][usize::from(is_high(k))]).collect());
        }
        for _ in 0..6 {
            points.push(
                self.ranges.iter().map(|&[lo, hi]| (lo + rng.f64() * (hi - lo)).clamp(lo, hi)).collect(),
            );
        }
        points
    }

    /// Checks the outer bounds at many points, and the inner ones at the points that are said to reach
    /// them. Gives each solution's largest ratio of outer to attained width.
    pub fn check<const N: usize>(&self, solutions: [&Solution; N]) -> [f64; N] {
        let mut attained: Vec<Vec<Rational>> =
            self.points().iter().map(|point| self.exact_results(point)).collect();
        for solution in solutions {
            for (result, inner) in solution.inner().enumerate() {
                let [least, greatest] = [End::Lower, End::Upper].map(|end| {
                    let point = solution.extreme_parameters(result, end).unwrap();
                    assert!(point.iter().zip(&self.ranges).all(|(x, [lo, hi])| lo <= x && x <= hi));
                    self.exact_results(&point)
                });
                let is_reached =
                    inner.is_empty() || least[result] <= inner.lo() && greatest[result] >= inner.hi();
                assert!(is_reached, "result {result} does not reach {inner:?}");
                attained.extend([least, greatest]);
            }
        }
        solutions.map(|solution| {
            let ratios = solution.outer().enumerate().map(|(result, outer)| {
                let values = || attained.iter().map(|results| &results[result]);
                let (least, greatest) = (values().min().unwrap(), values().max().unwrap());
                let message = format!(
                    "result {result} reaches [{:e}, {:e}], beyond {outer:?}",
                    least.to_f64(),
                    greatest.to_f64()
                );
                assert!(encloses(outer, least) && encloses(outer, greatest), "{message}");
                outer.wid() / Rational::from(greatest - least).to_f64()
            });
            ratios.fold(0.0, f64::max)
        })
    }

    /// The ratios of [`check`](Self::check) for the first pass and after refinement.
    pub fn solve_and_check(&self) -> [f64; 2] {
        self.check([&self.solve(None), &self.solve(Some(1e-3))])
    }
}
