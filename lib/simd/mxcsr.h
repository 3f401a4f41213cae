/* What floats_per_tier.h needs on x86, where MXCSR holds the floating-point mode and flags. */
#ifndef MDU_LIB_SIMD_MXCSR_H
#define MDU_LIB_SIMD_MXCSR_H

#include "lib/simd/vector_per_tier.h"

#define VEC_REGISTER "x"
#if VEC_BYTES > 16 || defined(__AVX__)
#define VEX "v"
#define DIVIDE(a, b, x86, arm)                                                                     \
    __asm__("vdiv" x86 " {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "x"(b))
#else
#define VEX ""
#define DIVIDE(a, b, x86, arm) __asm__("div" x86 " {%1, %0|%0, %1}" : "+x"(a) : "x"(b))
#endif
#define ROOT(a, x86, arm) __asm__(VEX "sqrt" x86 " {%1, %0|%0, %1}" : "=x"(a) : "x"(a))

enum {
    MXCSR_FLAGS = 0x3F,
    MXCSR_NO_TRAPS = 0x1F80,
    MXCSR_DOWN = 0x2000
};
typedef uint32_t fp_state;

INLINE fp_state read_mxcsr(void) {
    fp_state state;
    __asm__ volatile(VEX "stmxcsr %0" : "=m"(state) : : "memory");
    return state;
}

INLINE void write_mxcsr(fp_state state) {
    __asm__ volatile(VEX "ldmxcsr %0" : : "m"(state) : "memory");
}

/* The flags stay as they are, since some CPUs take much longer over a write that changes them. */
INLINE fp_state fp_enter(fp_mode mode) {
    fp_state saved = read_mxcsr();
    fp_state wanted = (saved & MXCSR_FLAGS) | MXCSR_NO_TRAPS | (mode == FP_DOWN ? MXCSR_DOWN : 0);
    if (mode == FP_DOWN || RARELY(saved != wanted))
        write_mxcsr(wanted);
    return saved;
}

INLINE void fp_leave(fp_state saved) {
    write_mxcsr(saved);
}

#endif
