//! Hansen and affine forms in a few registers, beside their values at one point of the box.

use crate::c::*;
use crate::{assert_meet, ok, range};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use std::ptr::{null, null_mut};

const REGISTERS: usize = 4;
const ZERO: hansen_interval = hansen_interval { lo: 0.0, hi: 0.0 };

/// The last form of each register is the value at the point, as a constant.
struct Registers {
    set: *mut hansen_parameters,
    affine: [*mut hansen_affine; REGISTERS],
    generalized: [[*mut hansen_generalized; 2]; REGISTERS],
}

impl Drop for Registers {
    fn drop(&mut self) {
        unsafe {
            hansen_parameters_free(self.set);
            self.affine.iter().for_each(|&form| hansen_affine_free(form));
            self.generalized.iter().flatten().for_each(|&form| hansen_generalized_free(form));
        }
    }
}

pub unsafe fn run(data: &mut Unstructured) -> Result<()> {
    let mut r = Registers {
        set: null_mut(),
        affine: [null_mut(); REGISTERS],
        generalized: [[null_mut(); 2]; REGISTERS],
    };
    unsafe {
        ok(hansen_parameters_new(&mut r.set));
        r.affine.iter_mut().for_each(|form| assert!(ok(hansen_affine_new(form))));
        r.generalized.iter_mut().flatten().for_each(|form| assert!(ok(hansen_generalized_new(form))));
        while !data.is_empty() {
            step(&r, data)?;
        }
    }
    Ok(())
}

unsafe fn step(r: &Registers, data: &mut Unstructured) -> Result<()> {
    let [x, y, out] =
        [data.choose_index(REGISTERS)?, data.choose_index(REGISTERS)?, data.choose_index(REGISTERS)?];
    let (option, a, g) = (i32::from(data.arbitrary::<i8>()?), r.affine, r.generalized);
    macro_rules! on_all {
        ($affine:ident, $generalized:ident, |$x:pat_param, $y:pat_param| ($($argument:expr),*)) => {{
            let on_generalized = |k: usize| {
                let ($x, $y) = (g[x][k], g[y][k]);
                ok($generalized($($argument,)* g[out][k]))
            };
            let ($x, $y) = (a[x], a[y]);
            ok($affine($($argument,)* a[out])) & on_generalized(0) & on_generalized(1)
        }};
    }
    unsafe {
        let is_in_step = match data.int_in_range(0..=11)? {
            0 | 1 => {
                let (range, mut index) = (range(data)?, 0);
                let at = [range.lo, range.hi, hansen_interval_mid(range)][option.unsigned_abs() as usize % 3];
                ok(hansen_parameters_add(r.set, null(), range, &mut index))
                    && ok(hansen_affine_variable(r.set, index, a[out]))
                    && ok(hansen_generalized_variable(r.set, index, g[out][0]))
                    && ok(hansen_generalized_constant(hansen_interval { lo: at, hi: at }, g[out][1]))
            }
            2 => on_all!(hansen_affine_add, hansen_generalized_add, |x, y| (x, y)),
            3 => on_all!(hansen_affine_sub, hansen_generalized_sub, |x, y| (x, y)),
            4 => on_all!(hansen_affine_mul, hansen_generalized_mul, |x, y| (x, y)),
            5 => on_all!(hansen_affine_div, hansen_generalized_div, |x, y| (x, y)),
            6 => on_all!(hansen_affine_pown, hansen_generalized_pown, |x, _| (x, option.into())),
            7 | 8 => on_all!(hansen_affine_apply, hansen_generalized_apply, |x, _| (option, x)),
            9 => on_all!(hansen_affine_apply_binary, hansen_generalized_apply_binary, |x, y| (option, x, y)),
            10 => {
                ok(hansen_affine_reduce(x as i64 + 1, a.as_ptr(), option.into()));
                true
            }
            _ => {
                let setters = [
                    hansen_parameters_set_linearization,
                    hansen_parameters_set_approximation,
                    hansen_parameters_set_product,
                    hansen_parameters_set_new_symbols,
                ];
                ok(setters[x](r.set, option));
                true
            }
        };
        if !is_in_step {
            assert!(on_all!(hansen_affine_constant, hansen_generalized_constant, |_, _| (ZERO)));
        }
        let [mut affine, mut generalized, mut value] = [ZERO; 3];
        assert!(
            ok(hansen_affine_range(a[out], &mut affine))
                && ok(hansen_generalized_range(g[out][0], &mut generalized))
        );
        assert!(ok(hansen_generalized_plain(g[out][1], &mut value)));
        assert_meet(affine, value);
        assert_meet(generalized, value);
    }
    Ok(())
}
