//! The step that proves an enclosure.
//!
//! Let `C >= 0` and `z >= 0`. If `z + C y < y` for some `y >= 0`, then the spectral radius of `C` is
//! below 1, and every `e >= 0` with `e <= z + C e` has `e <= y`.

use super::kernels::{column, upper_times};
use crate::linalg::dense::{approximate_inverse, product};
use crate::rounding::add_up;
use crate::workers::Workers;
use crate::{Result, memory};
use faer::Mat;

/// Makes the inequality strict where `z` vanishes.
const FLOOR: f64 = 1e-315;
const INFLATION: f64 = 1.0 + 1.0 / 32.0;
const MAX_ITERATIONS: usize = 200;

/// How `y` is looked for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Search {
    /// Iterate `y <- z + C y`, inflated.
    Iteration,
    /// Solve `(I - C) y = z`, inflated.
    Direct,
    /// Iterate briefly, then solve.
    Both,
}

/// An upper bound of `C e` for every `e >= 0` with `e <= z + C e`; `None` if there is no proof.
pub(super) fn second_order(
    c: &Mat<f64>,
    z: &[f64],
    search: Search,
    workers: &Workers,
) -> Result<Option<Vec<f64>>> {
    let majorant = Majorant { c, z, workers };
    let mut found = match search {
        Search::Iteration => majorant.iterate(MAX_ITERATIONS)?,
        Search::Direct => None,
        Search::Both => majorant.iterate(12 + z.len() / 8)?,
    };
    if found.is_none() && search != Search::Iteration {
        found = majorant.solve()?;
    }
    let Some(mut y) = found else { return Ok(None) };
    // Every further image is a bound too, and takes the inflation out.
    for _ in 0..MAX_ITERATIONS {
        let image = majorant.image(&y)?;
        let gains = image.iter().zip(&y).any(|(&new, &old)| new < 0.9999 * old);
        y = image;
        if !gains {
            break;
        }
    }
    upper_times(c, &y).map(Some)
}

struct Majorant<'a> {
    c: &'a Mat<f64>,
    z: &'a [f64],
    workers: &'a Workers,
}

impl Majorant<'_> {
    /// An upper bound of `z + C y`.
    fn image(&self, y: &[f64]) -> Result<Vec<f64>> {
        let mut image = upper_times(self.c, y)?;
        image.iter_mut().zip(self.z).for_each(|(image, &z)| *image = add_up(*image, z));
        Ok(image)
    }

    fn iterate(&self, iterations: usize) -> Result<Option<Vec<f64>>> {
        self.iterate_from(memory::collect(self.z.iter().copied())?, iterations)
    }

    fn iterate_from(&self, mut y: Vec<f64>, iterations: usize) -> Result<Option<Vec<f64>>> {
        for _ in 0..iterations {
            y.iter_mut().for_each(|y| *y = y.abs() * INFLATION + FLOOR);
            if !y.iter().all(|y| y.is_finite()) {
                break;
            }
            let image = self.image(&y)?;
            if is_below(&image, &y) {
                return Ok(Some(image));
            }
            y = image;
        }
        Ok(None)
    }

    /// Solves twice: the first solution gives each equation of the second a margin above its rounding.
    fn solve(&self) -> Result<Option<Vec<f64>>> {
        let n = self.z.len();
        let mut comparison = memory::zero_matrix(n, n)?;
        faer::zip!(&mut comparison, self.c).for_each(|faer::unzip!(to, from)| *to = -*from);
        (0..n).for_each(|i| comparison[(i, i)] += 1.0);
        let inverse = match approximate_inverse(comparison.as_ref(), self.workers) {
            Err(error) if error.kind() == crate::ErrorKind::Singular => return Ok(None),
            outcome => outcome?,
        };
        let mut y = self.image(&memory::filled(FLOOR, n)?)?;
        for margin in [1.0, 1e-7] {
            y.iter_mut().zip(self.z).for_each(|(y, z)| *y = z + margin * y.abs() + FLOOR);
            let solution = product(inverse.as_ref(), column(&y), self.workers)?;
            y.copy_from_slice(solution.col_as_slice(0));
        }
        if y.iter().all(|y| y.is_finite() && *y >= 0.0) && is_below(&self.image(&y)?, &y) {
            return Ok(Some(y));
        }
        // Components far below the others are only noise in the solution; a few steps repair them.
        self.iterate_from(y, 4)
    }
}

fn is_below(image: &[f64], y: &[f64]) -> bool {
    image.iter().zip(y).all(|(image, y)| image < y)
}
