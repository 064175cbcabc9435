//! The bare vectors of ITF1788, read from the folder that `HANSEN_ITF1788_DIR` names.

use crate::common::interval;
use crate::samples::Tally;
use hansen::Interval;
use hansen::interval::{BinaryFunction, Function, parse_double};
use hansen::rounding::{Accumulator, Rounding};

fn number(text: &str) -> f64 {
    text.trim().parse().unwrap_or_else(|_| parse_double(text, Rounding::Nearest).unwrap())
}

fn literal(text: &str) -> Interval {
    match text[1..text.len() - 1].trim() {
        "empty" => Interval::EMPTY,
        "entire" => Interval::ENTIRE,
        inside => {
            let (lo, hi) = inside.split_once(',').unwrap_or((inside, inside));
            interval(number(lo), number(hi))
        }
    }
}

fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.trim_start().chars().next() {
        text = text.trim_start();
        let end = match "[{\"".find(first) {
            Some(kind) => text[1..].find([']', '}', '"'][kind]).unwrap() + 2,
            None => text.find(' ').unwrap_or(text.len()),
        };
        tokens.push(&text[..end]);
        text = &text[end..];
    }
    tokens
}

fn reduction(name: &str, operands: &[&str]) -> f64 {
    let list = |i: usize| operands[i].trim_matches(['{', '}']).split(',').map(number).collect::<Vec<_>>();
    let mut sum = Accumulator::new();
    match name {
        "sum_nearest" => list(0).into_iter().for_each(|x| sum.add(x)),
        "sum_abs_nearest" => list(0).into_iter().for_each(|x| sum.add(x.abs())),
        _ => sum.add_dot(&list(0), &list(operands.len() - 1)).unwrap(),
    }
    sum.round(Rounding::Nearest)
}

enum Value {
    Exact(Vec<Interval>),
    Elementary(Interval),
    Numbers(Vec<f64>),
    Truth(bool),
}

fn evaluate(name: &str, operands: &[&str]) -> Value {
    use Value::*;
    let x = |i: usize| literal(operands[i]);
    let one = |result| Exact(vec![result]);
    match name {
        "b-numsToInterval" => one(interval(number(operands[0]), number(operands[1]))),
        "b-textToInterval" => one(operands[0].trim_matches('"').parse().unwrap()),
        "pos" => one(x(0)),
        "neg" => one(-x(0)),
        "add" => one(x(0) + x(1)),
        "sub" => one(x(0) - x(1)),
        "mul" => one(x(0) * x(1)),
        "div" => one(x(0) / x(1)),
        "fma" => one(x(0).fma(x(1), x(2))),
        "sqr" | "sqrt" | "recip" | "abs" => one(Function::from_name(name).unwrap().eval(x(0))),
        "min" | "max" => one(BinaryFunction::from_name(name).unwrap().eval(x(0), x(1))),
        "mulRevToPair" => Exact(x(1).div_to_pair(x(0)).into()),
        "cancelMinus" => one(x(0).cancel_minus(x(1))),
        "cancelPlus" => one(x(0).cancel_plus(x(1))),
        "sign" => one(x(0).sign()),
        "ceil" => one(x(0).ceil()),
        "floor" => one(x(0).floor()),
        "trunc" => one(x(0).trunc()),
        "roundTiesToEven" => one(x(0).round_ties_to_even()),
        "roundTiesToAway" => one(x(0).round_ties_to_away()),
        "intersection" => one(x(0).intersection(x(1))),
        "convexHull" => one(x(0).convex_hull(x(1))),
        "inf" => Numbers(vec![x(0).inf()]),
        "sup" => Numbers(vec![x(0).sup()]),
        "mid" => Numbers(vec![x(0).mid()]),
        "rad" => Numbers(vec![x(0).rad()]),
        "midRad" => Numbers(<[f64; 2]>::from(x(0).mid_rad()).into()),
        "wid" => Numbers(vec![x(0).wid()]),
        "mag" => Numbers(vec![x(0).mag()]),
        "mig" => Numbers(vec![x(0).mig()]),
        "sum_nearest" | "sum_abs_nearest" | "sum_sqr_nearest" | "dot_nearest" => {
            Numbers(vec![reduction(name, operands)])
        }
        "isEmpty" => Truth(x(0).is_empty()),
        "isEntire" => Truth(x(0).is_entire()),
        "equal" => Truth(x(0) == x(1)),
        "subset" => Truth(x(0).subset(x(1))),
        "interior" => Truth(x(0).interior(x(1))),
        "disjoint" => Truth(x(0).disjoint(x(1))),
        "less" => Truth(x(0).less(x(1))),
        "strictLess" => Truth(x(0).strict_less(x(1))),
        "precedes" => Truth(x(0).precedes(x(1))),
        "strictPrecedes" => Truth(x(0).strict_precedes(x(1))),
        "pown" => Elementary(x(0).pown(operands[1].parse().unwrap())),
        "rootn" => Elementary(x(0).rootn(operands[1].parse().unwrap())),
        "pow" | "atan2" => Elementary(BinaryFunction::from_name(name).unwrap().eval(x(0), x(1))),
        _ => {
            Elementary(Function::from_name(name).unwrap_or_else(|| panic!("no operation {name}")).eval(x(0)))
        }
    }
}

#[test]
fn every_bare_vector_passes() {
    let Some(folder) = std::env::var_os("HANSEN_ITF1788_DIR") else {
        let notice = b"ITF1788 vectors skipped: HANSEN_ITF1788_DIR is not set\n";
        return std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
    };
    let (mut exact, mut elementary) = (Tally::default(), Tally::default());
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "itl")) {
        for line in std::fs::read_to_string(path).unwrap().lines().map(str::trim) {
            let other_flavours = ["]_", "[nai]", "d-"].iter().any(|mark| line.contains(mark));
            let vector = line.split_once(';').and_then(|(vector, _)| vector.split_once(" = "));
            let Some((call, expected)) = vector.filter(|_| !other_flavours && !line.starts_with("//")) else {
                continue;
            };
            let (call, expected) = (tokens(call), tokens(expected));
            match evaluate(call[0], &call[1..]) {
                Value::Elementary(result) => {
                    elementary.record(result, literal(expected[0]), || line.into());
                    continue;
                }
                Value::Exact(results) => {
                    assert_eq!(results, expected.into_iter().map(literal).collect::<Vec<_>>(), "{line}");
                }
                Value::Numbers(results) => {
                    for (result, expected) in results.into_iter().zip(expected.into_iter().map(number)) {
                        assert!(
                            result == expected || result.is_nan() && expected.is_nan(),
                            "{line}: {result}"
                        );
                    }
                }
                Value::Truth(result) => assert_eq!(result.to_string(), expected[0], "{line}"),
            }
            exact.tightest += 1;
        }
    }
    exact.report("ITF1788, other operations");
    elementary.report("ITF1788, elementary functions");
    assert!(exact.tightest > 1000 && elementary.tightest > 1000, "the folder lacks vectors");
}
