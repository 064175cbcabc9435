//! Linker settings of the shared library.

use std::env;
use std::path::PathBuf;

/// Never changes: every release serves the programs that were linked against an earlier one.
const SONAME: &str = "libhansen.so.1";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if !env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        return;
    }
    // Not rustc-cdylib-link-arg, which would also give this name to the libraries of dependent crates.
    println!("cargo::rustc-link-arg=-Wl,-soname,{SONAME}");
    // Dependencies register thread-local destructors, which must outlive a dlclose.
    println!("cargo::rustc-link-arg=-Wl,-z,nodelete");

    // A program linked against target/release/libhansen.so asks the loader for the SONAME, so that name
    // must exist there too. Cargo has no step after linking, and a link may point to a later file.
    #[cfg(unix)]
    if let Some(profile_dir) =
        env::var_os("OUT_DIR").map(PathBuf::from).as_deref().and_then(|out| out.ancestors().nth(3))
    {
        // It fails if the link exists, or in a build tree with another layout, where nothing needs it.
        let _ = std::os::unix::fs::symlink("libhansen.so", profile_dir.join(SONAME));
    }
}
