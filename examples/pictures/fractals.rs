//! The Mandelbrot set and a Julia set of `z -> z^2 + c`, with a proof for each pixel that is decided.

use crate::canvas::{Canvas, Colour};
use crate::variable;
use hansen::Interval;
use hansen::affine::{Affine, Form, NewSymbols, ParameterSet, reduce};
use hansen::interval::ComplexInterval;

/// The side of a pixel, a power of two so that the squares fit exactly.
const PIXEL: f64 = 1.0 / 256.0;
const TILE: usize = 64;
const MAX_STEPS: usize = 120;
const MAX_PERIOD: usize = 12;

type Complex = [Affine; 2];

fn step([x, y]: &Complex, [a, b]: &Complex) -> hansen::Result<Complex> {
    Ok([(x.sqr() - y.sqr() + a).get()?, (2.0 * x * y + b).get()?])
}

fn range([x, y]: &Complex) -> ComplexInterval {
    ComplexInterval::new(x.range(), y.range())
}

/// Whether the orbits of `z` are proved bounded.
///
/// Take the set `w = z + d` for all `d` in a square. If some iterate of `w` differs from `z` by a member
/// of that square, then for each start and each `c` the iterates return to that square round `z` for ever.
fn is_trapped(set: &ParameterSet, z: &Complex, c: &Complex, radius: f64) -> hansen::Result<bool> {
    let mut w =
        [(&z[0] + variable(set, -radius, radius)?).get()?, (&z[1] + variable(set, -radius, radius)?).get()?];
    for _ in 0..MAX_PERIOD {
        w = step(&w, c)?;
        let moved = range(&[(&w[0] - &z[0]).get()?, (&w[1] - &z[1]).get()?]);
        if moved.re.mag() <= radius && moved.im.mag() <= radius {
            return Ok(true);
        }
        if moved.re.rad() > 16.0 * radius {
            break;
        }
    }
    Ok(false)
}

/// Black if all orbits stay bounded, pale if all escape, and none if neither is proved.
fn classify(set: &ParameterSet, mut z: Complex, c: &Complex) -> hansen::Result<Option<Colour>> {
    for count in 1..=MAX_STEPS {
        z = step(&z, c)?;
        let reach = range(&z);
        if reach.abs().lo() > 2.0 {
            return Ok(Some(Colour::Pale));
        }
        if reach.re.rad() > 4.0 {
            break;
        }
        if count % 13 == 0 {
            reduce(&mut z, 4)?;
            for radius in [0.03, 0.003] {
                if is_trapped(set, &z, c, radius)? {
                    return Ok(Some(Colour::Black));
                }
            }
        }
    }
    Ok(None)
}

/// Quarters each undecided square, down to one pixel. `start` gives `z` and `c` for a square.
fn draw(
    size: [usize; 2],
    origin: [f64; 2],
    start: impl Fn(Complex) -> [Complex; 2],
) -> hansen::Result<Canvas> {
    let point = |pixel: [usize; 2]| [0, 1].map(|axis| origin[axis] + PIXEL * pixel[axis] as f64);
    let mut canvas = Canvas::new(size, [origin, point(size)]);
    let tiles = |axis: usize| (0..size[axis]).step_by(TILE);
    let mut squares: Vec<_> = tiles(0).flat_map(|x| tiles(1).map(move |y| (x, y, TILE))).collect();
    while let Some((x, y, side)) = squares.pop() {
        let (from, to, set) = (point([x, y]), point([x + side, y + side]), ParameterSet::new());
        set.set_new_symbols(NewSymbols::Nonlinear);
        let [z, c] = start([variable(&set, from[0], to[0])?, variable(&set, from[1], to[1])?]);
        let half = side / 2;
        match classify(&set, z, &c)? {
            None if side > 1 => squares
                .extend([(0, 0), (half, 0), (0, half), (half, half)].map(|(i, j)| (x + i, y + j, half))),
            colour => canvas.square(from, side, colour.unwrap_or(Colour::Red)),
        }
    }
    Ok(canvas)
}

pub fn mandelbrot() -> hansen::Result<Canvas> {
    draw([704, 640], [-2.125, -1.25], |c| [Complex::default(), c])
}

pub fn julia() -> hansen::Result<Canvas> {
    let c = [Affine::constant(Interval::point(-1.0))?, Affine::default()];
    draw([896, 512], [-1.75, -1.0], |z| [z, c.clone()])
}
