//! Draws the pictures of docs/affine.md: `cargo run --release --example pictures -- FOLDER`.

mod canvas;
mod fractals;
mod henon;
mod zonotopes;

use hansen::Interval;
use hansen::affine::{Affine, ParameterSet};
use std::path::PathBuf;

fn variable(set: &ParameterSet, lo: f64, hi: f64) -> hansen::Result<Affine> {
    Affine::variable(set, set.add(None, Interval::new(lo, hi)?)?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).unwrap_or(".".into()));
    zonotopes::draw()?.save(&folder.join("zonotopes.png"))?;
    henon::draw()?.save(&folder.join("henon.png"))?;
    fractals::julia()?.save(&folder.join("julia.png"))?;
    fractals::mandelbrot()?.save(&folder.join("mandelbrot.png"))
}
