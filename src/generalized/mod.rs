//! Hansen's generalized intervals: linear forms in the parameters with interval coefficients.
//!
//! ```
//! use hansen::Interval;
//! use hansen::generalized::{Generalized, ParameterSet};
//!
//! let set = ParameterSet::new();
//! let x = Generalized::variable(&set, set.add(Some("x"), Interval::new(-1.0, 1.0)?)?)?;
//! let product = ((10.0 + &x) * (10.0 - &x)).get()?;
//! assert_eq!(product.plain(), Interval::new(81.0, 121.0)?);
//! assert_eq!(product.range(), Interval::new(99.0, 100.0)?);
//! # Ok::<(), hansen::Error>(())
//! ```

mod complex;
mod expansion;
mod parts;
mod real;
mod stored;

pub use crate::approximation::{Form, Linearization, Operation, ParameterSet};
pub use complex::ComplexGeneralized;
pub use real::{Generalized, Term};

pub(crate) use expansion::Expansion;
pub(crate) use parts::{ComplexOver, Parts};

use crate::approximation::{Calculator, Evaluator, Rules};
use crate::{Interval, Result};

/// Hansen forms over a borrowed box, at no cost that grows with the size of the box.
pub(crate) struct Forms<'a> {
    ranges: &'a [Interval],

    evaluator: Evaluator<'a, Expansion>,
}

impl<'a> Forms<'a> {
    /// The ranges must be nonempty.
    pub(crate) fn new(ranges: &'a [Interval], linearization: Linearization) -> Self {
        Self { ranges, evaluator: Evaluator::new(Rules { linearization, ..Rules::default() }) }
    }

    pub(crate) fn variable(&self, index: usize) -> Expansion {
        self.variables()(index)
    }

    /// [`variable`](Self::variable) as a function that does not borrow `self`.
    pub(crate) fn variables(&self) -> impl Fn(usize) -> Expansion + Copy + use<'a> {
        let ranges = self.ranges;
        move |index| {
            let mut form = Expansion::default();
            form.set_variable(index, ranges[index], false);
            form
        }
    }
}

impl Calculator for Forms<'_> {
    type Value = Expansion;

    fn enter(&mut self, constant: Interval) -> Result<Expansion> {
        self.evaluator.enter(constant)
    }

    fn compute(&mut self, operation: Operation<&Expansion>) -> Result<Expansion> {
        self.evaluator.compute(operation)
    }
}
