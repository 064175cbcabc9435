/* The floating-point states that hosts are found in. Define _GNU_SOURCE before any include. */
#ifndef HANSEN_TESTS_HOST_STATE_H
#define HANSEN_TESTS_HOST_STATE_H

#include <fenv.h>
#include <stdint.h>

#if defined(__x86_64__)
#include <xmmintrin.h>

/* MXCSR without its sticky flags, and the x87 control word. */
static inline uint64_t host_control_state(void) {
    uint16_t x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    return (uint64_t)x87 << 32 | (_mm_getcsr() & ~0x3fu);
}

static inline void flush_subnormals(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }
#else
static inline uint64_t host_control_state(void) {
    uint64_t state;
    __asm__ volatile("mrs %0, fpcr" : "=r"(state));
    return state;
}

static inline void flush_subnormals(void) { __asm__ volatile("msr fpcr, %0" : : "r"(host_control_state() | 1 << 24)); }
#endif

enum { HOST_STATES = 6 };

/* Three directed rounding modes, flush-to-zero, unmasked traps, and all kinds at once. */
static inline void enter_host_state(int state) {
    static const int modes[HOST_STATES] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST, FE_TONEAREST, FE_UPWARD};
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(modes[state]);
    if (state == 3 || state == 5) flush_subnormals();
    if (state >= 4) feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
}

static inline void leave_host_state(void) { fesetenv(FE_DFL_ENV); }

#endif
