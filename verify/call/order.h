/*
 * The order of inputs: which values an index stands for.
 *
 * Corner values come first. In a sample, seeded draws of mixed lengths follow. Otherwise every
 * input has an ordinal, its values as digits with the first input lowest. Blocks of consecutive
 * ordinals are visited in long strides, so that the start of a run already meets all parts of the
 * space, and each corner has swapped places with an ordinal that would have come first.
 */
#ifndef MDU_VERIFY_CALL_ORDER_H
#define MDU_VERIFY_CALL_ORDER_H

#include "verify/contract/evaluate/contract.h"

/* The indices that share a background, and the lanes that run in lock step. */
#define MDU_BLOCK 1024

/*
 * Counts the changes to the order or to the backgrounds, each of which gives indices a new meaning.
 * It is a part of the fingerprint, and tests/call/coverage.c fails until it has been raised.
 */
#define MDU_ORDER_CHANGES 0

enum {
    MDU_MAX_CORNERS = 8192,
    MDU_MAX_CORNER_VALUES = 640,
    MDU_MAX_FLOAT_CORNERS = 80
};

typedef struct {
    mdu_wide low, last; /* its values are low to low + last */
    /* Short draws lie just above `anchor` and, wrapping around the range, just below it. */
    mdu_wide anchor, above_anchor;
    unsigned bits;     /* of `last` */
    uint32_t downward; /* a draw goes down if these of its random bits are 0 */
    mdu_format format;
    unsigned corner_count;
    mdu_wide corners[MDU_MAX_CORNER_VALUES]; /* less `low` */
} mdu_axis;

typedef struct {
    uint64_t corner, stand_in; /* ordinals */
} mdu_swap;

typedef struct {
    bool exhaustive;
    mdu_format aim; /* if it is a float's, the draws are aimed at the edges of that format */
    uint64_t space; /* of all inputs; beyond 2^53, only that it is more */
    uint64_t total, seed, stride;
    size_t corner_count, swap_count;
    mdu_swap swaps[MDU_MAX_CORNERS]; /* sorted */
    unsigned axis_count;
    mdu_axis axes[];
} mdu_order;

/* The caller frees *result, even after an error. */
mdu_status mdu_order_new(mdu_order **result, const mdu_contract *contract,
                         const mdu_verify_options *options, const mdu_diagnostics *diagnostics);

/* The definition. What follows lets a whole block be made at once. */
void mdu_order_values(mdu_wide *values, const mdu_order *order, uint64_t index);

/* The ordinal at the start of a block, before any swap. */
uint64_t mdu_order_ordinal(const mdu_order *order, uint64_t block);

/* The block that starts with the ordinal `MDU_BLOCK * position`. */
uint64_t mdu_order_block_at(const mdu_order *order, uint64_t position);

/* The first swap whose corner is at least `ordinal`. */
const mdu_swap *mdu_order_swaps_from(const mdu_order *order, uint64_t ordinal);

/* A block's draws for one input come from this key's two halves. */
uint64_t mdu_order_draw_key(const mdu_order *order, uint64_t block, unsigned input);

mdu_wide mdu_order_draw(const mdu_axis *axis, uint64_t key, uint32_t lane);

/* Half of the draws have every bit; the others are shorter by this much. */
static inline uint32_t mdu_draw_shift(uint32_t random, uint32_t bits) {
    return random & 1 ? 0 : (random >> 16) * bits >> 16;
}

/* Fills the axis's corners, the likeliest to show a fault first. */
void mdu_find_corners(mdu_axis *axis);

/* floats.c: the bits of a float's corners, and of its draws for `count` indices in one block. */
unsigned mdu_float_corners(uint64_t *corners, mdu_format format);
void mdu_order_draw_floats(uint64_t *bits, const mdu_order *order, unsigned input, uint64_t index,
                           unsigned count);

/*
 * A sample with a float among its inputs is followed by a smaller one, in which the result of an
 * operation on them would lie at an edge of its rounding. The first says how many of those calls
 * belong to the indices below this one, and the second makes an order that smaller one.
 */
uint64_t mdu_edges_before(const mdu_order *order, uint64_t index);
void mdu_order_aim_at_edges(mdu_order *order, const mdu_contract *contract);

#endif
