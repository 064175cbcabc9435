//! Operations on several affine forms at once.

use super::Affine;
use super::noise::{NoiseSum, Remainder, underflow};
use super::terms::{Run, Terms};
use crate::approximation::{Linear, Member, NewSymbols, ParameterSet, Rules, common_set, product_up};
use crate::error::ensure;
use crate::rounding::add_up;
use crate::{Interval, Result, memory};
use std::borrow::{Borrow, BorrowMut};

/// Numbers the symbols that occur in some forms from 0, in their order.
struct Support {
    /// Each run with the number of its first symbol.
    runs: Vec<(Run, usize)>,
    len: usize,
}

impl Support {
    fn of<'a>(forms: impl Iterator<Item = &'a NoiseSum>) -> Result<Self> {
        let mut runs = memory::collect(forms.flat_map(|form| &form.terms.runs).map(|&run| (run, 0)))?;
        runs.sort_unstable_by_key(|(run, _)| run.first);
        runs.dedup_by(|(next, _), (kept, _)| {
            let touches = next.first <= kept.end();
            if touches {
                kept.len = (kept.end().max(next.end()) - kept.first) as usize;
            }
            touches
        });
        let mut len = 0;
        for (run, start) in &mut runs {
            *start = len;
            len += run.len;
        }
        Ok(Self { runs, len })
    }

    fn position(&self, symbol: u64) -> usize {
        let (run, start) = self.runs[self.runs.partition_point(|(run, _)| run.end() <= symbol)];
        start + (symbol - run.first) as usize
    }

    fn symbols(&self) -> impl Iterator<Item = u64> + '_ {
        self.runs.iter().flat_map(|(run, _)| run.first..run.end())
    }
}

/// The product of the `rows` by `x.len()` matrix with the entries `entry(row, column)` and `x`.
///
/// The entries are doubles or intervals. Each row makes at most one new noise symbol.
pub fn matrix_vector<T: Into<Interval>>(
    rows: usize,
    entry: impl Fn(usize, usize) -> T,
    x: &[impl Borrow<Affine>],
) -> Result<Vec<Affine>> {
    let set = common_set(x.iter().map(|form| form.borrow().parameters()))?;
    let forms = memory::collect(x.iter().map(|form| &form.borrow().0.form))?;
    let support = Support::of(forms.iter().copied())?;
    let mut sums = memory::filled(0.0, support.len)?;
    let mut results = memory::with_capacity(rows)?;
    for row in 0..rows {
        let mut sum = RowSum::new(&support, &mut sums);
        for (column, form) in forms.iter().enumerate() {
            let factor: Interval = entry(row, column).into();
            ensure!(
                !factor.is_empty(),
                NotFinite,
                "the entry ({row}, {column}) of the matrix is empty, infinite or NaN; give a real number"
            );
            sum.add(factor, form);
        }
        results.push(Affine(Member::new(set, sum.finish(&ParameterSet::rules(set))?)));
    }
    Ok(results)
}

struct RowSum<'a> {
    support: &'a Support,
    /// Zero between rows.
    sums: &'a mut [f64],
    offset: Interval,
    value: Interval,
    /// The summed magnitudes of all products, their number, and the number of forms they came from.
    magnitude: f64,
    products: usize,
    summands: usize,
}

impl<'a> RowSum<'a> {
    fn new(support: &'a Support, sums: &'a mut [f64]) -> Self {
        let zero = Interval::ZERO;
        Self { support, sums, offset: zero, value: zero, magnitude: 0.0, products: 0, summands: 0 }
    }

    /// `a x = mid(a) * terms + a * (x - terms) + (a - mid(a)) * terms`.
    fn add(&mut self, factor: Interval, x: &NoiseSum) {
        if factor == Interval::ZERO {
            return;
        }
        let (mid, radius) = factor.mid_rad();
        self.value += factor * x.range;
        self.offset += factor * x.offset() + Interval::ball(0.0, product_up(radius, x.norm));
        self.magnitude = add_up(self.magnitude, product_up(mid.abs(), x.norm));
        self.products += x.terms.len();
        self.summands += 1;
        let mut values = x.terms.values.iter();
        for run in &x.terms.runs {
            let sums = &mut self.sums[self.support.position(run.first)..][..run.len];
            sums.iter_mut().zip(&values.as_slice()[..run.len]).for_each(|(sum, value)| *sum += mid * value);
            values.nth(run.len - 1);
        }
    }

