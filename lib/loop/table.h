/*
 * The table of kernels. It has a row for each operation and a column for each tier, and an entry
 * is an array with the `kernels` for each of the operation's cases. NULL stands for plain C.
 *
 * A row is compiled only where it is used, so a static program links no other operation.
 */
#ifndef MDU_LIB_LOOP_TABLE_H
#define MDU_LIB_LOOP_TABLE_H

#include "lib/loop/job.h"

typedef const kernels *const table_row[1 + TIERS]; /* the first column: no tier is chosen yet */

#if BUILDS_X86
#define SSE2_OR_PLAIN(entry) entry
#else
#define SSE2_OR_PLAIN(entry) NULL
#endif
#define PLAIN(entry) NULL

#define ROW(name, in_scalar)                                                                       \
    extern PRIVATE const kernels mdu_##name##_scalar[], mdu_##name##_avx2[],                       \
        mdu_##name##_avx512[], mdu_##name##_neon[];                                                \
    INLINE const kernels *const *name##_row(void) {                                                \
        static table_row row = {NULL, in_scalar(mdu_##name##_scalar),                              \
                                IF_X86(mdu_##name##_avx2, ) IF_AVX512(mdu_##name##_avx512, )       \
                                    IF_NEON(mdu_##name##_neon, )};                                 \
        return row;                                                                                \
    }

/* Opens the definition of this tier's entry in a row. */
#define TIER_ENTRY(name) const kernels PASTE(mdu_##name##_, TIER)[]

ROW(multiply, SSE2_OR_PLAIN)
ROW(divide, SSE2_OR_PLAIN)
ROW(divide_by, SSE2_OR_PLAIN)
ROW(qadd, PLAIN)
ROW(qsub, PLAIN)
ROW(qmul, PLAIN)
ROW(qmac, PLAIN)
ROW(qcmul, PLAIN)
ROW(qdiv, PLAIN)
ROW(qmuldiv, PLAIN)
ROW(qsqrt, PLAIN)
ROW(qcabs, PLAIN)
ROW(qdot, PLAIN)
ROW(qfir, PLAIN)
ROW(qconvert, PLAIN)
ROW(qfrom_float, PLAIN)
ROW(qfrom_double, PLAIN)
ROW(qto_float, PLAIN)
ROW(qto_double, PLAIN)

PRIVATE part_runner mdu_run_part_scalar, mdu_run_part_avx2, mdu_run_part_avx512, mdu_run_part_neon;

#endif
