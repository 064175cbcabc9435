use crate::{declarations, is_regenerating, library_dir, repository};
use hansen::Interval;
use hansen::interval::ComplexInterval;
use num_complex::Complex64;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::mem::offset_of;
use std::process::Command;

#[test]
fn generated_header_is_committed() {
    let config = cbindgen::Config::from_file(repository().join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(repository().join("src/capi/mod.rs"));
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);
    let path = repository().join("include/hansen.h");
    if is_regenerating() {
        fs::write(&path, &generated).unwrap();
    }
    assert!(fs::read(path).unwrap() == generated, "include/hansen.h is stale; run `make header`");
}

#[test]
fn every_function_is_documented() {
    let header = fs::read_to_string(repository().join("include/hansen.h")).unwrap();
    for function in declarations::read().functions {
        let declaration = header.split("\n\n").find(|block| {
            let code = block.rsplit("*/").next().unwrap();
            [' ', '*', '\n'].iter().any(|before| code.contains(&format!("{before}{}(", function.name)))
        });
        assert!(declaration.unwrap().starts_with("/**"), "{} has no comment", function.name);
    }
}

#[test]
fn declared_and_exported_symbols_are_the_same() {
    let listing = Command::new("nm")
        .args(["-D", "--defined-only"])
        .arg(library_dir().join("libhansen.so"))
        .output()
        .unwrap();
    let listing = String::from_utf8(listing.stdout).unwrap();
    let exported: BTreeSet<String> =
        listing.lines().filter_map(|line| line.rsplit(' ').next()).map(Into::into).collect();
    let declared: BTreeSet<String> =
        declarations::read().functions.into_iter().map(|function| function.name).collect();
    assert!(declared.contains("hansen_solve") && declared.iter().all(|name| name.starts_with("hansen_")));
    assert_eq!(exported.symmetric_difference(&declared).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn structs_have_the_layouts_of_the_rust_types() {
    fn layout<T>(name: &str, fields: [(&str, usize); 2]) -> Vec<(String, usize)> {
        let whole =
            [(format!("Size of {name}"), size_of::<T>()), (format!("Alignment of {name}"), align_of::<T>())];
        whole
            .into_iter()
            .chain(fields.map(|(field, offset)| (format!("Offset of field: {name}::{field}"), offset)))
            .collect()
    }
    let expected = [
        layout::<Interval>("hansen_interval", [("lo", 0), ("hi", size_of::<f64>())]),
        layout::<Complex64>(
            "hansen_complex",
            [("re", offset_of!(Complex64, re)), ("im", offset_of!(Complex64, im))],
        ),
        layout::<ComplexInterval>(
            "hansen_complex_interval",
            [("re", offset_of!(ComplexInterval, re)), ("im", offset_of!(ComplexInterval, im))],
        ),
    ];
    assert_eq!(declarations::read().layouts, expected.into_iter().flatten().collect::<BTreeMap<_, _>>());
}

/// One line for each thing that a compiled program depends on.
fn interface() -> BTreeSet<String> {
    let found = declarations::read();
    let list = |items: &[(String, String)]| {
        items.iter().map(|(name, kind)| format!("{name}:{kind}")).collect::<Vec<_>>().join(", ")
    };
    let functions =
        found.functions.iter().map(|f| format!("function {}({}) {}", f.name, list(&f.arguments), f.result));
    let constants = found.constants.iter().map(|(name, value)| format!("constant {name} {value}"));
    let aliases = found.aliases.iter().map(|(name, meaning)| format!("type {name} {meaning}"));
    let structs = found.structs.iter().map(|(name, fields)| format!("struct {name} {{{}}}", list(fields)));
    functions.chain(constants).chain(aliases).chain(structs).collect()
}

/// `make header` adds to the baseline, and never takes from it.
#[test]
fn the_interface_contains_its_baseline() {
    let path = repository().join("tests/c_abi/baseline.txt");
    let baseline: BTreeSet<String> = fs::read_to_string(&path).unwrap().lines().map(Into::into).collect();
    let current = interface();
    let broken: Vec<_> = baseline.difference(&current).collect();
    assert!(broken.is_empty(), "removed or changed, which breaks existing programs: {broken:#?}");
    if is_regenerating() {
        fs::write(path, current.iter().map(|line| format!("{line}\n")).collect::<String>()).unwrap();
    } else {
        assert!(current == baseline, "the baseline lacks new declarations; run `make header`");
    }
}
