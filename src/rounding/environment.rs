//! Shields the library from the host's floating-point state, and the host from the library's.
//!
//! Rust code must run in the default state: round to nearest, subnormals kept, traps masked. The
//! state changes only around calls that the optimiser cannot see into, so no arithmetic moves
//! across a change.

use std::cell::Cell;
use std::hint::black_box;

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    /// MXCSR. Nothing in the library uses the x87 unit.
    pub(super) type State = u32;
    pub(super) const DEFAULT: State = 0x1f80;
    pub(super) const STICKY_FLAGS: State = 0x3f;

    #[inline(always)]
    pub(super) fn read() -> State {
        let state;
        // SAFETY: uses a stack slot of its own. A local would share the slot that aligns the stack,
        // whose `pop` then stalls for 3 ns.
        unsafe { asm!("sub rsp, 8", "stmxcsr [rsp]", "mov {:e}, [rsp]", "add rsp, 8", out(reg) state) };
        state
    }

    #[inline(always)]
    pub(super) fn write(state: State) {
        // SAFETY: the value is the default or came from `read`.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    /// FPCR. The sticky flags live in another register.
    pub(super) type State = u64;
    pub(super) const DEFAULT: State = 0;
    pub(super) const STICKY_FLAGS: State = 0;

    #[inline(always)]
    pub(super) fn read() -> State {
        let state;
        // SAFETY: reads a register that user code may read.
        unsafe { asm!("mrs {}, fpcr", out(reg) state, options(nostack, preserves_flags)) };
        state
    }

    #[inline(always)]
    pub(super) fn write(state: State) {
        // SAFETY: the value is the default or came from `read`.
        unsafe { asm!("msr fpcr, {}", in(reg) state, options(nostack)) };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
compile_error!("libhansen can guard the floating-point state of x86-64 and aarch64 only");

thread_local! {
    /// The state in which the innermost `isolated` call of this thread was entered.
    static HOST: Cell<register::State> = const { Cell::new(register::DEFAULT) };
    /// The bits of `interval::Flag`.
    pub(crate) static INTERVAL_FLAGS: Cell<u8> = const { Cell::new(0) };
}

#[inline(never)]
fn opaque<T>(job: impl FnOnce() -> T) -> T {
    black_box(black_box(job)())
}

/// Whether the thread is in the default state. The arithmetic that relies on it must sit behind a
/// call that is not inlined.
#[inline(always)]
pub(super) fn is_default() -> bool {
    register::read() & !register::STICKY_FLAGS == register::DEFAULT
}

/// Runs `job` in the default state. For short calls without callbacks: in the usual case it only
/// reads the state, so `job` may raise sticky exception flags.
#[inline(always)]
pub(crate) fn guarded<T>(job: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn separate<T>(job: impl FnOnce() -> T) -> T {
        job()
    }
    if is_default() { separate(job) } else { switched(job) }
}

/// Runs `job` in the default state, and restores the host's state and the interval flags afterwards.
pub(crate) fn isolated<T>(job: impl FnOnce() -> T) -> T {
    let flags = INTERVAL_FLAGS.get();
    let result = switched(job);
    INTERVAL_FLAGS.set(flags);
    result
}

#[inline(never)]
fn switched<T>(job: impl FnOnce() -> T) -> T {
    let host = register::read();
    let outer = HOST.replace(host);
    register::write(register::DEFAULT);
    let result = opaque(job);
    register::write(HOST.replace(outer));
    result
}

/// Runs a call into the host in the host's state. `callback` must do no arithmetic of its own, and
/// must run on the thread that entered `isolated`.
#[inline(never)]
pub(crate) fn in_host_state<T>(callback: impl FnOnce() -> T) -> T {
    register::write(HOST.get());
    let result = opaque(callback);
    HOST.set(register::read());
    register::write(register::DEFAULT);
    result
}
