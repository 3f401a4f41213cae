/* The end of a call as a graph: each byte that an instruction made, and what it was made from. */
#ifndef MDU_VERIFY_WHY_HISTORY_H
#define MDU_VERIFY_WHY_HISTORY_H

#include "verify/engines/scalar/scalar.h"

enum {
    MDU_HISTORY_CYCLES = 400000, /* of a longer call, only the last are kept */
    MDU_HISTORY_CALLERS = 4,
    MDU_HISTORY_CELLS = MDU_CELL_MEMORY + MDU_ADDRESSES
};

/* Which bits of its operands a bit of a node comes from. */
typedef enum {
    MDU_FROM_SAME_BITS,  /* those among `passed` */
    MDU_FROM_LOWER_BITS, /* a sum */
    MDU_FROM_ALL_BITS,
    MDU_FROM_SHIFT_LEFT, /* of the first; the second is the bit that comes in */
    MDU_FROM_SHIFT_RIGHT,
    MDU_FROM_TOP_BIT,
    MDU_FROM_TEST /* all bits, which a branch has tested */
} mdu_node_rule;

/* Node 0 stands for all that is older than the history. */
typedef struct {
    uint32_t step;
    uint32_t operands[2];
    uint32_t whole[3]; /* all their bits count: a carry, or the address of an access */
    uint8_t rule, passed;
    uint8_t wanted; /* the bits that are in the slice */
} mdu_made;

/* An instruction that has run. */
typedef struct {
    uint64_t number; /* among all of the call */
    uint8_t code[4];
    uint16_t address;
    uint16_t other_way;                    /* of a conditional branch */
    uint16_t callers[MDU_HISTORY_CALLERS]; /* the addresses of the outermost calls it lies in */
    uint8_t depth;                         /* of those calls, which may be more */
    uint8_t p;
    bool is_hidden; /* the caller's or a helper's */
    bool is_branch, is_computed_jump;
} mdu_history_step;

/* Start from all zeros. */
typedef struct {
    mdu_made *nodes;
    mdu_history_step *steps;
    size_t node_count, node_room, step_count, step_room;
    uint32_t node_of[MDU_HISTORY_CELLS]; /* what each cell holds at the end */
    /* The node of the routine's that last gave each cell another value, or 0. */
    uint32_t last_change[MDU_HISTORY_CELLS];
} mdu_history;

/* Makes the call, which takes about these cycles, again. False without memory. */
bool mdu_history_record(mdu_history *history, mdu_scalar *scalar, const mdu_given *call,
                        uint64_t cycles);

#endif
