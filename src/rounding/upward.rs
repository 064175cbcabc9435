//! Interval operations in the processor's upward rounding, on bounds kept as `[-lo, hi]`.
//!
//! Each `asm!` block saves the state, sets the mode, computes and restores, so it works in any host
//! state and no Rust code runs in a changed one. It handles regular operands only: ordered, of finite
//! width, and without zero in a divisor. The caller computes the others, and all on the portable path.

use std::cell::Cell;

/// The bounds of an interval in an array that may be operand and result at once.
pub(crate) type Slot = Cell<[f64; 2]>;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    /// Adds the product to the result, which must hold a valid interval.
    AddProduct,
}

/// Element `i` takes `a[i]` and `b[i & b_mask]`, and gives `out[i & out_mask]`. A mask is one less
/// than a power of two, at least 1, and lets an array repeat.
pub(crate) struct Arrays<'a> {
    pub(crate) a: &'a [Slot],
    pub(crate) b: &'a [Slot],
    pub(crate) out: &'a [Slot],
    pub(crate) b_mask: usize,
    pub(crate) out_mask: usize,
}

#[cfg(target_arch = "x86_64")]
pub(crate) use avx2::{array, rounds_upward, single};

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn single(_: Operation, _: [f64; 2], _: [f64; 2]) -> Option<[f64; 2]> {
    None
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn array(_: Operation, _: &Arrays<'_>, start: usize) -> usize {
    start
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Arrays, Operation};
    use crate::rounding::dispatch::{uses_avx2, uses_avx2_already};
    use std::arch::asm;
    use std::arch::x86_64::__m128d;
    use std::mem::{offset_of, transmute};

    #[repr(C, align(32))]
    struct Constants {
        lower_sign: [f64; 4],
        signs: [f64; 4],
        zero: [f64; 4],
        infinity: [f64; 4],
        /// MXCSR: upward, and the default. Both with the inexact flag, which nearly every host has.
        upward: u32,
        usual: u32,
    }

    static CONSTANTS: Constants = Constants {
        lower_sign: [-0.0, 0.0, -0.0, 0.0],
        signs: [-0.0; 4],
        zero: [0.0; 4],
        infinity: [f64::INFINITY; 4],
        upward: 0x5fa0,
        usual: 0x1fa0,
    };

    /// Instructions for registers of either width. `check` sets the sign bits of `w` for regular
    /// operands `x` and `y`; an operation leaves `[-lo, hi]` in `x`, and `finish` makes it `[lo, hi]`.
    #[rustfmt::skip]
    macro_rules! code {
        (check) => { "
            vunpcklpd {t}, {x}, {y}
            vunpckhpd {u}, {x}, {y}
            vsubpd {u}, {u}, {t}
            vcmpltpd {t}, {u}, [{k} + {infinity}]
            vandnpd {w}, {u}, {t}
            vxorpd {x}, {x}, [{k}]
        " };
        (Add) => { "
            vxorpd {y}, {y}, [{k}]
            vaddpd {x}, {x}, {y}
        " };
        (Sub) => { "
            vxorpd {y}, {y}, [{k}]
            vpermilpd {y}, {y}, 5
            vaddpd {x}, {x}, {y}
        " };
        // The greatest of x and of t = [-hi, lo], each times either bound of y.
        (Mul) => { "
            vpermilpd {t}, {x}, 5
            vxorpd {t}, {t}, [{k} + {signs}]
            vmovddup {u}, {y}
            vpermilpd {y}, {y}, 15
            vmulpd {v}, {x}, {u}
            vmulpd {x}, {x}, {y}
            vmulpd {u}, {t}, {u}
            vmulpd {t}, {t}, {y}
            vmaxpd {x}, {x}, {v}
            vmaxpd {t}, {t}, {u}
            vmaxpd {x}, {x}, {t}
        " };
        // Makes the divisor positive; then a positive lane takes its least member, a negative its greatest.
        (Div) => { "
            vpermilpd {t}, {x}, 5
            vblendvpd {x}, {x}, {t}, {y}
            vpermilpd {u}, {y}, 5
            vmulpd {v}, {y}, {u}
            vcmpgtpd {v}, {v}, [{k} + {zero}]
            vandpd {w}, {w}, {v}
            vmovapd {t}, [{k} + {signs}]
            vandnpd {y}, {t}, {y}
            vandnpd {u}, {t}, {u}
            vminpd {t}, {y}, {u}
            vmaxpd {u}, {y}, {u}
            vblendvpd {t}, {t}, {u}, {x}
            vdivpd {x}, {x}, {t}
        " };
        (AddProduct) => { concat!(code!(Mul), "vmovupd {y}, [{out} + {o}]", code!(Add)) };
        // Adding zero turns -0 into +0.
        (finish) => { "
            vxorpd {x}, {x}, [{k}]
            vaddpd {x}, {x}, [{k} + {zero}]
            vmovmskpd {regular:e}, {w}
        " };
    }

    /// Runs the instructions in upward rounding. Restoring a constant first spares the usual host the
    /// wait for the saved state.
    macro_rules! upward {
        ([$($instructions:tt)+], $class:ident, $($operands:tt)+) => {{
            let mut host = std::mem::MaybeUninit::<u32>::uninit();
            asm!(
                "/* {signs} */ vstmxcsr [{host}]",
                "vldmxcsr [{k} + {upward}]",
                $($instructions)+,
                "vldmxcsr [{k} + {usual}]",
                "cmp dword ptr [{host}], 0x1fa0",
                "je 9f",
                "vldmxcsr [{host}]",
                "9:",
                host = in(reg) host.as_mut_ptr(),
                k = in(reg) &CONSTANTS,
                signs = const offset_of!(Constants, signs),
                zero = const offset_of!(Constants, zero),
                infinity = const offset_of!(Constants, infinity),
                upward = const offset_of!(Constants, upward),
                usual = const offset_of!(Constants, usual),
                t = out($class) _, u = out($class) _, v = out($class) _, w = out($class) _,
                $($operands)+,
                options(nostack),
            )
        }};
    }

    /// `None` for irregular operands, and until the path is chosen. Safe in any floating-point state.
    #[inline(always)]
    pub(crate) fn single(operation: Operation, a: [f64; 2], b: [f64; 2]) -> Option<[f64; 2]> {
        // SAFETY: the processor has AVX.
        if uses_avx2_already() { unsafe { single_unchecked(operation, a, b) } } else { None }
    }

    #[inline(always)]
    unsafe fn single_unchecked(operation: Operation, a: [f64; 2], b: [f64; 2]) -> Option<[f64; 2]> {
        // SAFETY: two doubles make a vector, and the block touches only its own memory.
        unsafe {
            let [mut x, y] = transmute::<[[f64; 2]; 2], [__m128d; 2]>([a, b]);
            let regular: u32;
            macro_rules! run {
                ($operation:ident) => {
                    upward!(["/* {v} */", code!(check), code!($operation), code!(finish)], xmm_reg,
                        x = inout(xmm_reg) x, y = inout(xmm_reg) y => _, regular = out(reg) regular)
                };
            }
            match operation {
                Operation::Add => run!(Add),
                Operation::Sub => run!(Sub),
                Operation::Mul => run!(Mul),
                Operation::Div => run!(Div),
                Operation::AddProduct => return None,
            }
            (regular == 3).then_some(transmute::<__m128d, [f64; 2]>(x))
        }
    }

    /// Whether the mode has an effect. Under Valgrind and some emulators it has none.
    #[target_feature(enable = "avx")]
    pub(crate) fn rounds_upward() -> bool {
        // SAFETY: the processor has AVX.
        let sum = unsafe { single_unchecked(Operation::Add, [1.0; 2], [1e-30; 2]) };
        sum.is_some_and(|[lo, hi]| hi.to_bits() == lo.to_bits() + 1)
    }

    /// Computes from the even index `start` on, two elements at a time, and gives the index of the
    /// first pair that is irregular or incomplete.
    pub(crate) fn array(operation: Operation, arrays: &Arrays<'_>, start: usize) -> usize {
        let end = arrays.a.len() & !1;
        if start >= end || !uses_avx2() {
            return start;
        }
        let fits = |len: usize, mask: usize| mask % 2 == 1 && mask.min(end - 1) < len;
        assert!(
            start.is_multiple_of(2)
                && fits(arrays.b.len(), arrays.b_mask)
                && fits(arrays.out.len(), arrays.out_mask)
        );
        // SAFETY: the processor has AVX, and both `i & mask` and `(i + 1) & mask`, the next, are in bounds.
        unsafe { array_unchecked(operation, arrays, start, end) }
    }

    #[target_feature(enable = "avx")]
    unsafe fn array_unchecked(operation: Operation, arrays: &Arrays<'_>, start: usize, end: usize) -> usize {
        let mut offset = start * 16;
        macro_rules! run {
            ($operation:ident) => {
                upward!([
                    "/* {v} */ 2:",
                    "mov {o}, {i}",
                    "and {o}, {b_mask}",
                    "vmovupd {x}, [{a} + {i}]",
                    "vmovupd {y}, [{b} + {o}]",
                    "mov {o}, {i}",
                    "and {o}, {out_mask}",
                    code!(check), code!($operation), code!(finish),
                    "cmp {regular:e}, 15",
                    "jne 3f",
                    "vmovupd [{out} + {o}], {x}",
                    "add {i}, 32",
                    "cmp {i}, {end}",
                    "jb 2b",
                    "3:"
                ], ymm_reg,
                    x = out(ymm_reg) _, y = out(ymm_reg) _, regular = out(reg) _, o = out(reg) _,
                    i = inout(reg) offset, end = in(reg) end * 16,
                    a = in(reg) arrays.a.as_ptr(), b = in(reg) arrays.b.as_ptr(), out = in(reg) arrays.out.as_ptr(),
                    b_mask = in(reg) arrays.b_mask << 4, out_mask = in(reg) arrays.out_mask << 4)
            };
        }
        // SAFETY: the caller checked the bounds, and cells may be written through shared references.
        unsafe {
            match operation {
                Operation::Add => run!(Add),
                Operation::Sub => run!(Sub),
                Operation::Mul => run!(Mul),
                Operation::Div => run!(Div),
                Operation::AddProduct => run!(AddProduct),
            }
            std::arch::x86_64::_mm256_zeroupper();
        }
        offset / 16
    }
}
