/*
 * Operations on columns: arrays with an element for each lane of a block. They work on every lane,
 * wanted or not. Columns are aligned to 64 bytes, and an output is never an input, except in
 * `logic` and `blend`. A mask has FF or 0 in each lane. A flag is the bit at `shift` in each byte
 * of a column.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_KERNELS_KERNELS_H
#define MDU_VERIFY_ENGINES_LANES_KERNELS_KERNELS_H

#include "verify/call/order.h"

typedef struct {
    const uint8_t *column;
    unsigned shift;
} mdu_flag;

enum {
    MDU_SOME_YES = 1,
    MDU_SOME_NO = 2
};

/* Of the lanes in a mask. */
typedef struct {
    unsigned count, min, max;
    uint32_t sum;
} mdu_summary;

/* The fields of an mdu_axis whose values fit 64 bits. */
typedef struct {
    uint64_t last, anchor, above_anchor;
    uint32_t bits, downward;
} mdu_narrow_axis;

#if MDU_WIDEST_WORD == 128
__extension__ typedef unsigned __int128 mdu_word128;
#endif

/* One node of an expression. True if it set `needs_exact` in a lane, which has no result. */
typedef bool mdu_word_op(void *out, uint8_t *needs_exact, const mdu_node *node,
                         const void *const *in);

typedef struct {
    const char *tier; /* as mdu_isa_name gives it */

    /* The CPU's. `op` is MDU_OP_AND, _OR or _XOR. The carry out is a flag at bit 7. */
    void (*logic)(uint8_t *out, const uint8_t *a, const uint8_t *b, unsigned op);
    void (*add)(uint8_t *sum, uint8_t *carry_out, const uint8_t *a, const uint8_t *b,
                mdu_flag carry, bool invert_b);
    void (*decimal)(uint8_t *sum, uint8_t *carry_out, const uint8_t *a, const uint8_t *b,
                    mdu_flag carry, bool subtract);
    void (*shift_right)(uint8_t *out, const uint8_t *a, mdu_flag top);
    void (*shift_left)(uint8_t *out, const uint8_t *a, mdu_flag bottom);
    /* Adds 1 or -1 to a register. True if the high byte changed in some lane of the mask. */
    bool (*count)(uint8_t *high_out, uint8_t *low_out, const uint8_t *high, const uint8_t *low,
                  const uint8_t *mask, bool down);
    /* From 64K of memory, or with `high` NULL from one page. */
    void (*gather)(uint8_t *out, const uint8_t *memory, const uint8_t *high, const uint8_t *low);

    /* Parts the mask by whether (a & bits) == value. Returns MDU_SOME_YES and MDU_SOME_NO. */
    unsigned (*split)(uint8_t *yes, uint8_t *no, const uint8_t *mask, const uint8_t *a,
                      uint8_t bits, uint8_t value);
    /* a inside the mask, and b outside. Flags come out at bit 0. */
    void (*blend)(uint8_t *out, const uint8_t *mask, const uint8_t *a, const uint8_t *b);
    void (*blend_flags)(uint8_t *out, const uint8_t *mask, mdu_flag a, mdu_flag b);
    bool (*any_differ)(const uint8_t *mask, const uint8_t *a, const uint8_t *b);
    void (*byte_range)(mdu_summary *range, const uint8_t *mask, const uint8_t *a);
    unsigned (*count_mask)(const uint8_t *mask);

    /* Cycles. `summarize` also copies them, with FFFF outside the mask. */
    void (*add_few_cycles)(uint8_t *in_out, const uint8_t *mask, uint8_t amount);
    void (*move_cycles)(uint16_t *in_out, uint8_t *cleared);
    void (*add_cycles)(uint16_t *in_out, const uint8_t *mask, uint16_t amount);
    void (*summarize)(mdu_summary *summary, uint16_t *copy, const uint8_t *mask,
                      const uint16_t *cycles);
    unsigned (*count_below)(const uint16_t *cycles, uint16_t bound);

    /* Addresses. `meet` is as `split`, for whether a - b is `distance` in the bits of `fold`. */
    unsigned (*meet)(uint8_t *yes, const uint8_t *mask, const uint16_t *a, const uint16_t *b,
                     uint16_t distance, uint16_t fold);
    void (*fill_outside)(uint16_t *in_out, const uint8_t *mask, uint16_t value);
    void (*offset)(uint16_t *out, const uint16_t *a, uint16_t distance, uint16_t fold);
    void (*narrow)(uint16_t *out, const uint32_t *words);

    /* Between bytes and words; bytes[0] is the lowest. `field` is true if all lanes are equal. */
    void (*join16)(uint16_t *out, const uint8_t *const *bytes);
    void (*join32)(uint32_t *out, const uint8_t *const *bytes, unsigned count);
    void (*part16)(uint8_t *high, uint8_t *low, const uint16_t *words);
    bool (*field)(uint8_t *out, const uint32_t *words, unsigned shift, uint8_t bits);

    /* Inputs. `fill` writes first, first + step and so on, to `count` words at any alignment. */
    void (*fill)(uint32_t *out, uint32_t first, uint32_t step, unsigned count);
    void (*draw32)(uint32_t *out, const mdu_narrow_axis *axis, uint64_t key);
    void (*draw64)(uint32_t *high, uint32_t *low, const mdu_narrow_axis *axis, uint64_t key);

    /* Expressions, in words of 32, 64 and 128 bits. `mark_zero` ORs into its mask. */
    mdu_word_op *apply[3];
    void (*mark_zero[3])(uint8_t *in_out, const void *words);
    bool (*all_equal[3])(const void *a, const void *b);
    void (*widen)(uint64_t *out, const uint32_t *high, const uint32_t *low, bool is_signed);

    /* Reals, as the bits of doubles. The range is of their ranks, in the lanes of the mask. */
    mdu_word_op *apply_reals;
    void (*rank_range)(uint64_t *least, uint64_t *greatest, const uint8_t *mask, const uint64_t *a);
} mdu_kernels;

/* Those of the tier that libmdu has chosen. `scalar` serves a tier that has none of its own. */
const mdu_kernels *mdu_kernels_in_use(void);

extern const mdu_kernels mdu_scalar_kernels, mdu_avx2_kernels, mdu_avx512_kernels;

#endif
