//! Matrix-vector products, the reduction of terms, and zonotopes.

use crate::common::{encloses, exact, interval};
use crate::support::affine;
use fastrand::Rng;
use hansen::Interval;
use hansen::affine::{Affine, Form, ParameterSet, Product, matvec, reduce, zonotope};
use rug::Rational;
use std::collections::BTreeMap;

/// Forms with many symbols, in scattered runs.
fn entangled(rng: &mut Rng, count: usize, scale: f64) -> Vec<Affine> {
    let set = ParameterSet::new();
    let mut forms: Vec<_> = (0..count).map(|_| affine(&set, rng.f64() - 1.0, rng.f64())).collect();
    for _ in 0..60 {
        let [i, j, k] = [(); 3].map(|()| rng.usize(..count));
        forms[i] =
            (0.6 * &forms[i] - 0.1 * &forms[j] * &forms[k] + (rng.f64() - 0.5) * &forms[j]).get().unwrap();
    }
    forms.iter().map(|form| (form * scale).get().unwrap()).collect()
}

/// The exact centre and terms of `sum weight * form`, and the sum of the forms' own errors.
fn combination(forms: &[&Affine], weights: &[f64]) -> (Rational, BTreeMap<u64, Rational>, Rational) {
    let (mut centre, mut terms, mut error) =
        (Rational::new(), BTreeMap::<_, Rational>::new(), Rational::new());
    for (form, &weight) in forms.iter().zip(weights) {
        centre += exact(form.centre()) * exact(weight);
        error += exact(form.error()) * exact(weight.abs());
        for (symbol, coefficient) in form.terms() {
            *terms.entry(symbol).or_default() += exact(coefficient) * exact(weight);
        }
    }
    (centre, terms, error)
}

/// The largest value of `sum weight * form` over the noise symbols.
fn support(forms: &[Affine], weights: &[f64]) -> Rational {
    let (centre, terms, error) = combination(&forms.iter().collect::<Vec<_>>(), weights);
    terms.into_values().fold(centre + error, |sum, coefficient| sum + coefficient.abs())
}

/// The new symbol of `result` covers its whole distance from the exact `sum weight * form`.
fn assert_rounding_is_covered(result: &Affine, forms: &[Affine], weights: &[f64]) {
    let operands: Vec<_> = forms.iter().chain([result]).collect();
    let (centre, mut terms, _) = combination(&operands, &[weights, &[-1.0]].concat());
    let newest = forms.iter().flat_map(Affine::terms).map(|term| term.0).max().unwrap();
    let allowance: Rational = terms.split_off(&(newest + 1)).into_values().map(Rational::abs).sum();
    assert!(terms.into_values().fold(centre.abs(), |sum, term| sum + term.abs()) <= allowance);
}

#[test]
fn linear_operations_cover_every_rounding_error() {
    let mut rng = Rng::with_seed(1);
    for scale in [1.0, 1.0, 1.0, 1e-300, 1e-312, 1e300] {
        let forms = entangled(&mut rng, 5, scale);
        let matrix: Vec<Vec<f64>> = (0..4).map(|_| (0..5).map(|_| rng.f64() - 0.5).collect()).collect();
        for (result, row) in matvec(4, |i, j| matrix[i][j], &forms).unwrap().iter().zip(&matrix) {
            assert_rounding_is_covered(result, &forms, row);
            assert!(result.terms().last().unwrap().1 < 1e-14 * result.range().mag() + 1e-320);
        }
        let centred: Vec<_> = forms.iter().map(|x| (x - x.centre()).get().unwrap()).collect();
        assert_rounding_is_covered(&(&centred[0] - &centred[1]).get().unwrap(), &centred[..2], &[1.0, -1.0]);
        for factor in [0.1, 0.125] {
            assert_rounding_is_covered(&(&centred[2] * factor).get().unwrap(), &centred[2..3], &[factor]);
        }
    }
}

#[test]
fn an_interval_matrix_covers_each_of_its_members() {
    let set = ParameterSet::new();
    let x = [affine(&set, 1.0, 3.0), affine(&set, -1.0, 1.0)];
    let entries = [interval(1.9, 2.1), interval(-0.5, 1.5)];
    let product = matvec(1, |_, j| entries[j], &x).unwrap().remove(0);
    let rest = (product - 2.0 * &x[0] - 0.5 * &x[1]).get().unwrap().range();
    assert!(interval(-1.3, 1.3).subset(rest) && rest.mag() < 1.3001);
}

