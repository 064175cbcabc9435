//! Chooses the instruction set at run time. Every path gives the same results.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const UNDECIDED: u8 = 0;
const PORTABLE: u8 = 1;
const AVX2: u8 = 2;

static PATH: AtomicU8 = AtomicU8::new(UNDECIDED);

/// Whether AVX2 and FMA are in use.
#[inline(always)]
pub(crate) fn uses_avx2() -> bool {
    match PATH.load(Relaxed) {
        AVX2 => true,
        PORTABLE => false,
        _ => decide(),
    }
}

/// Like [`uses_avx2`], but false until a call of that has chosen.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn uses_avx2_already() -> bool {
    PATH.load(Relaxed) == AVX2
}

#[cold]
fn decide() -> bool {
    let forced =
        std::env::var("HANSEN_DISPATCH").is_ok_and(|name| name.trim().eq_ignore_ascii_case("portable"));
    let chosen = !forced && supports_avx2();
    PATH.store(if chosen { AVX2 } else { PORTABLE }, Relaxed);
    chosen
}

#[cfg(target_arch = "x86_64")]
fn supports_avx2() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") && is_x86_feature_detected!("bmi2")
// SAFETY: AVX2 implies AVX.
&& unsafe { super::upward::rounds_upward() }
}

#[cfg(not(target_arch = "x86_64"))]
fn supports_avx2() -> bool {
    false
}

/// `a.mul_add(b, c)`, without the call that it costs outside [`accelerated`].
#[inline(always)]
pub(crate) fn fused(a: f64, b: f64, c: f64) -> f64 {
    #[cfg(target_arch = "x86_64")]
    if uses_avx2() {
        let result;
        // SAFETY: the processor has FMA. The block is not `pure`, so it stays behind the test.
        unsafe {
            std::arch::asm!("vfmadd231sd {}, {}, {}", inout(xmm_reg) c => result, in(xmm_reg) a, in(xmm_reg) b, options(nomem, nostack, preserves_flags));
        }
        return result;
    }
    a.mul_add(b, c)
}

/// Runs `job` compiled for AVX2 and FMA if they are in use: loops get wider, and `mul_add` becomes
/// one instruction. Only what is inlined into `job` gains, so mark the closure and what it calls
/// `#[inline(always)]`.
#[inline(always)]
pub(crate) fn accelerated<T>(job: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if uses_avx2() {
        #[target_feature(enable = "avx2,fma,bmi2")]
        fn with_avx2<T>(job: impl FnOnce() -> T) -> T {
            job()
        }
        // SAFETY: the processor has these features.
        return unsafe { with_avx2(job) };
    }
    #[inline(never)]
    fn portable<T>(job: impl FnOnce() -> T) -> T {
        job()
    }
    portable(job)
}
