//! The outer and the inner bound of one result, from the fields of its load case and its output.

use super::coefficients::Shared;
use super::expansion::{Ends, Expansion, Majorant, Remainder};
use super::field::{Field, Reference};
use super::scaling::{scale_down, scale_interval, scale_up};
use crate::linalg::sparse::scale;
use crate::rounding::add_up;
use crate::solve::{Bound, Extreme};
use crate::{Interval, Result, memory};

/// The lower end of a result is the upper end of its negative.
pub(super) const SIGNS: [f64; 2] = [-1.0, 1.0];

pub(super) struct Encloser<'a> {
    pub(super) reference: &'a Reference<'a>,
    pub(super) shared: &'a [Shared],
    pub(super) whole_box: Vec<Ends>,
}

impl<'a> Encloser<'a> {
    pub(super) fn new(reference: &'a Reference<'a>, shared: &'a [Shared]) -> Result<Self> {
        Ok(Self { reference, shared, whole_box: reference.whole_box()? })
    }

    /// With `explains`, the bound has its effects and the parameters of its extremes.
    pub(super) fn bound(&self, loads: &[Field], outputs: &[Field], explains: bool) -> Result<Bound> {
        let coefficients = &self.reference.structure.coefficients;
        let (expansion, product_bound) = self.superpose(loads, outputs)?;
        let exponent = loads[0].source.side.exponent + outputs[0].source.side.exponent;
        let remainder = expansion.remainder(&self.whole_box);
        let mut changes = coefficients.changes(&expansion.slopes)?;
        let end = |sign: f64| -> Result<(f64, Extreme)> {
            let majorant = expansion.majorant(sign, &self.whole_box, remainder);
            let outer = majorant.bound.min(self.bound_by_parameters(&expansion, sign, majorant, remainder)?);
            let vertex = coefficients.vertex(&changes, sign)?;
            let region = memory::collect(
                (0..coefficients.len()).map(|c| self.reference.ends(c, coefficients.value(c, &vertex))),
            )?;
            let reached = -expansion.majorant(-sign, &region, expansion.remainder(&region)).bound;
            let parameters = if explains { vertex } else { Vec::new() };
            Ok((
                sign * scale_up(outer, exponent),
                Extreme { value: sign * scale_down(reached, exponent), parameters },
            ))
        };
        let ((lo, least), (hi, greatest)) = (end(SIGNS[0])?, end(SIGNS[1])?);
        let outer = Interval::ordered(lo, hi).intersection(scale_interval(product_bound, exponent));
        changes.iter_mut().for_each(|change| *change = change.abs());
        let effects = if explains { changes } else { Vec::new() };
        Ok(Bound { outer, least, greatest, nominal: scale(expansion.nominal, exponent), effects })
    }

    /// The result is `sum D_j D_k y_jk` over the fields `j` of the load and `k` of the output, with
    /// `D = 1` for the first of each. The later `y_jk` are enclosed and become slopes of `y_00`.
    ///
    /// A side that is all one separate group is a multiple of it, which gives a second enclosure.
    fn superpose<'f>(
        &'f self,
        loads: &'f [Field],
        outputs: &'f [Field],
    ) -> Result<(Expansion<'f>, Interval)> {
        let (reference, ranges) = (self.reference, &self.reference.structure.coefficients.ranges);
        let coefficient = |field: &Field| field.source.only.map(|group| group.coefficient);
        let deviation =
            |field: &Field| coefficient(field).map_or(Interval::ONE, |c| ranges[c] - reference.values[c]);
        let is_multiple = |fields: &[Field]| fields.len() == 2 && fields[0].source.side.groups.len() == 1;
        let multiplier = |fields: &[Field], field: &Field| match coefficient(field) {
            _ if !is_multiple(fields) => deviation(field),
            only => only.map_or(Interval::ZERO, |c| ranges[c]),
        };
        let mut expansion = Expansion::new(reference, &loads[0], &outputs[0])?;
        let mut product_bound =
            if is_multiple(loads) || is_multiple(outputs) { Interval::ZERO } else { Interval::ENTIRE };
        for (load, output) in
            loads.iter().flat_map(|load| outputs.iter().map(move |output| (load, output))).skip(1)
        {
            let part = Expansion::new(reference, load, output)?.enclose(&self.whole_box);
            product_bound += multiplier(loads, load) * multiplier(outputs, output) * part;
            match (coefficient(load), coefficient(output)) {
                (Some(c), _) => expansion.add_slope(c, deviation(output) * part),
                (None, c) => expansion.add_slope(c.expect("only the first fields are whole"), part),
            }
        }
        Ok((expansion, product_bound))
    }

    /// Keeps the dependence between coefficients that share parameters. The sum `f` of their shares has
    /// `f(p) <= f(m) + sum_k sup f_k' (p_k - m_k)` for any `m` in the box. The best `m` (Baumann's) is at an
    /// end of each parameter in which `f` is monotone.
    fn bound_by_parameters(
        &self,
        expansion: &Expansion,
        sign: f64,
        majorant: Majorant,
        remainder: Remainder,
    ) -> Result<f64> {
        if self.shared.is_empty() {
            return Ok(f64::INFINITY);
        }
        let structure = self.reference.structure;
        let ranges = structure.system.parameters().ranges();
        let mut gradient = memory::filled(Interval::ZERO, ranges.len())?;
        for shared in self.shared {
            let slope = expansion.share_slope(sign, shared.coefficient, majorant.balance);
            shared.gradient.iter().for_each(|&(k, partial)| gradient[k] += slope * partial);
        }
        if !gradient.iter().all(|slope| slope.is_common_interval()) {
            return Ok(f64::INFINITY);
        }
        let best_point = |(slope, range): (&Interval, &Interval)| match (slope.lo(), slope.hi()) {
            (lo, _) if lo >= 0.0 => range.hi(),
            (_, hi) if hi <= 0.0 => range.lo(),
            _ => (range.mid() + range.rad() * (slope.mid() / slope.rad())).clamp(range.lo(), range.hi()),
        };
        let point = memory::collect(gradient.iter().zip(ranges).map(best_point))?;
        let mut region = memory::collect(self.whole_box.iter().copied())?;
        for &Shared { coefficient: c, .. } in self.shared {
            region[c] = self.reference.ends(c, structure.coefficients.value(c, &point));
        }
        let rises = (0..ranges.len()).map(|k| (gradient[k] * (ranges[k] - point[k])).hi());
        Ok(rises.fold(expansion.bound_at(sign, &region, remainder, majorant.balance).0, add_up))
    }
}
