/* The formats and types of <mdu/fixed.h>. */
#ifndef MDU_QFORMAT_H
#define MDU_QFORMAT_H

#include <mdu/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * The HALF roundings go to the nearest, and their names say where a tie goes. Other tools name them
 * as follows, and ap_fixed has SystemC's names with AP_ for SC_.
 *
 *                  -2.5  -1.5  -1.25  1.5  1.75  2.5    SystemC          MATLAB's fi
 *     ZERO          -2    -1    -1     1    1     2     SC_TRN_ZERO      Zero
 *     FLOOR         -3    -2    -2     1    1     2     SC_TRN           Floor
 *     CEIL          -2    -1    -1     2    2     3                      Ceiling
 *     HALF_UP       -2    -1    -1     2    2     3     SC_RND           Nearest
 *     HALF_DOWN     -3    -2    -1     1    2     2     SC_RND_MIN_INF
 *     HALF_AWAY     -3    -2    -1     2    2     3     SC_RND_INF       Round
 *     HALF_ZERO     -2    -1    -1     1    2     2     SC_RND_ZERO
 *     HALF_EVEN     -2    -2    -1     2    2     2     SC_RND_CONV      Convergent
 *     HALF_ODD      -3    -1    -1     1    2     3
 */
typedef enum {
    MDU_ROUND_ZERO = 0,
    MDU_ROUND_FLOOR = 1,   /* toward minus infinity */
    MDU_ROUND_HALF_UP = 2, /* ties toward plus infinity */
    MDU_ROUND_HALF_AWAY = 3,
    MDU_ROUND_HALF_EVEN = 4,
    MDU_ROUND_CEIL = 5,      /* toward plus infinity */
    MDU_ROUND_HALF_DOWN = 6, /* ties toward minus infinity */
    MDU_ROUND_HALF_ZERO = 7,
    MDU_ROUND_HALF_ODD = 8
} mdu_round;

typedef struct {
    unsigned frac_bits; /* from 0 to the type's width */
    mdu_round round;
    bool saturate; /* or else keep the low bits */
    /* It takes no room. Without it gcc stores `saturate` as a byte and loads a word, which stalls.
     */
    unsigned : 0;
} mdu_qformat;

/* A format as an initialiser, which may be a static one; and as an expression. */
#ifdef __cplusplus
#define MDU_QFORMAT_INIT(frac_bits, round, saturate)                                               \
    { static_cast<unsigned>(frac_bits), static_cast<mdu_round>(round), static_cast<bool>(saturate) }
#define MDU_QFORMAT(frac_bits, round, saturate)                                                    \
    (mdu_qformat MDU_QFORMAT_INIT(frac_bits, round, saturate))
#else
#define MDU_QFORMAT_INIT(frac_bits, round, saturate)                                               \
    { (frac_bits), (round), (saturate) }
#define MDU_QFORMAT(frac_bits, round, saturate) ((mdu_qformat){(frac_bits), (round), (saturate)})
#endif

/* For s8, s16, s24 and s32. They saturate, and round as x86's pmulhrsw and Arm's sqrdmulh do. */
#define MDU_Q7 MDU_QFORMAT(7, MDU_ROUND_HALF_UP, true)
#define MDU_Q15 MDU_QFORMAT(15, MDU_ROUND_HALF_UP, true)
#define MDU_Q23 MDU_QFORMAT(23, MDU_ROUND_HALF_UP, true)
#define MDU_Q31 MDU_QFORMAT(31, MDU_ROUND_HALF_UP, true)

/* For s32. It saturates, and rounds as libfixmath does. */
#define MDU_Q16_16 MDU_QFORMAT(16, MDU_ROUND_HALF_AWAY, true)

/* The type of a conversion's input. */
typedef enum {
    MDU_QTYPE_S8 = 0,
    MDU_QTYPE_U8 = 1,
    MDU_QTYPE_S16 = 2,
    MDU_QTYPE_U16 = 3,
    MDU_QTYPE_S24 = 4,
    MDU_QTYPE_U24 = 5,
    MDU_QTYPE_S32 = 6,
    MDU_QTYPE_U32 = 7
} mdu_qtype;

#ifdef __cplusplus
}
#endif

#endif
