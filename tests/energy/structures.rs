//! The test structures. `stiffness` gives the coefficient of each element in turn.

use crate::model::{Model, Monomial, one, term};

pub fn independent(uncertainty: f64) -> impl FnMut(&mut Model) -> Monomial {
    move |model| model.around(1.0, uncertainty)
}

/// The elongation of a bar as weights on its four unknowns, and its length.
pub fn elongation([dx, dy]: [f64; 2]) -> ([f64; 4], f64) {
    let length = (dx * dx + dy * dy).sqrt();
    ([-dx, -dy, dx, dy].map(|x| x / length), length)
}

/// Unit cells with bars on all edges and diagonals, fixed at the bottom and pushed from the left. The
/// output is the sway of the top right node.
pub fn truss(nx: i64, ny: i64, mut stiffness: impl FnMut(&mut Model) -> Monomial) -> Model {
    let mut model = Model::new((2 * (nx + 1) * ny) as usize);
    let dof = |i: i64, j: i64| 2 * ((j - 1) * (nx + 1) + i);
    for (i, j) in (1..=ny).flat_map(|j| (0..=nx).map(move |i| (i, j))) {
        for (di, dj) in
            [(1, 0), (0, -1), (1, -1), (-1, -1)].into_iter().filter(|&(di, _)| (0..=nx).contains(&(i + di)))
        {
            let (b, length) = elongation([di as f64, dj as f64]);
            let matrix: Vec<f64> = (0..16).map(|k| b[k / 4] * b[k % 4] / length).collect();
            let (from, to, coefficient) = (dof(i, j), dof(i + di, j + dj), stiffness(&mut model));
            model.elements.push(term(&coefficient, &[from, from + 1, to, to + 1], &matrix));
        }
    }
    model.loads.extend((1..=ny).map(|j| term(&one(), &[dof(0, j)], &[1.0])));
    model.add_output(term(&one(), &[dof(nx, ny)], &[1.0]));
    model
}

/// The stresses and the strains of a unit bilinear element at a point, by unknown.
pub fn stresses_and_strains(x: f64, y: f64) -> [([f64; 3], [f64; 3]); 8] {
    let gradients = [[y - 1.0, x - 1.0], [1.0 - y, -x], [y, x], [-y, 1.0 - x]];
    std::array::from_fn(|k| {
        let [dx, dy] = gradients[k / 2];
        let strain = if k % 2 == 0 { [dx, 0.0, dy] } else { [0.0, dy, dx] };
        (
            [strain[0] + 0.3 * strain[1], 0.3 * strain[0] + strain[1], 0.35 * strain[2]].map(|s| s / 0.91),
            strain,
        )
    })
}

/// Plane stress, clamped at the left and loaded on top. The output is the deflection of the middle of
/// the right edge. The element matrix is symmetric up to rounding only.
pub fn plate(nx: i64, ny: i64, mut stiffness: impl FnMut(&mut Model) -> Monomial) -> Model {
    let mut matrix = [0.0; 64];
    let gauss = [0.5 - 0.5 / 3f64.sqrt(), 0.5 + 0.5 / 3f64.sqrt()];
    for point in 0..4 {
        let b = stresses_and_strains(gauss[point / 2], gauss[point % 2]);
        for (k, entry) in matrix.iter_mut().enumerate() {
            *entry += (0..3).map(|c| 0.25 * b[k / 8].0[c] * b[k % 8].1[c]).sum::<f64>();
        }
    }
    let mut model = Model::new((2 * nx * (ny + 1)) as usize);
    let dof = |i: i64, j: i64| 2 * ((i - 1) * (ny + 1) + j);
    for (i, j) in (0..nx).flat_map(|i| (0..ny).map(move |j| (i, j))) {
        let dofs = [dof(i, j), dof(i + 1, j), dof(i + 1, j + 1), dof(i, j + 1)].map(|dof| [dof, dof + 1]);
        let coefficient = stiffness(&mut model);
        model.elements.push(term(&coefficient, dofs.as_flattened(), &matrix));
    }
    model.loads.extend((1..=nx).map(|i| term(&one(), &[dof(i, ny) + 1], &[-1.0])));
    model.add_output(term(&one(), &[dof(nx, ny / 2) + 1], &[1.0]));
    model
}

/// The axial and the bending matrix of a plane beam, for `E A = 1` and `E I = 1`.
pub fn beam(span: [f64; 2]) -> [Vec<f64>; 2] {
    let ([_, _, c, s], l) = elongation(span);
    let axial = [-c, -s, 0.0, c, s, 0.0];
    let turns = [[-s / l, c / l, 1.0, s / l, -c / l, 0.0], [-s / l, c / l, 0.0, s / l, -c / l, 1.0]];
    let moment = |end: usize, k: usize| (4.0 * turns[end][k] + 2.0 * turns[1 - end][k]) / l;
    [
        (0..36).map(|k| axial[k / 6] * axial[k % 6] / l).collect(),
        (0..36).map(|k| turns[0][k / 6] * moment(0, k % 6) + turns[1][k / 6] * moment(1, k % 6)).collect(),
    ]
}
