/* Our own single values in a user's loop, built as the peers are. */
#define MDU_INLINE
#include <mdu/arith.h>

#include "bench/peers/arith.h"
#include "bench/peers/fixed.h"

#define SIDE BENCH_OURS

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define OPERANDS_add(T) ((const T *)a)[i], ((const T *)b)[i]
#define OPERANDS_mul OPERANDS_add
#define OPERANDS_div OPERANDS_add
#define OPERANDS_mac(T) OPERANDS_add(T), ((const T *)c)[i]
#define OPERANDS_muldiv OPERANDS_mac
#define OPERANDS_sqrt(T) ((const T *)a)[i]
#define OPERANDS_from_double(T) ((const double *)a)[i]

#define DEFINE_INLINE(op, key, label, S, TYPE, T, Wide, frac_bits, round, saturates)               \
    DEFINE_LOOP(op##_##key, TYPE, frac_bits, round, saturates,                                     \
                EACH_INDEX misfits += (uint32_t)mdu_q##op##_##S(                                   \
                    (T *)out + i, OPERANDS_##op(T), MDU_QFORMAT(f, ROUNDING, saturate)))
INLINE_CASES(DEFINE_INLINE)

#define DEFINE_WIDTH(bits, T, Wide)                                                                \
    LOOP(mul##bits, T, mdu_result r = mdu_mul##bits(x[i], z[i], y[i]); y_out[i] = (T)r.y;          \
         z_out[i] = (T)r.z)                                                                        \
    LOOP(div##bits, T, mdu_result r = mdu_div##bits(y[i], z[i], x[i]); y_out[i] = (T)r.y;          \
         z_out[i] = (T)r.z)
// NOLINTEND(bugprone-macro-parentheses)
EACH_WIDTH(DEFINE_WIDTH)
