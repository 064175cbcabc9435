//! Test problems of every kind, and their exact solutions.

use crate::common::{exact, interval, solve_exactly};
use fastrand::Rng;
use hansen::interval::ComplexInterval;
use hansen::linalg::dense::{Entry, MatrixView, least_squares_with_inner};
use hansen::{Interval, Result};
use num_complex::Complex64;
use rug::Rational;

/// Column-major data; a complex entry is two neighbours.
#[derive(Clone, Debug)]
pub struct Problem {
    pub rows: usize,
    pub cols: usize,
    pub parts: usize,
    pub a: Vec<Interval>,
    pub b: Vec<Interval>,
}

/// Bounds in the layout of a [`Problem`].
pub struct Solution {
    pub outer: Vec<Interval>,
    pub inner: Vec<Interval>,
}

pub const SHAPES: [(usize, usize, usize); 9] =
    [(1, 1, 1), (2, 2, 1), (5, 5, 1), (1, 1, 2), (3, 3, 2), (5, 2, 1), (2, 5, 1), (3, 2, 2), (2, 4, 2)];

pub fn uniform(rng: &mut Rng) -> f64 {
    2.0 * rng.f64() - 1.0
}

pub fn points(values: impl IntoIterator<Item = f64>) -> Vec<Interval> {
    values.into_iter().map(Interval::point).collect()
}

pub fn ulps(x: Interval) -> usize {
    std::iter::successors(Some(x.lo()), |x| Some(x.next_up())).take(1000).take_while(|&y| y < x.hi()).count()
}

impl Problem {
    pub fn random(rng: &mut Rng, (rows, cols, parts): (usize, usize, usize)) -> Self {
        let mut values = |count| points((0..count * parts).map(|_| uniform(rng)));
        Self { rows, cols, parts, a: values(rows * cols), b: values(rows) }
    }

    pub fn square(a: Vec<Interval>, b: Vec<Interval>) -> Self {
        Self { rows: b.len(), cols: b.len(), parts: 1, a, b }
    }

    pub fn data(&mut self) -> impl Iterator<Item = &mut Interval> {
        self.a.iter_mut().chain(&mut self.b)
    }

    pub fn widen(mut self, rng: &mut Rng, radius: f64) -> Self {
        self.data().for_each(|x| *x = interval(x.lo() - radius * rng.f64(), x.hi() + radius * rng.f64()));
        self
    }

    /// The point problem that `choose` picks from the intervals.
    pub fn sample(&self, mut choose: impl FnMut(Interval) -> f64) -> Self {
        let mut sample = self.clone();
        sample.data().for_each(|x| *x = Interval::point(choose(*x)));
        sample
    }

    /// Solves through the narrowest entry type that holds the data.
    pub fn solve(&self) -> Result<Solution> {
        let real = |x: Interval| vec![x];
        let complex = |z: ComplexInterval| vec![z.re, z.im];
        match (self.parts, self.a.iter().chain(&self.b).all(|x| x.lo() == x.hi())) {
            (1, true) => self.solve_as(|x| x[0].lo(), real),
            (1, false) => self.solve_as(|x| x[0], real),
            (_, true) => self.solve_as(|z| Complex64::new(z[0].lo(), z[1].lo()), complex),
            (_, false) => self.solve_as(|z| ComplexInterval::new(z[0], z[1]), complex),
        }
    }

    fn solve_as<T: Entry>(
        &self,
        join: impl Fn(&[Interval]) -> T,
        split: impl Fn(T::Enclosure) -> Vec<Interval>,
    ) -> Result<Solution> {
        let [a, b] = [&self.a, &self.b].map(|data| data.chunks(self.parts).map(&join).collect::<Vec<_>>());
        let bounds =
            least_squares_with_inner(MatrixView::new(&a, self.rows, self.cols)?, MatrixView::column(&b))?;
        let [outer, inner] = [bounds.outer, bounds.inner].map(|x| x.into_iter().flat_map(&split).collect());
        Ok(Solution { outer, inner })
    }

    /// The solution at the lower bounds, through the normal equations if the matrix is not square.
    pub fn exact_solution(&self) -> Option<Vec<Rational>> {
        let parts = self.parts;
        let entry = |i: usize, j: usize| {
            let value =
                exact(self.a[(j / parts * self.rows + i / parts) * parts + ((i % parts) ^ (j % parts))].lo());
            if i % parts < j % parts { -value } else { value }
        };
        let (m, n) = (self.rows * parts, self.cols * parts);
        let a: Vec<Vec<_>> = (0..m).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        let transposed: Vec<Vec<_>> = (0..n).map(|j| (0..m).map(|i| entry(i, j)).collect()).collect();
        let b: Vec<_> = self.b.iter().map(|x| exact(x.lo())).collect();
        let times = |rows: &[Vec<Rational>], x: &[Rational]| -> Vec<Rational> {
            rows.iter().map(|row| row.iter().zip(x).map(|(a, x)| Rational::from(a * x)).sum()).collect()
        };
        let gram = |rows: &[Vec<Rational>]| rows.iter().map(|row| times(rows, row)).collect();
        match m.cmp(&n) {
            std::cmp::Ordering::Equal => solve_exactly(a, b),
            std::cmp::Ordering::Greater => solve_exactly(gram(&transposed), times(&transposed, &b)),
            std::cmp::Ordering::Less => Some(times(&transposed, &solve_exactly(gram(&a), b)?)),
        }
    }
}

/// A random matrix whose singular values fall geometrically from 1 to `1 / condition`, up to rounding.
pub fn with_condition(rng: &mut Rng, rows: usize, cols: usize, condition: f64) -> Vec<f64> {
    let rank = rows.min(cols);
    let mut a = vec![0.0; rows * cols];
    (0..rank).for_each(|k| a[k * rows + k] = condition.powf(-(k as f64) / (rank - 1) as f64));
    for (len, lines, along, across) in [(rows, cols, 1, rows), (cols, rows, rows, 1)].repeat(4) {
        let normal: Vec<_> = (0..len).map(|_| uniform(rng)).collect();
        let square: f64 = normal.iter().map(|x| x * x).sum();
        for line in 0..lines {
            let dot: f64 = (0..len).map(|k| normal[k] * a[line * across + k * along]).sum();
            (0..len).for_each(|k| a[line * across + k * along] -= 2.0 * dot / square * normal[k]);
        }
    }
    a
}

/// The Hilbert matrix times the integer that clears its denominators; exact up to order 21.
pub fn hilbert(n: usize) -> Vec<f64> {
    let multiple = (1..2 * n as u64).fold(1, num_integer::lcm);
    (0..n * n).map(|k| (multiple / (k / n + k % n + 1) as u64) as f64).collect()
}
