//! The grammar of formulas, and how a system takes them apart.

use crate::common::{encloses, interval};
use crate::random::with_method;
use hansen::solve::{Method, solve};
use hansen::system::System;
use hansen::{ErrorKind, Interval};
use rug::Rational;

/// The solution of `1 * x = formula`, in one pass.
fn value(formula: &str, x: Interval) -> hansen::Result<Interval> {
    let mut system = System::new(1, 1)?;
    system.add_parameter("x", x)?;
    system.add_parameter("y", interval(3.0, 3.0))?;
    system.add_entry(0, 0, "1")?;
    system.add_rhs(0, formula)?;
    Ok(solve(&system, &with_method(Method::Popova))?.outer().next().unwrap())
}

#[test]
fn precedence_signs_and_spellings() {
    for (formula, numerator, denominator) in [
        ("-x^2", -4, 1),
        ("(-x)^2", 4, 1),
        ("x^y^2", 512, 1),
        ("x**-y", 1, 8),
        ("-x^-x", -1, 4),
        ("(-y)^(4/2)", 9, 1),
        ("pow(-y, 3)", -27, 1),
        ("1 - x - y + 10 - 100 - 1000 + 7", -1087, 1),
        ("1 - (x - (y - 10)) / 4", -5, 4),
        ("12 / x / y * 5", 10, 1),
        ("12 / (x / y)", 18, 1),
        ("x / (2 * y * x) / x^2", 1, 24),
        ("x * -y - -+-1", -7, 1),
        ("1.5d1 + 2.5D-1 + 1e+2 + .5 + 1.", 467, 4),
        ("0x1.8p1*0.1", 3, 10),
        ("SQRT (x + 2) + ln(exp(y)) + log(1) + cos(PI)", 4, 1),
        ("hypot(y, 2*x) + min(x, y) - max(x, y) + 4*atan2(x, x)/pi", 5, 1),
        ("\u{feff} x\t\u{2212}\u{a0}y \r\n", -1, 1),
    ] {
        let found = value(formula, interval(2.0, 2.0)).unwrap();
        assert!(
            encloses(found, &Rational::from((numerator, denominator))) && found.wid() < 1e-11,
            "{formula}: {found:?}"
        );
    }
}

#[test]
fn errors_give_the_position_and_the_cause() {
    for (formula, kind, words) in [
        ("", ErrorKind::Syntax, "position 1: expected a number"),
        ("x +", ErrorKind::Syntax, "position 4: expected a number"),
        ("2 x", ErrorKind::Syntax, "position 3: expected an operator"),
        ("x(1 + y)", ErrorKind::Syntax, "position 1: `x` is not a function"),
        ("1 + (x * (2)", ErrorKind::Syntax, "position 5: this parenthesis is never closed"),
        ("x)", ErrorKind::Syntax, "position 2: this `)` closes nothing"),
        ("1,5*x", ErrorKind::Syntax, "position 2: a decimal comma"),
        ("sqrt(x, y)", ErrorKind::Syntax, "position 7: unexpected comma"),
        ("atan2(x)", ErrorKind::Syntax, "position 8: atan2 takes two"),
        ("1.2.3", ErrorKind::Syntax, "position 1: this is not a valid number"),
        ("\u{a0}x \u{d7} y", ErrorKind::Syntax, "position 4: unexpected '\u{d7}'"),
        ("x + X", ErrorKind::UnknownName, "position 5: unknown name `X`"),
        ("foo(x)", ErrorKind::UnknownName, "position 1: unknown function `foo`"),
        ("exp(800 + x)", ErrorKind::NotFinite, "overflow"),
        ("1e999*x", ErrorKind::NotFinite, "overflow"),
    ] {
        let error = value(formula, interval(1.0, 2.0)).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(words), "{formula}: {error}");
    }
}

#[test]
fn no_simplification_hides_an_undefined_point() {
    for formula in [
        "x/x",
        "0*log(x)",
        "log(x) - log(x)",
        "1/(1/x)",
        "sqrt(x)^2",
        "(1/x)^0",
        "x^-1*x",
        "x^y",
        "1/0",
        "y/(y - 3)",
        "tan(2*x)",
    ] {
        assert_eq!(
            value(formula, interval(-1.0, 1.0)).unwrap_err().kind(),
            ErrorKind::Undefined,
            "{formula}"
        );
    }
}

#[test]
fn equal_products_share_their_linearisation_error() {
    let found = value("exp(x)*x*y/3 - y*(x*exp(x))/3 + 2*x*x - (x^2 + x^2)", interval(1.0, 2.0)).unwrap();
    assert!(found.contains(0.0) && found.wid() < 1e-13, "{found:?}");
}

#[test]
fn numbers_with_one_enclosure_stay_different() {
    let found = value("(x + 0.1)^2 - (x + 0.10000000000000000001)^2", interval(0.0, 0.0)).unwrap();
    assert!(found.contains(-2e-21), "{found:?}");
}

#[test]
fn long_and_deep_formulas_fit_a_small_stack() {
    let work = || {
        let x = interval(1.0, 1.0);
        assert!(value(&vec!["x"; 100_000].join("+"), x).unwrap().contains(1e5));
        assert!(value(&vec!["x"; 20_000].join("*"), x).unwrap().contains(1.0));
        assert!(value(&format!("{}x", "-".repeat(100_001)), x).unwrap().contains(-1.0));
        let nested = |depth| format!("{}x{}", "1+(".repeat(depth), ")".repeat(depth));
        assert!(value(&nested(10_000), x).unwrap().contains(10_001.0));
        assert_eq!(value(&nested(10_001), x).unwrap_err().kind(), ErrorKind::LimitExceeded);
        assert_eq!(value(&" ".repeat((16 << 20) + 1), x).unwrap_err().kind(), ErrorKind::LimitExceeded);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