    /// A dot product of length `n` errs by at most `2 n u` times the sum of its products' magnitudes,
    /// plus one least double for each product.
    fn finish(self, rules: &Rules) -> Result<NoiseSum> {
        let mut result = NoiseSum::default();
        let live = self.sums.iter().filter(|&&sum| sum != 0.0).count();
        result.terms.make_room(live + 1, live + 1)?;
        for (symbol, sum) in self.support.symbols().zip(self.sums).filter(|(_, sum)| **sum != 0.0) {
            result.terms.push(symbol, std::mem::take(sum));
        }
        result.norm = result.terms.norm();
        let relative = product_up(self.summands as f64 * f64::EPSILON, self.magnitude);
        let error = add_up(relative, underflow(self.products));
        result.finish(Remainder { offset: self.offset, error, nonlinear: false }, self.value, rules);
        Ok(result)
    }
}

/// Leaves `forms` with at most `limit` error symbols between them, so that an iteration runs in
/// bounded memory. `limit` must be at least the number of forms; the parameters' symbols all stay.
///
/// The symbols that tie the forms together most are kept, and each form gets one new symbol for the
/// rest. No range changes. Forms that are left out stay valid, and only lose some correlation.
pub fn reduce(forms: &mut [impl BorrowMut<Affine>], limit: usize) -> Result<()> {
    let count = forms.len();
    ensure!(
        limit >= count,
        InvalidArgument,
        "`limit` is {limit}; allow a symbol for each of the {count} forms"
    );
    let set = common_set(forms.iter().map(|form| form.borrow().parameters()))?.cloned();
    let sums = memory::collect(forms.iter().map(|form| &form.borrow().0.form))?;
    let support = Support::of(sums.iter().copied())?;
    let kept = symbols_to_keep(&sums, &support, limit)?;

    let mut shortened = memory::with_capacity(count)?;
    for form in sums {
        let (mut terms, mut error) = (Terms::default(), form.error);
        terms.make_room(form.terms.len() + 1, form.terms.len() + 1)?;
        let mut merged = false;
        for (symbol, value) in form.terms.iter() {
            if kept[support.position(symbol)] {
                terms.push(symbol, value);
            } else {
                (error, merged) = (add_up(error, value.abs()), true);
            }
        }
        shortened.push((NoiseSum { norm: terms.norm(), terms, error, ..*form }, merged));
    }
    let rules = ParameterSet::rules(set.as_ref());
    for (form, (mut short, merged)) in forms.iter_mut().zip(shortened) {
        if !short.radius().is_finite() {
            short.set_constant(short.range);
        } else if merged && rules.new_symbols != NewSymbols::None {
            short.name_error(&rules);
        }
        form.borrow_mut().0.form = short;
    }
    Ok(())
}

/// Merging a symbol replaces its segment by a box. That costs nothing if one form alone has it, so
/// symbols are ranked by the sum of their magnitudes less the largest, relative to each form's size.
fn symbols_to_keep(forms: &[&NoiseSum], support: &Support, limit: usize) -> Result<Vec<bool>> {
    let mut weights = memory::filled((0.0, 0.0), support.len)?;
    let mut live = memory::filled(false, support.len)?;
    for form in forms {
        for (symbol, value) in form.terms.iter().filter(|term| term.0 >= ParameterSet::FIRST_ERROR_SYMBOL) {
            let position = support.position(symbol);
            let ((others, largest), share): (&mut (f64, f64), _) =
                (&mut weights[position], value.abs() / form.norm);
            *others += largest.min(share);
            *largest = largest.max(share);
            live[position] = true;
        }
    }
    let mut ranking = memory::collect((0..support.len).filter(|&position| live[position]))?;
    let mut kept = memory::filled(true, support.len)?;
    if ranking.len() > limit {
        let room = limit - forms.len();
        ranking.select_nth_unstable_by(room, |&i, &j| {
            let (a, b) = (weights[i], weights[j]);
            b.0.total_cmp(&a.0).then(b.1.total_cmp(&a.1)).then(i.cmp(&j))
        });
        ranking[room..].iter().for_each(|&position| kept[position] = false);
    }
    Ok(kept)
}
