//! Entry points that add forms to a system.

use super::assemble;
use super::system::hansen_system;
use crate::capi::arguments::handle;
use crate::capi::forms::{hansen_affine, hansen_complex_generalized, hansen_generalized};
use crate::capi::status::hansen_status;
use crate::system::AnyForm;

/// A[row, col] += form. A named parameter of the form's set is the system's parameter of that name, which
/// is declared if it is new; HANSEN_ERROR_MISMATCH if their ranges differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_system_add_generalized_entry(
    s: *mut hansen_system,
    row: i64,
    col: i64,
    form: *const hansen_generalized,
) -> hansen_status {
    unsafe {
        assemble(s, |system| {
            system.add_form_entry(row, col, AnyForm::Generalized(&handle(form, "form")?.0.form))
        })
    }
}

/// b[row] += form, as in `hansen_system_add_generalized_entry`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_system_add_generalized_rhs(
    s: *mut hansen_system,
    row: i64,
    form: *const hansen_generalized,
) -> hansen_status {
    unsafe {
        assemble(s, |system| system.add_form_rhs(row, AnyForm::Generalized(&handle(form, "form")?.0.form)))
    }
}

/// Like `hansen_system_add_generalized_entry`, for a complex system.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_system_add_complex_generalized_entry(
    s: *mut hansen_system,
    row: i64,
    col: i64,
    form: *const hansen_complex_generalized,
) -> hansen_status {
    unsafe {
        assemble(s, |system| {
            system.add_form_entry(row, col, AnyForm::ComplexGeneralized(&handle(form, "form")?.0.form))
        })
    }
}

/// b[row] += form, as in `hansen_system_add_complex_generalized_entry`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_system_add_complex_generalized_rhs(
    s: *mut hansen_system,
    row: i64,
    form: *const hansen_complex_generalized,
) -> hansen_status {
    unsafe {
        assemble(s, |system| {
            system.add_form_rhs(row, AnyForm::ComplexGeneralized(&handle(form, "form")?.0.form))
        })
    }
}

/// Like `hansen_system_add_generalized_entry`. Forms of one set also share their error symbols.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_system_add_affine_entry(
    s: *mut hansen_system,
    row: i64,
    col: i64,
    form: *const hansen_affine,
) -> hansen_status {
    unsafe {
        assemble(s, |system| system.add_form_entry(row, col, AnyForm::Affine(&handle(form, "form")?.0.form)))
    }
}

/// b[row] += form, as in `hansen_system_add_affine_entry`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_system_add_affine_rhs(
    s: *mut hansen_system,
    row: i64,
    form: *const hansen_affine,
) -> hansen_status {
    unsafe { assemble(s, |system| system.add_form_rhs(row, AnyForm::Affine(&handle(form, "form")?.0.form))) }
}
