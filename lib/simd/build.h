/* What this compiler and target can build. No flag and no generated header is needed to tell. */
#ifndef MDU_LIB_SIMD_BUILD_H
#define MDU_LIB_SIMD_BUILD_H

#include <mdu/detail/integers.h>

#if !defined(MDU_NO_SIMD) && (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 9))
#define BUILDS_VECTORS 1
#else
#define BUILDS_VECTORS 0
#endif

#if BUILDS_VECTORS && defined(__x86_64__) && defined(__SSE2__)
#define BUILDS_X86 1
#else
#define BUILDS_X86 0
#endif

#if BUILDS_X86
#include "lib/simd/windows_stack.h"
#endif

#if BUILDS_X86 || defined(MDU_EMULATE_AVX512)
#define BUILDS_AVX512 1
#else
#define BUILDS_AVX512 0
#endif

#if BUILDS_VECTORS && defined(__AARCH64EL__) && defined(__ARM_NEON)
#define BUILDS_NEON 1
#else
#define BUILDS_NEON 0
#endif

/*
 * Kernels take their width and format as constant arguments, and rely on INLINE to fold them. A
 * tier that needs more than the compiler's default instruction set names it in TIER_TARGET.
 */
#define TIER_TARGET
#define INLINE MDU_DETAIL_INLINE TIER_TARGET
#define RARELY MDU_DETAIL_RARELY

#ifdef MDU_DETAIL_GNU_C
#define NEVER_INLINE __attribute__((noinline)) TIER_TARGET
#else
#define NEVER_INLINE
#endif

/* A name that our files share. Saying so saves a shared library a load on each use. */
#if defined(__GNUC__) && defined(__ELF__)
#define PRIVATE __attribute__((visibility("hidden")))
#else
#define PRIVATE
#endif

#define PASTE_NOW(a, b) a##b
#define PASTE(a, b) PASTE_NOW(a, b)

#endif
