//! Left, a zonotope in the box of its ranges. Right, a square under a contracting linear map.

use crate::canvas::{Canvas, Colour};
use crate::variable;
use hansen::affine::{Affine, ParameterSet, matvec, zonotope};

fn placed(pair: &[Affine], scale: f64, shift: [f64; 2]) -> hansen::Result<Vec<[f64; 2]>> {
    let vertices = zonotope(&pair[0], &pair[1])?;
    Ok(vertices.iter().map(|[x, y]| [scale * x + shift[0], scale * y + shift[1]]).collect())
}

pub fn draw() -> hansen::Result<Canvas> {
    let mut canvas = Canvas::new([840, 360], [[-6.0, -6.5], [29.0, 8.5]]);
    let set = ParameterSet::new();
    let e = (0..4).map(|_| variable(&set, -1.0, 1.0)).collect::<Result<Vec<_>, _>>()?;

    let x = (2.0 + &e[0] - 2.0 * &e[1] + 3.0 * &e[2] - &e[3]).get()?;
    let y = (1.0 + 3.0 * &e[0] - &e[2] + 2.0 * &e[3]).get()?;
    let [[left, right], [bottom, top]] = [&x, &y].map(|form| [form.range().lo(), form.range().hi()]);
    canvas.polygon(&[[left, bottom], [right, bottom], [right, top], [left, top]], 2, Colour::Grey);
    canvas.polygon(&placed(&[x, y], 1.0, [0.0, 0.0])?, 2, Colour::Blue);

    let (matrix, mut pair) = ([[0.5, 1.0], [-0.5, 0.5]], e[..2].to_vec());
    let colours = [Colour::Black, Colour::Red, Colour::Yellow, Colour::Green, Colour::Blue];
    for colour in colours.into_iter().cycle().take(8) {
        canvas.polygon(&placed(&pair, 5.5, [19.5, 1.0])?, 2, colour);
        pair = matvec(2, |row, column| matrix[row][column], &pair)?;
    }
    Ok(canvas)
}
