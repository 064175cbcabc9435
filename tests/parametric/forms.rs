//! Entries given as Hansen and affine forms.

use crate::common::{encloses, exact, interval};
use crate::random::{METHODS, with_method};
use hansen::ErrorKind;
use hansen::affine::Affine;
use hansen::generalized::{Generalized, ParameterSet};
use hansen::solve::{End, Options, solve};
use hansen::system::{AnyForm, System};
use rug::Rational;

/// `(p^2 + 1) x = p^2 + q`, where `q` is given as a formula.
fn system_of(square: AnyForm) -> System {
    let mut system = System::new(1, 1).unwrap();
    system.add_parameter("q", interval(2.0, 2.5)).unwrap();
    system.add_form_entry(0, 0, square).unwrap();
    system.add_entry(0, 0, "1").unwrap();
    system.add_form_rhs(0, square).unwrap();
    system.add_rhs(0, "q").unwrap();
    system
}

fn solution_at(q: f64, p: f64) -> Rational {
    (exact(p).square() + exact(q)) / (exact(p).square() + 1)
}

#[test]
fn bounds_hold_for_the_function_that_a_form_encloses() {
    let set = ParameterSet::new();
    let index = set.add(Some("p"), interval(1.0, 1.25)).unwrap();
    let (hansen, affine) =
        (Generalized::variable(&set, index).unwrap(), Affine::variable(&set, index).unwrap());
    let (hansen, affine) = ((&hansen * &hansen).get().unwrap(), (&affine * &affine).get().unwrap());
    for form in [AnyForm::Generalized(&hansen), AnyForm::Affine(&affine)] {
        for options in METHODS.map(with_method) {
            let solution = solve(&system_of(form), &options).unwrap();
            let (outer, inner) = (solution.outer().next().unwrap(), solution.inner().next().unwrap());
            assert!(encloses(outer, &solution_at(2.0, 1.25)) && encloses(outer, &solution_at(2.5, 1.0)));
            assert!(outer.wid() < 0.5, "independent entries would give 0.86: {outer:?}");
            let [least, greatest] =
                [End::Lower, End::Upper].map(|end| solution.extreme_parameters(0, end).unwrap());
            assert!(
                solution_at(least[0], least[1]) <= inner.lo()
                    && solution_at(greatest[0], greatest[1]) >= inner.hi()
            );
        }
    }
}

#[test]
fn a_name_with_two_ranges_is_refused_and_nothing_is_imported() {
    let set = ParameterSet::new();
    let [p, q] = ["p", "q"]
        .map(|name| Generalized::variable(&set, set.add(Some(name), interval(1.0, 2.0)).unwrap()).unwrap());
    let mut system = System::new(1, 1).unwrap();
    system.add_parameter("q", interval(1.0, 3.0)).unwrap();
    let sum = (&p + &q).get().unwrap();
    assert_eq!(
        system.add_form_entry(0, 0, AnyForm::Generalized(&sum)).unwrap_err().kind(),
        ErrorKind::Mismatch
    );
    assert_eq!(system.add_entry(0, 0, "p").unwrap_err().kind(), ErrorKind::UnknownName);
    system.add_form_entry(0, 0, AnyForm::Generalized(&p)).unwrap();
    system.add_rhs(0, "3*p").unwrap();
    assert!(
        solve(&system, &Options::default())
            .unwrap()
            .outer()
            .all(|outer| outer.contains(3.0) && outer.wid() < 1e-12)
    );
}
