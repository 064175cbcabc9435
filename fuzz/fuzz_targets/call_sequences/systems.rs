//! Assembles a small system at random, and solves it by several methods. All outer bounds must meet, and
//! contain all inner bounds.

use crate::c::*;
use crate::{assert_meet, number, ok, range};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use std::ffi::CStr;
use std::ptr::null_mut;

const NAMES: [&CStr; 3] = [c"p", c"q", c"r"];
const FORMULAS: [&CStr; 16] = [
    c"1",
    c"p",
    c"q",
    c"r",
    c"0.1",
    c"-p",
    c"p*q",
    c"p + q",
    c"1 - r",
    c"q^3/3",
    c"1/p",
    c"sqrt(q)",
    c"exp(r)*p",
    c"abs(p - q)",
    c"i*p",
    c"sin(r)",
];
const MOST_RESULTS: usize = 64;

pub unsafe fn run(data: &mut Unstructured) -> Result<()> {
    let rows = data.int_in_range(1..=3)?;
    let cols = if data.ratio(1, 8)? { data.int_in_range(1..=3)? } else { rows };
    let new = if data.ratio(1, 8)? { hansen_system_new_complex } else { hansen_system_new };
    let mut s = null_mut();
    unsafe {
        assert!(ok(new(rows, cols, &mut s)));
        let mut assemble = || {
            for name in NAMES {
                ok(hansen_system_add_parameter(s, name.as_ptr(), range(data)?));
            }
            (0..24).try_for_each(|_| if data.is_empty() { Ok(()) } else { add(s, data) })
        };
        let outcome = assemble();
        compare_methods(s);
        hansen_system_free(s);
        outcome
    }
}

unsafe fn add(s: *mut hansen_system, data: &mut Unstructured) -> Result<()> {
    let formula = data.choose(&FORMULAS)?.as_ptr();
    let indices = [data.int_in_range(-1..=3)?, data.int_in_range(-1..=3)?];
    let ([row, col], dofs, values) = (indices, indices.as_ptr(), [number(data)?, number(data)?]);
    let [u, v] = values;
    unsafe {
        ok(match data.int_in_range(0..=13)? {
            0 => hansen_system_add_entry(s, row, col, formula),
            1 => hansen_system_add_rhs(s, row, formula),
            2 | 3 => hansen_system_add_element(s, formula, 2, dofs, [u * u, u * v, u * v, v * v].as_ptr()),
            4 => hansen_system_add_element(s, formula, 2, dofs, [u, v, number(data)?, u].as_ptr()),
            5 => hansen_system_add_load(s, formula, 2, dofs, values.as_ptr()),
            6 => hansen_system_add_interval_load(s, formula, 1, dofs, &range(data)?),
            7 => hansen_system_add_interval_triplets(
                s,
                formula,
                1,
                &row,
                &col,
                &range(data)?,
                data.int_in_range(0..=2)?,
            ),
            8 => hansen_system_prescribe(s, row, formula),
            9 => hansen_system_select_load_case(s, row.min(1)),
            10 => hansen_system_add_output(s, 2, dofs, values.as_ptr()),
            11 => hansen_system_extend_output(s, formula, 2, dofs, values.as_ptr()),
            12 => hansen_system_add_reaction_output(s, 1, dofs),
            _ => hansen_system_set_matrix_error(s, u),
        });
    }
    Ok(())
}

unsafe fn compare_methods(s: *const hansen_system) {
    let mut found = Vec::new();
    for (method, steps) in [
        (HANSEN_METHOD_ENERGY, 2),
        (HANSEN_METHOD_KOLEV, 0),
        (HANSEN_METHOD_NEUMAIER_POWNUK, 8),
        (HANSEN_METHOD_AUTO, 2),
    ] {
        let (mut o, mut r) = (null_mut(), null_mut());
        let [mut outer, mut inner] = [[hansen_interval { lo: 0.0, hi: 0.0 }; MOST_RESULTS]; 2];
        unsafe {
            assert!(ok(hansen_options_new(&mut o)) && ok(hansen_options_set_threads(o, 1)));
            assert!(
                ok(hansen_options_set_method(o, method as i32))
                    && ok(hansen_options_set_work_limit(o, steps))
            );
            if ok(hansen_solve(s, o, &mut r))
                && ok(hansen_solution_outer(r, outer.as_mut_ptr(), MOST_RESULTS as i64))
                && ok(hansen_solution_inner(r, inner.as_mut_ptr(), MOST_RESULTS as i64))
            {
                found.push((outer, inner));
                ok(hansen_solution_extreme_parameters(r, 0, 0, [0.0; 3].as_mut_ptr(), 3));
                ok(hansen_solution_shares(r, 0, [0.0; 3].as_mut_ptr(), 3));
            }
            hansen_solution_free(r);
            hansen_options_free(o);
        }
    }
    for ((outer, _), (other_outer, inner)) in found.iter().flat_map(|a| found.iter().map(move |b| (a, b))) {
        for k in 0..MOST_RESULTS {
            assert_meet(outer[k], other_outer[k]);
            for end in [inner[k].lo, inner[k].hi].into_iter().filter(|end| !end.is_nan()) {
                assert_meet(outer[k], hansen_interval { lo: end, hi: end });
            }
        }
    }
}
