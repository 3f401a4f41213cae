/*
 * The floating-point mode of a thread: its rounding, its flushing of subnormals, its traps and its
 * flags. A host may have any, as a program that is linked with -ffast-math does.
 */
#ifndef MDU_BASE_FLOAT_MODE_H
#define MDU_BASE_FLOAT_MODE_H

#include <fenv.h>

typedef fenv_t mdu_float_mode;

static inline void mdu_set_float_mode(const mdu_float_mode *mode) {
    fesetenv(mode);
}

/* IEEE's default: to the nearest, with subnormals and without traps. */
static inline void mdu_set_default_float_mode(void) {
    fesetenv(FE_DFL_ENV);
#if defined(__MINGW32__) && defined(__SSE2__)
    __builtin_ia32_ldmxcsr(0x1F80); /* MinGW's resets only the x87 */
#endif
}

/* The same, and returns the mode that it has replaced. */
static inline mdu_float_mode mdu_save_float_mode(void) {
    mdu_float_mode mode;
    fegetenv(&mode);
    mdu_set_default_float_mode();
    return mode;
}

#endif