#[test]
fn reduction_keeps_the_ranges_and_contains_the_joint_range() {
    let mut rng = Rng::with_seed(2);
    for limit in [3, 4, 10, 30, 1000] {
        let before = entangled(&mut rng, 3, 1.0);
        let mut after = before.clone();
        reduce(&mut after, limit).unwrap();
        let (_, terms, _) = combination(&after.iter().collect::<Vec<_>>(), &[1.0; 3]);
        assert!(terms.range(ParameterSet::FIRST_ERROR_SYMBOL..).count() <= limit && terms.contains_key(&0));
        assert!(before.iter().zip(&after).all(|(x, y)| x.range() == y.range()));
        for _ in 0..50 {
            let direction = [(); 3].map(|()| rng.f64() - 0.5);
            let (old, new) = (support(&before, &direction), support(&after, &direction));
            assert!(if limit == 1000 { old == new } else { old <= new });
        }
        for (x, y) in before.iter().zip(&after) {
            assert!(encloses((x - y).get().unwrap().range(), &0.0));
        }
    }
}

#[test]
fn the_zonotope_of_the_papers_first_figure_has_eight_vertices() {
    let set = ParameterSet::new();
    let e: Vec<_> = (0..4).map(|_| affine(&set, -1.0, 1.0)).collect();
    let x = (2.0 + &e[0] - 2.0 * &e[1] + (2.0 * &e[2] + &e[2]) - &e[3]).get().unwrap();
    let y = (1.0 + 3.0 * &e[0] - &e[2] + 2.0 * &e[3]).get().unwrap();
    let mut corners: Vec<_> = zonotope(&x, &y).unwrap().iter().map(|v| v.map(|c| c.round() as i32)).collect();
    corners.dedup();
    corners.truncate(8);
    assert_eq!(corners, [[3, -5], [7, -5], [9, 1], [7, 5], [1, 7], [-3, 7], [-5, 1], [-3, -3]]);

    assert_eq!(zonotope(&e[0], &e[1]).unwrap(), [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]);
    assert_eq!(zonotope(&e[0], &e[0]).unwrap(), [[-1.0, -1.0], [1.0, 1.0]]);
    assert_eq!(
        zonotope(&Affine::constant(Interval::ONE).unwrap(), &Affine::default()).unwrap(),
        [[1.0, 0.0]]
    );
}

#[test]
fn the_hull_of_the_vertices_contains_the_zonotope_and_little_more() {
    let mut rng = Rng::with_seed(3);
    for scale in [1.0, 1.0, 1e-300, 1e300] {
        let forms = entangled(&mut rng, 2, scale);
        let vertices = zonotope(&forms[0], &forms[1]).unwrap();
        for _ in 0..20 {
            let [a, b] = [(); 2].map(|()| rng.f64() - 0.5);
            let reach =
                vertices.iter().map(|&[x, y]| exact(x) * exact(a) + exact(y) * exact(b)).max().unwrap();
            let needed = support(&forms, &[a, b]);
            let size = exact(forms[0].range().mag() + forms[1].range().mag());
            assert!(reach >= needed && reach - needed < size * exact(1e-11));
        }
    }
}

#[test]
fn terms_below_an_ulp_of_the_largest_still_count() {
    let (set, tiny) = (ParameterSet::new(), f64::EPSILON / 4.0);
    let sum =
        (0..16).fold(affine(&set, -1.0, 1.0), |sum, _| (sum + affine(&set, -tiny, tiny)).get().unwrap());
    assert!(sum.range().hi() >= 1.0 + 16.0 * tiny);
}

#[test]
fn the_sharp_product_covers_its_own_rounding() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..2000 {
        let (set, radii) = (ParameterSet::new(), [(); 4].map(|()| 1.0 + rng.f64()));
        set.set_product(Product::Sharp);
        let sum = radii.iter().fold(Affine::default(), |sum, &r| (sum + affine(&set, -r, r)).get().unwrap());
        let largest = radii.into_iter().map(exact).sum::<Rational>().square();
        assert!(encloses((&sum * &sum).get().unwrap().range(), &largest));
    }
}

#[test]
fn reduction_covers_the_thin_side_of_a_needle() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..50 {
        let set = ParameterSet::new();
        let noise = |sum: Affine, size: f64| {
            (sum + affine(&set, -1.0, 1.0) * affine(&set, -size, size)).get().unwrap()
        };
        let (x, slope) = ([0.7; 8].into_iter().fold(Affine::default(), noise), 0.5 + rng.f64());
        let before = [x.clone(), [1e-16; 100].into_iter().fold((x * slope).get().unwrap(), noise)];
        let mut after = before.clone();
        reduce(&mut after, 2).unwrap();
        let (old, new) = (support(&before, &[slope, -1.0]), support(&after, &[slope, -1.0]));
        assert!(old <= new && new < 1e-13);
    }
}
