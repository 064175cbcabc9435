//! Exact arithmetic that the test suites check against.

// Each suite is its own crate and uses a part of this module.
#![allow(dead_code)]

use hansen::Interval;
use rug::Rational;

pub fn interval(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

pub fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

/// Whether `x`, a rational or an MPFR number, lies in the interval.
pub fn encloses<T: PartialOrd<f64>>(interval: Interval, x: &T) -> bool {
    *x >= interval.lo() && *x <= interval.hi()
}

/// Solves `a x = b` exactly; `a` is a list of rows. `None` if it is singular.
pub fn solve_exactly(mut a: Vec<Vec<Rational>>, mut b: Vec<Rational>) -> Option<Vec<Rational>> {
    let n = b.len();
    for k in 0..n {
        let pivot = (k..n).find(|&i| a[i][k] != 0)?;
        a.swap(k, pivot);
        b.swap(k, pivot);
        let (pivot_row, pivot_load) = (a[k].clone(), b[k].clone());
        for i in (0..n).filter(|&i| i != k) {
            if a[i][k] == 0 {
                continue;
            }
            let factor = Rational::from(&a[i][k] / &pivot_row[k]);
            for (entry, pivot_entry) in a[i].iter_mut().zip(&pivot_row).skip(k) {
                *entry -= Rational::from(&factor * pivot_entry);
            }
            b[i] -= factor * &pivot_load;
        }
    }
    Some(b.into_iter().enumerate().map(|(i, load)| load / &a[i][i]).collect())
}
