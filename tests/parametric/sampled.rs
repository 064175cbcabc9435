//! Random systems that can be both handed to the library and solved exactly at any point.

use crate::common::{encloses, exact, interval, solve_exactly};
use fastrand::Rng;
use hansen::Interval;
use hansen::interval::ComplexInterval;
use hansen::solve::{End, Solution};
use hansen::system::{Symmetry, System};
use rug::Rational;

type Complex = [Rational; 2];

fn times([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [Rational::from(a * c) - Rational::from(b * d), Rational::from(a * d) + Rational::from(b * c)]
}

fn real(x: impl Into<Rational>) -> Complex {
    [x.into(), Rational::new()]
}

#[derive(Clone, Copy)]
enum Coefficient {
    One,
    Imaginary,
    Linear(usize),
    Product(usize, usize),
    Ratio(usize, usize),
    Polynomial(usize, usize),
}

impl Coefficient {
    fn text(self) -> String {
        match self {
            Self::One => "1".into(),
            Self::Imaginary => "i".into(),
            Self::Linear(k) => format!("p{k}"),
            Self::Product(k, l) => format!("p{k}*p{l}/3"),
            Self::Ratio(k, l) => format!("p{k}/p{l}"),
            Self::Polynomial(k, l) => format!("0.1*(p{k}^3 - 2*p{l}) + 1"),
        }
    }

    fn value(self, p: &[Complex]) -> Complex {
        match self {
            Self::One => real(1),
            Self::Imaginary => [0.into(), 1.into()],
            Self::Linear(k) => p[k].clone(),
            Self::Product(k, l) => times(&p[k], &p[l]).map(|part| part / 3),
            Self::Ratio(k, l) => {
                let conjugate = [p[l][0].clone(), -p[l][1].clone()];
                let [norm, _] = times(&p[l], &conjugate);
                times(&p[k], &conjugate).map(|part| part / &norm)
            }
            Self::Polynomial(k, l) => {
                let [re, im] = times(&p[k], &times(&p[k], &p[k]));
                [(re - p[l][0].clone() * 2) / 10 + 1, (im - p[l][1].clone() * 2) / 10]
            }
        }
    }
}

struct Term {
    coefficient: Coefficient,
    entries: Vec<(usize, usize, f64)>,
}

#[derive(Clone, Copy, Default)]
pub struct Kind {
    pub extra_rows: usize,
    pub extra_cols: usize,
    pub is_complex: bool,
    pub is_affine: bool,
    pub symmetry: Option<Symmetry>,
    /// Two load cases, a prescribed unknown, and outputs with its reaction.
    pub has_outputs: bool,
}

pub struct Sampled {
    kind: Kind,
    rows: usize,
    cols: usize,
    /// Real and imaginary parts alternate in a complex system.
    pub ranges: Vec<Interval>,
    matrix: Vec<Term>,
    /// The column is the load case.
    loads: Vec<Term>,
    /// The row is the output.
    weights: Vec<Term>,
}

const OUTPUTS: usize = 2;
const PRESCRIBED: Coefficient = Coefficient::Linear(0);

impl Sampled {
    pub fn new(rng: &mut Rng, kind: Kind, radius: f64) -> Self {
        let (order, count) = (rng.usize(2..5), rng.usize(1..4));
        let (rows, cols) = (order + kind.extra_rows, order + kind.extra_cols);
        let range = |_| {
            let mid = 0.8 + 0.4 * rng.f64();
            interval(mid - radius * rng.f64(), mid + radius * rng.f64())
        };
        let ranges = (0..count * (1 + usize::from(kind.is_complex))).map(range).collect();
        let mut term = |rows: usize, cols: usize, symmetry| {
            let (k, l) = (rng.usize(..count), rng.usize(..count));
            let coefficient = match rng.usize(..if kind.is_affine { 3 } else { 6 }) {
                0 if kind.is_complex => Coefficient::Imaginary,
                0..3 => Coefficient::Linear(k),
                3 => Coefficient::Product(k, l),
                4 => Coefficient::Ratio(k, l),
                _ => Coefficient::Polynomial(k, l),
            };
            let is_rank_one = rng.bool();
            let mut vector = |len| (0..len).map(|_| f64::from(rng.i32(-4..5)) / 4.0).collect::<Vec<_>>();
            let (left, right, full) = (vector(rows), vector(cols), vector(rows * cols));
            let right = if symmetry == Some(Symmetry::Symmetric) { &left } else { &right };
            let is_given = |&(i, j): &(usize, usize)| match symmetry {
                Some(Symmetry::Symmetric) => i >= j,
                Some(_) => i > j,
                None => true,
            };
            let places = (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))).filter(is_given);
            let entries = places
                .map(|(i, j)| (i, j, if is_rank_one { left[i] * right[j] } else { full[i * cols + j] }));
            Term { coefficient, entries: entries.collect() }
        };
        let matrix = (0..3).map(|_| term(rows, cols, kind.symmetry)).collect();
        let loads = (0..2).map(|_| term(rows, 1 + usize::from(kind.has_outputs), None)).collect();
        let weights = (0..2 * usize::from(kind.has_outputs)).map(|_| term(OUTPUTS, cols, None)).collect();
        Self { kind, rows, cols, ranges, matrix, loads, weights }
    }

    /// Keeps the matrix regular on all but the widest boxes.
    fn diagonal(&self) -> Term {
        let size = if self.kind.is_complex { 9.0 } else { 5.0 };
        Term {
            coefficient: Coefficient::One,
            entries: (0..self.rows.min(self.cols)).map(|i| (i, i, size)).collect(),
        }
    }

    /// The library's system, with the matrix and the loads multiplied by two powers of two.
    pub fn system(&self, [matrix_scale, load_scale]: [f64; 2]) -> System {
        let new = if self.kind.is_complex { System::new_complex } else { System::new };
        let mut system = new(self.rows, self.cols).unwrap();
        for (k, range) in self.ranges.chunks(1 + usize::from(self.kind.is_complex)).enumerate() {
            match *range {
                [re, im] => system.add_complex_parameter(&format!("p{k}"), ComplexInterval::new(re, im)),
                _ => system.add_parameter(&format!("p{k}"), range[0]),
            }
            .unwrap();
        }
        let diagonal = self.diagonal();
        let symmetry = self.kind.symmetry.unwrap_or(Symmetry::General);
        for (term, symmetry) in
            self.matrix.iter().map(|term| (term, symmetry)).chain([(&diagonal, Symmetry::General)])
        {
            let (rows, cols): (Vec<_>, Vec<_>) =
                term.entries.iter().map(|&(i, j, _)| (i as i32, j as i32)).unzip();
            let values: Vec<_> = term.entries.iter().map(|entry| entry.2 * matrix_scale).collect();
            system.add_triplets(&term.coefficient.text(), &rows, &cols, &values, symmetry).unwrap();
        }
        for (term, &(row, case, value)) in entries(&self.loads) {
            system.select_load_case(case).unwrap();
            system.add_load(&term.coefficient.text(), &[row as i64], &[value * load_scale]).unwrap();
        }
        if self.kind.has_outputs {
            system.select_load_case(1).unwrap();
            system.prescribe(0, &PRESCRIBED.text()).unwrap();
            for output in 0..OUTPUTS {
                system.add_output(&[], &[]).unwrap();
                for (term, &(_, col, weight)) in entries(&self.weights).filter(|(_, entry)| entry.0 == output)
                {
                    system.extend_output(&term.coefficient.text(), &[col as i64], &[weight]).unwrap();
                }
            }
            system.add_reaction_output(&[0]).unwrap();
        }
        system
    }

    /// The exact results at a point; `None` if the matrix is singular there.
    fn results_at(&self, point: &[f64]) -> Option<Vec<Rational>> {
        let size = 1 + usize::from(self.kind.is_complex);
        let p: Vec<Complex> =
            point.chunks(size).map(|z| [exact(z[0]), exact(*z.get(1).unwrap_or(&0.0))]).collect();
        let dense = |terms: &[Term], rows: usize, cols: usize, symmetry| {
            let mut matrix = vec![vec![Rational::new(); size * cols]; size * rows];
            let mut add = |i: usize, j: usize, [re, im]: Complex| {
                let block = [(0, 0, re.clone()), (1, 0, im.clone()), (0, 1, -im), (1, 1, re)];
                block
                    .into_iter()
                    .take(size * size)
                    .for_each(|(k, l, x)| matrix[size * i + k][size * j + l] += x);
            };
            for term in terms {
                let coefficient = term.coefficient.value(&p);
                for &(i, j, value) in &term.entries {
                    let value = times(&coefficient, &real(exact(value)));
                    match symmetry {
                        Some(Symmetry::Symmetric) if i != j => add(j, i, value.clone()),
                        Some(Symmetry::SkewSymmetric) => add(j, i, value.clone().map(|part| -part)),
                        _ => {}
                    }
                    add(i, j, value);
                }
            }
            matrix
        };
        let mut a = dense(&self.matrix, self.rows, self.cols, self.kind.symmetry);
        let diagonal = dense(&[self.diagonal()], self.rows, self.cols, None);
        a.iter_mut().flatten().zip(diagonal.into_iter().flatten()).for_each(|(sum, entry)| *sum += entry);
        let cases = 1 + usize::from(self.kind.has_outputs);
        let loads = transposed(&dense(&self.loads, self.rows, cases, None));
        let mut results = Vec::new();
        for (case, b) in loads.iter().step_by(size).enumerate() {
            if !self.kind.has_outputs {
                results.extend(generalized_solution(&a, b)?);
                continue;
            }
            let (mut held_a, mut held_b) = (a.clone(), b.clone());
            for part in 0..size {
                held_a[part] = (0..b.len()).map(|j| Rational::from(u8::from(j == part))).collect();
                held_b[part] = PRESCRIBED.value(&p)[part].clone() * case as u32;
            }
            let x = solve_exactly(held_a, held_b)?;
            results.extend(apply(&dense(&self.weights, OUTPUTS, self.cols, None), &x));
            results.extend(apply(&a[..size], &x).into_iter().zip(b).map(|(force, load)| force - load));
        }
        Some(results)
    }

    /// Checks the outer bounds at vertices and at interior points, and the inner bounds at the points
    /// that the solution names. The results are expected to be multiplied by `scale`.
    pub fn check(&self, solution: &Solution, scale: &Rational, rng: &mut Rng) {
        let ranges = || self.ranges.iter().enumerate();
        let vertex = |bits: usize| {
            ranges().map(|(k, range)| if bits >> k & 1 == 0 { range.lo() } else { range.hi() }).collect()
        };
        let mut points: Vec<Vec<f64>> = (0..1 << self.ranges.len().min(3)).map(vertex).collect();
        for _ in 0..2 {
            points.push(
                ranges().map(|(_, range)| (range.lo() + rng.f64() * range.wid()).min(range.hi())).collect(),
            );
        }
        let extremes =
            |result| [End::Lower, End::Upper].map(|end| solution.extreme_parameters(result, end).unwrap());
        points.extend((0..solution.outer().len()).flat_map(extremes));
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        points.dedup();
        let mut solved = Vec::new();
        for point in &points {
            assert!(ranges().all(|(k, range)| range.contains(point[k])));
            let results: Vec<_> = self.results_at(point).unwrap().into_iter().map(|x| x * scale).collect();
            assert_eq!(results.len(), solution.outer().len());
            for (outer, value) in solution.outer().zip(&results) {
                assert!(encloses(outer, value), "{outer:?} misses {:e}: {}", value.to_f64(), solution.note());
            }
            solved.push(results);
        }
        for (result, inner) in solution.inner().enumerate().filter(|(_, inner)| !inner.is_empty()) {
            let [least, greatest] = extremes(result)
                .map(|at| &solved[points.iter().position(|point| *point == at).unwrap()][result]);
            assert!(
                *least <= inner.lo() && *greatest >= inner.hi(),
                "{inner:?} is not attained: {}",
                solution.note()
            );
        }
    }
}

