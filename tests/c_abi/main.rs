//! The header against the library: up to date, with the same symbols and layouts, and never less than
//! what was released.

mod declarations;
mod header;
mod manual;
mod misuse;
mod programs;

use std::path::PathBuf;

fn repository() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR"))
}

/// Cargo builds the shared library beside the test programs.
fn library_dir() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().to_owned()
}

/// `make header` sets this.
fn is_regenerating() -> bool {
    std::env::var_os("HANSEN_REGENERATE").is_some()
}
