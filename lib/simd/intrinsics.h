/* <immintrin.h>. For clang-cl it leaves out what the command line did not enable, so add that. */
#ifndef MDU_LIB_SIMD_INTRINSICS_H
#define MDU_LIB_SIMD_INTRINSICS_H

#include <immintrin.h>

#if defined(__clang__) && defined(_MSC_VER)
/* Each group needs those above it. */
#include <smmintrin.h>

#include <avxintrin.h>

#include <avx2intrin.h>
#include <avx512fintrin.h>
#include <bmi2intrin.h>
#include <fmaintrin.h>

#include <avx512bwintrin.h>
#include <avx512dqintrin.h>
#include <avx512vlintrin.h>

#include <avx512vlbwintrin.h>
#include <avx512vldqintrin.h>
#endif

#endif
