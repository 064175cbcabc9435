//! Draws the pictures of docs/affine.md: `cargo run --release --example pictures -- FOLDER [NAME]`.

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
    let mut arguments = std::env::args_os().skip(1);
    let (folder, only) = (PathBuf::from(arguments.next().unwrap_or(".".into())), arguments.next());
    let pictures = [
        ("zonotopes", zonotopes::draw as fn() -> _),
        ("henon", henon::draw),
        ("julia", fractals::julia),
        ("mandelbrot", fractals::mandelbrot),
    ];
    if only.as_ref().is_some_and(|only| pictures.iter().all(|(name, _)| only != name)) {
        return Err("the names are zonotopes, henon, julia and mandelbrot".into());
    }
    for (name, draw) in pictures {
        if only.as_ref().is_none_or(|only| only == name) {
            draw()?.save(&folder.join(name).with_extension("png"))?;
        }
    }
    Ok(())
}
