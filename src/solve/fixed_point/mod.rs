//! The dense methods. They differ in three choices only: how coefficients are linearised, how the
//! iteration matrix is bounded, and how the bound on the error is searched for.

mod contraction;
mod enclosure;
mod expansion;
mod kernels;
mod low_rank;
mod majorant;
mod model;
mod nominal;
mod patch;
#[cfg(test)]
mod tests;

pub(super) use model::Model;
pub(super) use nominal::nominal_bounds;
pub(super) use patch::Patch;

use super::Method;
use crate::generalized::Linearization;
use crate::system::Entry;
use crate::{Result, memory};
use low_rank::Decomposition;
use majorant::Search;
use model::Terms;
use std::sync::OnceLock;

/// One dense method, prepared for one model.
pub(super) struct Scheme<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) method: Method,
    linearization: Linearization,
    is_sharp: bool,
    search: Search,
    matrix: Decomposition,
    /// Made when the first gradient is asked for.
    transpose: OnceLock<Result<(Terms, Decomposition)>>,
}

impl<'a> Scheme<'a> {
    /// With `is_automatic`, the search for the error bound tries harder than the named method does.
    pub(super) fn new(model: &'a Model<'a>, method: Method, is_automatic: bool) -> Result<Self> {
        let is_low_rank = method == Method::NeumaierPownuk;
        Ok(Self {
            model,
            method,
            linearization: if method == Method::Dessombz {
                Linearization::Taylor
            } else {
                Linearization::Minimax
            },
            is_sharp: !matches!(method, Method::Rump | Method::Kolev),
            search: match method {
                Method::Kolev | Method::Skalna => Search::Direct,
                _ if is_automatic || is_low_rank => Search::Both,
                _ => Search::Iteration,
            },
            matrix: if is_low_rank { Decomposition::low_rank(model) } else { Decomposition::plain(model) }?,
            transpose: OnceLock::new(),
        })
    }

    pub(super) fn has_factors(&self) -> bool {
        !self.matrix.factors.is_empty()
    }

    /// The cost of one enclosure, in floating-point operations at the speed of a matrix product.
    pub(super) fn cost(&self) -> f64 {
        let (n, entries) = (self.model.order as f64, self.model.matrix.len() as f64);
        let size = n + self.matrix.factors.len() as f64;
        let formulas =
            self.model.used.iter().map(|&id| self.model.coefficient(id).formula.size()).sum::<usize>();
        let loads = self.model.loads.iter().map(Vec::len).max().unwrap_or(0);
        let overhead = 2e3 * (entries + (formulas + loads + self.model.ranges().len()) as f64) + 1e5;
        2.0 * n * n * (n + 2.0 * size) + 10.0 * size * (30.0 * size + entries) + overhead
    }

    fn transpose(&self) -> Result<&(Terms, Decomposition)> {
        let make = || {
            let swapped =
                self.model.matrix.iter().map(|&entry| Entry { row: entry.col, col: entry.row, ..entry });
            Ok((memory::collect(swapped)?, self.matrix.transposed()?))
        };
        self.transpose.get_or_init(make).as_ref().map_err(Clone::clone)
    }
}
