/*
 * The tiers of kernels, and the choice among them.
 *
 * An operation has a row: its kernel for each tier. A row lies in the file of the public calls that
 * use it, so a static program links no other operation.
 */
#ifndef MDU_LIB_SIMD_CHOOSE_H
#define MDU_LIB_SIMD_CHOOSE_H

#include "lib/simd/build.h"

#if BUILDS_X86
#define IF_AVX2(...) __VA_ARGS__
#else
#define IF_AVX2(...)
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

/* The first tier runs anywhere. The others follow, each better than the one before. */
#define TIERS (1 + BUILDS_X86 + BUILDS_AVX512 + BUILDS_NEON)

/*
 * The first tier takes the portable vectors where there are any, and else plain C. They have floats
 * only where we can save the caller's floating-point state without libm.
 */
#if BUILDS_VECTORS
#define INTEGERS_OR_PLAIN(vectors, plain) vectors
#else
#define INTEGERS_OR_PLAIN(vectors, plain) plain
#endif
#if BUILDS_X86
#define FLOATS_OR_PLAIN(vectors, plain) vectors
#else
#define FLOATS_OR_PLAIN(vectors, plain) plain
#endif

/* Defines name_row. `needs` is INTEGERS or FLOATS, and `plain` is the kernel in plain C, which also
 * ends the row. */
// NOLINTBEGIN(bugprone-macro-parentheses): Kernel is a type
#define DEFINE_ROW(Kernel, name, needs, plain)                                                     \
    PRIVATE Kernel mdu_##name##_portable, mdu_##name##_avx2, mdu_##name##_avx512,                  \
        mdu_##name##_neon;                                                                         \
    static Kernel *const name##_row[TIERS + 1] = {needs##_OR_PLAIN(mdu_##name##_portable, plain),  \
                                                  IF_AVX2(mdu_##name##_avx2, )                     \
                                                      IF_AVX512(mdu_##name##_avx512, )             \
                                                          IF_NEON(mdu_##name##_neon, ) plain};

/* Opens the definition of this tier's kernel in that row. Its parameters follow. */
#define TIER_KERNEL(Kernel, Result, name)                                                          \
    PRIVATE TIER_TARGET Kernel PASTE(mdu_##name##_, TIER);                                         \
    TIER_TARGET Result PASTE(mdu_##name##_, TIER)
// NOLINTEND(bugprone-macro-parentheses)

#if TIERS > 1
#include <stdatomic.h>

extern PRIVATE atomic_int mdu_chosen_tier;
PRIVATE __attribute__((cold)) int mdu_choose_tier(void);

/* Negative until the first call has chosen. The rows are constant, so a relaxed load is enough. */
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
