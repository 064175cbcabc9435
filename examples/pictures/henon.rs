//! The radius of 500 steps of the Henon map, on a logarithmic scale.

use crate::canvas::{Canvas, Colour};
use crate::variable;
use hansen::Interval;
use hansen::affine::{Affine, Form, NewSymbols, ParameterSet};

fn radii([mut x, mut y]: [Affine; 2]) -> hansen::Result<Vec<[f64; 2]>> {
    let (a, b): (Interval, Interval) = ("1.057".parse()?, "0.3".parse()?);
    let mut curve = Vec::new();
    for step in 0..=500 {
        curve.push([f64::from(step), x.range().rad().log10().min(10.0)]);
        [x, y] = [(1.0 - a * x.sqr() + y).get()?, (b * &x).get()?];
    }
    Ok(curve)
}

pub fn draw() -> hansen::Result<Canvas> {
    let mut canvas = Canvas::new([840, 360], [[-30.0, -10.0], [525.0, 0.8]]);
    for exponent in [-8, -6, -4, -2, 0] {
        canvas.path(&[[-30.0, exponent.into()], [525.0, exponent.into()]], 1, Colour::Grey);
        canvas.label([-30.0, exponent.into()], &format!("1e{exponent}"));
    }
    for step in (0..=500).step_by(100) {
        canvas.path(&[[step.into(), -10.0], [step.into(), 0.8]], 1, Colour::Grey);
        canvas.label([step.into(), -10.0], &step.to_string());
    }
    // Constants track no dependence, so they behave as plain intervals.
    let plain = Affine::constant(Interval::new(-1e-5, 1e-5)?)?;
    canvas.path(&radii([plain.clone(), plain])?, 2, Colour::Red);
    for (new_symbols, colour) in [(NewSymbols::None, Colour::Yellow), (NewSymbols::All, Colour::Blue)] {
        let set = ParameterSet::new();
        set.set_new_symbols(new_symbols);
        canvas.path(&radii([variable(&set, -1e-5, 1e-5)?, variable(&set, -1e-5, 1e-5)?])?, 1, colour);
    }
    Ok(canvas)
}