fn entries(terms: &[Term]) -> impl Iterator<Item = (&Term, &(usize, usize, f64))> {
    terms.iter().flat_map(|term| term.entries.iter().map(move |entry| (term, entry)))
}

fn apply(matrix: &[Vec<Rational>], x: &[Rational]) -> Vec<Rational> {
    matrix.iter().map(|row| row.iter().zip(x).map(|(a, x)| Rational::from(a * x)).sum()).collect()
}

fn transposed(matrix: &[Vec<Rational>]) -> Vec<Vec<Rational>> {
    (0..matrix[0].len()).map(|j| matrix.iter().map(|row| row[j].clone()).collect()).collect()
}

/// The ordinary, least-squares or minimum-norm solution, by the normal equations.
fn generalized_solution(a: &[Vec<Rational>], b: &[Rational]) -> Option<Vec<Rational>> {
    let gram = |matrix: &[Vec<Rational>]| matrix.iter().map(|row| apply(matrix, row)).collect();
    let transpose = transposed(a);
    match a.len().cmp(&transpose.len()) {
        std::cmp::Ordering::Equal => solve_exactly(a.to_vec(), b.to_vec()),
        std::cmp::Ordering::Greater => solve_exactly(gram(&transpose), apply(&transpose, b)),
        std::cmp::Ordering::Less => Some(apply(&transpose, &solve_exactly(gram(a), b.to_vec())?)),
    }
}
