/*
 * The floating-point mode of a thread: its rounding, its flushing of subnormals, its traps and its
 * flags. A host may have any, as a program that is linked with -ffast-math does.
 */
#ifndef MDU_BASE_FLOAT_MODE_H
#define MDU_BASE_FLOAT_MODE_H

#include <fenv.h>

/* MinGW's functions neither reset nor restore all of SSE's control register. */
#if defined(__MINGW32__) && defined(__SSE2__)
#define MDU_GET_MXCSR() __builtin_ia32_stmxcsr()
#define MDU_SET_MXCSR(value) __builtin_ia32_ldmxcsr(value)
#else
#define MDU_GET_MXCSR() 0U
#define MDU_SET_MXCSR(value) (void)(value)
#endif

typedef struct {
    fenv_t environment;
    unsigned mxcsr;
} mdu_float_mode;

static inline void mdu_set_float_mode(const mdu_float_mode *mode) {
    fesetenv(&mode->environment);
    MDU_SET_MXCSR(mode->mxcsr);
}

/* IEEE's default: to the nearest, with subnormals and without traps. */
static inline void mdu_set_default_float_mode(void) {
    fesetenv(FE_DFL_ENV);
    MDU_SET_MXCSR(0x1F80);
}

/* The same, and returns the mode that it has replaced. */
static inline mdu_float_mode mdu_save_float_mode(void) {
    mdu_float_mode mode = {.mxcsr = MDU_GET_MXCSR()};
    fegetenv(&mode.environment);
    mdu_set_default_float_mode();
    return mode;
}

#endif
