//! Proofs that the stiffness stays above a diagonal matrix on the whole box.

use super::structure::Structure;
use crate::error::error;
use crate::linalg::sparse::{Factor, above};
use crate::rounding::{div_up, sqrt_down, sub_down};
use crate::{Result, memory};
use faer::Par;

/// What turns Euclidean norms and errors in the matrix into energy norms. `K` is the sum of the
/// semidefinite pieces, and `A` the true matrix.
#[derive(Clone, Copy)]
pub(super) struct Floor {
    /// At least `1 / sqrt(lambda_min(K))`, so that `sqrt(r^T K^-1 r) <= softness * |r|`.
    pub(super) softness: f64,
    /// At least the root of `theta < 1`, where `|x^T (A - K) y| <= theta |x|_K |y|_K`.
    pub(super) root_of_theta: f64,
    /// At least `theta / (1 - theta)`.
    pub(super) distortion: f64,
    /// At least the 2-norm of `A` and of `K`, prescribed unknowns included.
    pub(super) matrix_norm: f64,
}

/// Finds and proves floors. A factor at the centre of the box guides the search.
pub(super) struct Prover<'a> {
    structure: &'a Structure<'a>,
    factor: &'a Factor<'a>,
    /// The computed matrix at the least coefficients is at most this far above `K` there.
    assembly_error: Vec<f64>,
    /// The backward error that the next factorisation is expected to have.
    expected_error: Vec<f64>,
}

impl<'a> Prover<'a> {
    pub(super) fn new(structure: &'a Structure<'a>, factor: &'a Factor<'a>) -> Result<Self> {
        let assembly_error = structure.accumulate(|piece| piece.error)?;
        Ok(Self { structure, factor, assembly_error, expected_error: factor.backward_error()? })
    }

    fn softest_matrix(&self) -> Result<Vec<f64>> {
        self.structure.assemble(|c| self.structure.coefficients.ranges[c].lo())
    }

    /// Proves `K(q) >= K(lo) >= diag(floor)` for a floor near `wanted`.
    fn prove(&self, matrix: &[f64], wanted: impl Fn(usize) -> f64, par: Par) -> Result<Option<Vec<f64>>> {
        let margins = self.expected_error.iter().zip(&self.assembly_error).enumerate();
        let shift =
            memory::collect(margins.map(|(i, (expected, assembly))| wanted(i) + 1.25 * expected + assembly))?;
        let mut floor =
            self.structure.analysis.prove_floor(memory::collect(matrix.iter().copied())?, &shift, par)?;
        for (floor, &error) in floor.iter_mut().flatten().zip(&self.assembly_error) {
            *floor = sub_down(*floor, error);
        }
        Ok(floor)
    }

    /// Inverse iteration on `K x = lambda diag(weights) x`; the mode has weighted length 1.
    fn softest_mode(&self, weight: impl Fn(usize) -> f64) -> Result<Vec<f64>> {
        // Mostly of one sign, as soft modes are, but orthogonal to none.
        let start = |i: usize| (i as f64 * 0.618_033_988_749_895).fract() - 0.25;
        let mut mode = memory::collect((1..=self.structure.unknowns.free).map(start))?;
        for _ in 0..3 {
            mode.iter_mut().enumerate().for_each(|(i, x)| *x *= weight(i));
            self.factor.solve(&mut mode)?;
            let length = mode.iter().enumerate().map(|(i, x)| weight(i) * x * x).sum::<f64>().sqrt();
            mode.iter_mut().for_each(|x| *x /= length);
        }
        Ok(mode)
    }

    /// `|x^T (A - K) y| <= noise |x| |y|` and `K >= lambda I` give `theta = noise / lambda`.
    pub(super) fn floor(&self, par: Par) -> Result<Floor> {
        let structure = self.structure;
        let largest = |sums: &[f64]| sums.iter().copied().fold(0.0, f64::max);
        let noise =
            largest(&structure.accumulate(|piece| piece.error + piece.defect)?[..structure.unknowns.free]);
        let matrix_norm = largest(&structure.accumulate(|piece| piece.norm + piece.error + piece.defect)?);
        let lambda = if structure.unknowns.free == 0 { 1.0 } else { self.least_eigenvalue(noise, par)? };
        let theta = div_up(noise, lambda);
        Ok(Floor {
            softness: div_up(1.0, sqrt_down(lambda)),
            root_of_theta: above(theta.sqrt(), 1),
            distortion: div_up(theta, sub_down(1.0, theta)),
            matrix_norm,
        })
    }

    /// A proven lower bound that exceeds `noise`.
    fn least_eigenvalue(&self, noise: f64, par: Par) -> Result<f64> {
        let (structure, matrix, mode) = (self.structure, self.softest_matrix()?, self.softest_mode(|_| 1.0)?);
        let estimate = structure.analysis.pattern().quadratic_form(&matrix, &mode);
        let least_useful = 1.5 * noise;
        let next = |&lambda: &f64| (lambda > least_useful).then(|| least_useful.max(lambda / 16.0));
        let first =
            (estimate > least_useful && estimate.is_finite()).then(|| least_useful.max(estimate / 3.0));
        for wanted in std::iter::successors(first, next) {
            let Some(floor) = self.prove(&matrix, |_| wanted, par)? else { continue };
            let lambda = floor.into_iter().fold(f64::INFINITY, f64::min);
            if lambda > 1.1 * noise {
                return Ok(lambda);
            }
        }
        let place = (0..mode.len()).max_by(|&a, &b| mode[a].abs().total_cmp(&mode[b].abs())).unwrap_or(0);
        let at_centre = structure.assemble(|c| structure.coefficients.centres[c])?;
        let stiffness = structure.analysis.pattern().quadratic_form(&at_centre, &mode);
        let defect: f64 =
            structure.accumulate(|piece| piece.defect)?.iter().zip(&mode).map(|(sum, x)| sum * x * x).sum();
        if stiffness > defect {
            let unknown = structure.unknowns.user_index(structure.system, place);
            return Err(error!(
                NotVerified,
                "the structure is too nearly singular for the accuracy of its matrices: its softest motion, largest at unknown \
                 {unknown}, has {:.0e} of the diagonal's stiffness, and errors in the matrices reach {noise:.0e}",
                estimate.abs()
            ));
        }
        Err(structure.not_held(place))
    }

    /// At least `sqrt(r^T K^-1 r)` for every `r` with `|r_i| <= reach_i`, if a proof is found.
    ///
    /// `K >= diag(floor)` gives `r^T K^-1 r <= sum reach_i^2 / floor_i`. A floor in proportion to `reach`
    /// is much higher where the loads act than a uniform one can be.
    pub(super) fn load_norm(&self, reach: &[f64], uniform: &Floor, par: Par) -> Result<Option<f64>> {
        let elsewhere = 1.0 / (16.0 * uniform.softness * uniform.softness);
        let (matrix, mode) = (self.softest_matrix()?, self.softest_mode(|i| reach[i])?);
        let estimate = self.structure.analysis.pattern().quadratic_form(&matrix, &mode);
        for share in [0.8, 0.2] {
            let Some(floor) = self.prove(&matrix, |i| share * estimate * reach[i] + elsewhere, par)? else {
                continue;
            };
            if floor.iter().all(|&floor| floor > 0.0) {
                let sum: f64 = reach.iter().zip(&floor).map(|(reach, floor)| reach / floor * reach).sum();
                return Ok(Some(above(sum.sqrt(), reach.len() + 3)));
            }
        }
        Ok(None)
    }
}
