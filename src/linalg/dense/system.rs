//! The equilibrated system that the proofs work on. Its entries are less than 2 in magnitude.
//!
//! Each entry is `midpoint + offset +- radius`: the offset is the rounding error of the midpoint,
//! and keeping it keeps data one ulp wide from counting as two.

use super::approximate::singular;
use super::embedding::Embedding;
use super::products::{entries_mut, upper_product};
use super::scaling::{column_shift, normalizing_shift, raise_maxima, scale_column};
use super::vectors::largest;
use crate::Result;
use crate::memory::{collect, filled, zero_matrix};
use crate::rounding::{add_up, mul_up, power_of_two, two_sum};
use crate::workers::Workers;
use faer::Mat;
use std::ops::Range;

/// Times `max(1, |v|)`, this exceeds all that underflow can add to a product with a vector `v`:
/// in the scaling of the data, in their halving, and in the product itself.
const UNDERFLOW_FLOOR: f64 = power_of_two(-900);

/// The stored radii are rounded to nearest; times this they are upper bounds.
const RADIUS_GROWTH: f64 = 1.0 + f64::EPSILON;

pub(super) fn underflow_floor(v: &[f64]) -> f64 {
    UNDERFLOW_FLOOR * largest(v.iter().copied().chain([1.0]))
}

/// Adds the underflow floor of each column of `v` to that column of `bound`.
pub(super) fn cover_underflow(bound: &mut Mat<f64>, v: &Mat<f64>) {
    for j in 0..v.ncols() {
        let floor = underflow_floor(v.col_as_slice(j));
        bound.col_as_slice_mut(j).iter_mut().for_each(|entry| *entry = add_up(*entry, floor));
    }
}

pub(super) struct System<'a> {
    pub(super) embedding: Embedding<'a>,
    row_shifts: Vec<i32>,
    pub(super) column_shifts: Vec<i32>,
    pub(super) midpoint: Mat<f64>,
    /// `None` for a point matrix.
    pub(super) radius: Option<Mat<f64>>,
    /// Whether the scaling lost nothing to underflow.
    pub(super) exact: bool,
}

/// One equilibrated right-hand side.
pub(super) struct Load {
    pub(super) midpoint: Vec<f64>,
    pub(super) offset: Vec<f64>,
    /// An upper bound, unlike that of the matrix.
    pub(super) radius: Vec<f64>,
    /// The scaled solution is `2^shift` times too large, besides the shifts of the columns.
    pub(super) shift: i32,
    pub(super) is_point: bool,
    pub(super) exact: bool,
}

/// The bounds of one column.
struct Column {
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl Column {
    fn new(n: usize) -> Result<Self> {
        Ok(Self { lower: filled(0.0, n)?, upper: filled(0.0, n)? })
    }

    fn shift(&self, row_shifts: &[i32]) -> Option<i32> {
        [&self.lower, &self.upper].into_iter().filter_map(|bounds| column_shift(bounds, row_shifts)).min()
    }

    fn scale(&mut self, row_shifts: &[i32], shift: i32) -> bool {
        scale_column(&mut self.lower, row_shifts, shift) & scale_column(&mut self.upper, row_shifts, shift)
    }

    /// The midpoint, offset and radius of each entry.
    fn split(&self) -> impl Iterator<Item = [f64; 3]> {
        self.lower.iter().zip(&self.upper).map(|(&lo, &hi)| {
            let (sum, error) = two_sum(lo, hi);
            [0.5 * sum, 0.5 * error, 0.5 * (hi - lo)]
        })
    }
}

impl<'a> System<'a> {
    pub(super) fn new(embedding: Embedding<'a>, has_width: bool) -> Result<Self> {
        let n = embedding.order();
        let mut column = Column::new(n)?;
        let (mut maxima, unshifted) = (filled(0.0, n)?, filled(0, n)?);
        for j in 0..n {
            embedding.matrix_column(j, &mut column.lower, &mut column.upper);
            if embedding.meets_weight(j) {
                column.scale(&unshifted, column.shift(&unshifted).unwrap_or(0));
            }
            raise_maxima(&mut maxima, &column.lower);
            raise_maxima(&mut maxima, &column.upper);
        }
        let row_shifts = collect(maxima.into_iter().map(normalizing_shift))?;
        let mut column_shifts = filled(0, n)?;
        let mut midpoint = zero_matrix(n, n)?;
        let mut radius = has_width.then(|| zero_matrix(n, n)).transpose()?;
        let mut exact = true;
        for (j, shift) in column_shifts.iter_mut().enumerate() {
            let middles = midpoint.col_as_slice_mut(j);
            if let Some(radius) = &mut radius {
                embedding.matrix_column(j, &mut column.lower, &mut column.upper);
                *shift = column.shift(&row_shifts).ok_or_else(singular)?;
                exact &= column.scale(&row_shifts, *shift);
                for ((middle, radius), parts) in
                    middles.iter_mut().zip(radius.col_as_slice_mut(j)).zip(column.split())
                {
                    [*middle, _, *radius] = parts;
                }
            } else {
                embedding.matrix_column(j, middles, &mut column.upper);
                *shift = column_shift(middles, &row_shifts).ok_or_else(singular)?;
                exact &= scale_column(middles, &row_shifts, *shift);
            }
        }
        Ok(Self { embedding, row_shifts, column_shifts, midpoint, radius, exact })
    }

    pub(super) fn order(&self) -> usize {
        self.row_shifts.len()
    }

    pub(super) fn loads(&self, columns: Range<usize>) -> Result<Vec<Load>> {
        let mut column = Column::new(self.order())?;
        let load = |j| {
            self.embedding.load_column(j, &mut column.lower, &mut column.upper);
            let shift = column.shift(&self.row_shifts).unwrap_or(0);
            let exact = column.scale(&self.row_shifts, shift);
            let part = |k: usize| column.split().map(move |parts| parts[k]);
            let radius = collect(part(2).map(|radius| mul_up(radius, RADIUS_GROWTH)))?;
            let is_point = column.lower == column.upper;
            Ok(Load {
                midpoint: collect(part(0))?,
                offset: collect(part(1))?,
                radius,
                shift,
                is_point,
                exact,
            })
        };
        columns.map(load).collect()
    }

    /// The offsets of a column; none for a point matrix. They are made again from the caller's
    /// data, to spare a matrix.
    pub(super) fn offsets(&self, j: usize) -> Result<Vec<f64>> {
        if self.radius.is_none() {
            return Ok(Vec::new());
        }
        let mut column = Column::new(self.order())?;
        self.embedding.matrix_column(j, &mut column.lower, &mut column.upper);
        column.scale(&self.row_shifts, self.column_shifts[j]);
        let mut offsets = filled(0.0, self.order())?;
        offsets.iter_mut().zip(column.split()).for_each(|(offset, parts)| *offset = parts[1]);
        Ok(offsets)
    }

    /// Bounds `radius |v|`, but for underflow.
    pub(super) fn radius_times(&self, v: &Mat<f64>, workers: &Workers) -> Result<Mat<f64>> {
        let Some(radius) = &self.radius else { return zero_matrix(v.nrows(), v.ncols()) };
        let mut bound = upper_product(radius.as_ref(), v.as_ref(), workers)?;
        entries_mut(&mut bound).for_each(|entry| *entry = mul_up(*entry, RADIUS_GROWTH));
        Ok(bound)
    }
}
