/*
 * Marks say which bits of a byte cannot be relied on. They travel with the byte, and these rules
 * give those of a result. A rule may mark too much, but never too little. The engines share the
 * rules, and differ only in how well they know the operands' values.
 */
#ifndef MDU_VERIFY_CALL_MARKS_H
#define MDU_VERIFY_CALL_MARKS_H

#include "emu/isa/micro_ops.h"
#include "verify/call/given.h"

typedef uint32_t mdu_marks;

enum {
    MDU_UNSET = 0xFF,     /* the bits that depend on state that nothing set */
    MDU_INVALID = 0xFF00, /* the same bits, for what the chip's datasheets call invalid */
    MDU_UNSURE = MDU_UNSET | MDU_INVALID,
    /* The cell, plus 1, whose unset byte this is an exact copy of; or 0. */
    MDU_HOME_SHIFT = 16,
    /*
     * In the lane engine, the marks are those of several lanes together, and may be too many for
     * any one. The home is then the cell, plus 1, in which the lanes differed.
     */
    MDU_UNITED = 1 << 24,
    MDU_TRAVELLING = 2 * MDU_UNITED - 1,
    /* These belong to a byte of memory, and stay there. */
    MDU_STORED = 1 << 25,    /* in this call */
    MDU_EXPOSED = 1 << 26,   /* since then it has lain below R2, while interrupts were on */
    MDU_SAVED_LINK = 1 << 27 /* by the call helper, in a layout that watches for that */
};

static inline mdu_marks mdu_marks_at_home(uint32_t cell) {
    return (cell + 1) << MDU_HOME_SHIFT | ((1U << mdu_cell_bits(cell)) - 1);
}

static inline unsigned mdu_marks_home(mdu_marks marks) {
    return marks >> MDU_HOME_SHIFT & 0xFF;
}

/* The bits of the byte that are marked in either way. */
static inline unsigned mdu_marked_bits(mdu_marks marks) {
    return (marks | marks >> 8) & 0xFF;
}

static inline mdu_marks mdu_both_ways(unsigned bits) {
    return bits * 0x101;
}

/* What a result takes from its operands' marks, besides bits: it is no copy, but may be united. */
static inline mdu_marks mdu_marks_derived(mdu_marks bits, mdu_marks a, mdu_marks b) {
    mdu_marks united = a & MDU_UNITED ? a : b & MDU_UNITED ? b : 0;
    return bits ? bits | (united & MDU_TRAVELLING & ~(mdu_marks)MDU_UNSURE) : 0;
}

/* A byte as a rule needs it. One whose value is not known may have any bit either way. */
typedef struct {
    mdu_marks marks;
    uint8_t surely, perhaps; /* the bits that are 1 */
} mdu_marked;

static inline mdu_marked mdu_marked_value(unsigned value, mdu_marks marks) {
    unsigned bits = mdu_marked_bits(marks);
    return (mdu_marked){marks, (uint8_t)(value & ~bits), (uint8_t)(value | bits)};
}

static inline mdu_marks mdu_marks_of_logic(mdu_logic kind, mdu_marked a, mdu_marked b) {
    unsigned open = kind == MDU_LOGIC_AND  ? a.perhaps & b.perhaps
                    : kind == MDU_LOGIC_OR ? ~(a.surely | b.surely) & 0xFFU
                                           : 0xFF;
    return mdu_marks_derived((a.marks | b.marks) & mdu_both_ways(open), a.marks, b.marks);
}

/* Those of a byte, and of the bit that goes to DF. */
typedef struct {
    mdu_marks byte, carry;
} mdu_marks_pair;

/* The carry's marks are in bit 0. */
static inline mdu_marks_pair mdu_marks_of_shift(mdu_marks a, mdu_marks carry, bool left) {
    mdu_marks in = carry & mdu_both_ways(1);
    mdu_marks byte =
        left ? (a & mdu_both_ways(0x7F)) << 1 | in : (a & mdu_both_ways(0xFE)) >> 1 | in << 7;
    return (mdu_marks_pair){mdu_marks_derived(byte, a, carry),
                            mdu_marks_derived((left ? a >> 7 : a) & mdu_both_ways(1), a, 0)};
}

/* a + b + carry, or with `subtract`, a + ~b + carry. */
mdu_marks_pair mdu_marks_of_add(mdu_marked a, mdu_marked b, mdu_marked carry, bool subtract,
                                bool decimal);

/* A register that counts. The pair is the low byte's marks, and in `carry` the high byte's. */
mdu_marks_pair mdu_marks_of_count(mdu_marked high, mdu_marked low, bool down);

/* An operation of the chips marks all of Y and Z, if any of these cells of theirs has a mark. */
mdu_marks mdu_marks_of_operation(const mdu_marks *chips);

#endif
