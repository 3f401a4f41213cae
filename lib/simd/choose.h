/* The tiers of kernels, and the choice among them. */
#ifndef MDU_LIB_SIMD_CHOOSE_H
#define MDU_LIB_SIMD_CHOOSE_H

#include "lib/simd/build.h"

#if BUILDS_X86
#define IF_X86(...) __VA_ARGS__
#else
#define IF_X86(...)
#endif
#if BUILDS_AVX512
#define IF_AVX512(...) __VA_ARGS__
#else
#define IF_AVX512(...)
#endif
#if BUILDS_NEON
#define IF_NEON(...) __VA_ARGS__
#else
#define IF_NEON(...)
#endif

/* The first tier, `scalar`, runs anywhere. The others follow, each better than the one before. */
#define TIERS (1 + BUILDS_X86 + BUILDS_AVX512 + BUILDS_NEON)

#if TIERS > 1
#include <stdatomic.h>

extern PRIVATE atomic_int mdu_chosen_tier;
PRIVATE __attribute__((cold)) int mdu_choose_tier(void);

/* Negative until the first call has chosen. The table is constant, so a relaxed load is enough. */
INLINE int tier_if_chosen(void) {
    return atomic_load_explicit(&mdu_chosen_tier, memory_order_relaxed);
}

INLINE int tier_in_use(void) {
    int tier = tier_if_chosen();
    return RARELY(tier < 0) ? mdu_choose_tier() : tier;
}
#else
INLINE int tier_if_chosen(void) {
    return 0;
}

INLINE int tier_in_use(void) {
    return 0;
}
#endif

/* Whether both the CPU and the operating system support an x86 tier. */
PRIVATE bool mdu_x86_has_avx2(void);
PRIVATE bool mdu_x86_has_avx512(void);

#if BUILDS_X86
/* Set by mdu_x86_has_avx512. A thread that sees it late only takes a slower kernel. */
extern PRIVATE atomic_bool mdu_x86_has_vbmi;
#endif

#endif
