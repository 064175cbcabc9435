//! Reads `hansen.h`, so that the call sequences go through the C API.

fn main() {
    println!("cargo::rerun-if-changed=../include/hansen.h");
    let bindings = bindgen::builder()
        .header("../include/hansen.h")
        .allowlist_file(".*hansen\\.h")
        .generate_comments(false);
    let path = std::path::Path::new(&std::env::var("OUT_DIR").unwrap()).join("hansen.rs");
    bindings.generate().unwrap().write_to_file(path).unwrap();
}
