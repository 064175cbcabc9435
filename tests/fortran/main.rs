//! Writes the mechanical parts of the Fortran module from `hansen.h`, and checks that the module as a
//! whole reaches every function. Its behaviour is tested in `capi-tests/fortran`.

mod calls;
#[path = "../c_abi/declarations.rs"]
mod declarations;
mod dense;
mod operators;
mod raw;
mod source;

use source::Source;
use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

/// The functions that the module has no use for, by the end of their names.
const UNUSED: [(&str, &str); 4] = [
    ("_generalized_copy", "a form is a value, which an assignment copies"),
    ("_affine_copy", "a form is a value, which an assignment copies"),
    ("_mixed_double", "a number is a point interval, for `_mixed_interval`"),
    ("_mixed_complex", "a number is a point interval, for `_mixed_interval`"),
];

fn repository() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR"))
}

fn part_path(name: &str) -> PathBuf {
    repository().join("include/hansen").join(name)
}

/// The text of the parts that `hansen.f90` includes and that are not generated.
fn written_parts() -> String {
    let main = fs::read_to_string(repository().join("include/hansen.f90")).unwrap();
    let names = main.lines().filter_map(|line| line.strip_prefix("include 'hansen/")?.strip_suffix('\''));
    let written = names.filter(|name| !name.starts_with("generated_"));
    written.map(|name| fs::read_to_string(part_path(name)).unwrap()).collect()
}

/// The names in Fortran text, without its comments.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let code = text.lines().filter(|line| !line.trim_start().starts_with('!'));
    code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .filter(|word| !word.is_empty())
}

/// The names with the library's prefix that follow one of `keywords`, as they do in a definition.
fn defined<'a>(text: &'a str, keywords: &[&str]) -> BTreeSet<&'a str> {
    let pairs =
        text.lines().flat_map(|line| words(line).zip(words(line).skip(1)).map(move |pair| (line, pair)));
    pairs
        .filter(|(line, (keyword, name))| {
            keywords.contains(keyword) && name.starts_with("hansen_") && !line.contains(&format!("({name})"))
        })
        .map(|(_, (_, name))| name)
        .collect()
}

/// The generated parts by their file names; the raw interfaces come first.
fn generated_parts(header: &declarations::Declarations, written: &str) -> Vec<(&'static str, String)> {
    let mut parts = vec![
        ("generated_c.inc", raw::module(header)),
        ("generated_calls.inc", calls::module(header, &defined(written, &["subroutine", "function"]))),
        ("generated_operators.inc", operators::module()),
        ("generated_dense.inc", dense::module(header)),
    ];
    let all = parts.iter().fold(written.to_owned(), |all, (_, text)| all + text);
    let names = defined(&all, &["subroutine", "function", "interface", "type"]);
    let mut list = Source::new("Everything with the library's prefix is public.");
    for name in header.constants.keys().map(String::as_str).chain(names) {
        list.line(format!("  public :: {name}"));
    }
    parts.push(("generated_names.inc", list.text));
    parts
}

#[test]
fn generated_parts_are_committed() {
    for (name, text) in generated_parts(&declarations::read(), &written_parts()) {
        if std::env::var_os("HANSEN_REGENERATE").is_some() {
            fs::write(part_path(name), &text).unwrap();
        }
        let committed = fs::read_to_string(part_path(name)).unwrap_or_default();
        assert!(committed == text, "include/hansen/{name} is stale; run `make header`");
    }
}

#[test]
fn the_module_uses_every_function_but_the_excepted() {
    let (header, written) = (declarations::read(), written_parts());
    let generated = generated_parts(&header, &written);
    let texts = generated[1..].iter().map(|(_, text)| text).chain([&written]);
    // To borrow a function's interface is not to call it.
    let lines =
        texts.flat_map(|text| text.lines()).filter(|line| !line.trim_start().starts_with("procedure("));
    let used: BTreeSet<&str> = lines.flat_map(words).collect();
    for function in &header.functions {
        let is_used = used.contains(raw::name(&function.name).as_str());
        match UNUSED.iter().find(|(end, _)| function.name.ends_with(end)) {
            Some((_, reason)) => assert!(!is_used, "{} is used, though {reason}", function.name),
            None => assert!(is_used, "{} needs a Fortran procedure in include/hansen", function.name),
        }
    }
}
