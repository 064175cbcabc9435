//! A small indexed-colour image with coordinates.

use std::error::Error;
use std::fs::File;
use std::path::Path;

#[derive(Clone, Copy)]
pub enum Colour {
    White,
    Grey,
    Black,
    Red,
    Yellow,
    Green,
    Blue,
    Pale,
}

const PALETTE: [[u8; 3]; 8] = [
    [255, 255, 255],
    [205, 205, 205],
    [25, 30, 45],
    [205, 55, 45],
    [240, 175, 30],
    [40, 150, 90],
    [35, 100, 200],
    [222, 234, 248],
];

/// Glyphs of 3 by 5 dots, a row to each octal digit.
const GLYPHS: [(char, u16); 12] = [
    ('0', 0o75557),
    ('1', 0o26227),
    ('2', 0o71747),
    ('3', 0o71717),
    ('4', 0o55711),
    ('5', 0o74717),
    ('6', 0o74757),
    ('7', 0o71111),
    ('8', 0o75757),
    ('9', 0o75717),
    ('-', 0o00700),
    ('e', 0o25743),
];

pub struct Canvas {
    size: [usize; 2],
    /// The lower left and the upper right corner.
    window: [[f64; 2]; 2],
    pixels: Vec<u8>,
}

impl Canvas {
    pub fn new(size: [usize; 2], window: [[f64; 2]; 2]) -> Self {
        Self { size, window, pixels: vec![Colour::White as u8; size[0] * size[1]] }
    }

    fn place(&self, point: [f64; 2]) -> [f64; 2] {
        let [from, to] = self.window;
        [0, 1].map(|axis| (point[axis] - from[axis]) / (to[axis] - from[axis]) * self.size[axis] as f64)
    }

    /// Paints a square of pixels; what lies outside is dropped.
    fn dot(&mut self, [x, y]: [f64; 2], side: usize, colour: Colour) {
        let [width, height] = self.size;
        if x >= 0.0 && y >= 0.0 && x < width as f64 && y < height as f64 {
            let (left, bottom) = (x as usize, y as usize);
            for row in bottom..(bottom + side).min(height) {
                self.pixels[(height - 1 - row) * width..][left..(left + side).min(width)].fill(colour as u8);
            }
        }
    }

    /// For a square that is a whole number of pixels wide.
    pub fn square(&mut self, corner: [f64; 2], pixels: usize, colour: Colour) {
        self.dot(self.place(corner).map(f64::round), pixels, colour);
    }

    pub fn path(&mut self, points: &[[f64; 2]], thickness: usize, colour: Colour) {
        for ends in points.windows(2) {
            let (from, to) = (self.place(ends[0]), self.place(ends[1]));
            let steps = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()).ceil().clamp(1.0, 1e4);
            for share in (0..=steps as usize).map(|step| step as f64 / steps) {
                self.dot([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])), thickness, colour);
            }
        }
    }

    pub fn polygon(&mut self, vertices: &[[f64; 2]], thickness: usize, colour: Colour) {
        self.path(&[vertices, &vertices[..1]].concat(), thickness, colour);
    }

    /// Writes a number above and to the right of `point`.
    pub fn label(&mut self, point: [f64; 2], text: &str) {
        let [x, y] = self.place(point);
        for (column, letter) in text.chars().enumerate() {
            let dots = GLYPHS.iter().find(|glyph| glyph.0 == letter).map_or(0, |glyph| glyph.1);
            for bit in (0..15).filter(|bit| dots >> bit & 1 == 1) {
                let offset = [4 + 8 * column + 2 * (2 - bit % 3), 4 + 2 * (bit / 3)];
                self.dot([x + offset[0] as f64, y + offset[1] as f64], 2, Colour::Black);
            }
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), Box<dyn Error>> {
        let mut encoder = png::Encoder::new(File::create(path)?, self.size[0] as u32, self.size[1] as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(PALETTE.as_flattened());
        encoder.set_compression(png::Compression::Best);
        encoder.set_filter(png::FilterType::NoFilter);
        Ok(encoder.write_header()?.write_image_data(&self.pixels)?)
    }
}
