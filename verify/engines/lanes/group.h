/*
 * Lanes that are at the same instruction form a group. A group has a slot for each byte of its
 * state, and a slot holds a value: either a byte that all its lanes share, or the number of a
 * column. A column that two slots hold never changes, so a move copies a number, and an operation
 * needs no mask: it makes a new column, whose other lanes nobody reads. A branch copies the group.
 * When two groups meet again, only the slots in which they differ are blended.
 *
 * Each slot also has marks, one set for the whole group. Merging groups unites their marks, which
 * can send clean lanes to the scalar engine. Once united marks have reached a site, groups that
 * differ in that slot are kept apart.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_GROUP_H
#define MDU_VERIFY_ENGINES_LANES_GROUP_H

#include "verify/call/background.h"
#include "verify/call/rules.h"

typedef uint16_t lane_value;

typedef struct {
    lane_value value;
    mdu_marks marks;
} lane_byte;

enum {
    FIRST_COLUMN = 256, /* a value below it is the byte itself */
    ALL_LANES = 0xFF    /* as a mask */
};

/* The first slots are the CPU's cells. */
enum {
    SLOT_T = MDU_CELL_T,
    SLOT_DEPTH, /* of the deepest store to the stack */
    /* These are there only with chips. The first three are 0 or 1. */
    SLOT_OVERFLOW,        /* the latch */
    SLOT_HOLDS_INVALID,   /* the chips' bytes that are marked invalid are so in this lane */
    SLOT_READ_INVALID,    /* the CPU has read such a byte */
    SLOT_CHIP,            /* as from MDU_CELL_CHIP on */
    SLOT_ANY_MEMORY = 63, /* stands for all of memory in a set of slots */
    MAX_SLOTS = 640       /* the rest are the bytes of memory that have been stored to */
};

typedef struct {
    uint64_t order;     /* the lowest runs first */
    mdu_call_time time; /* a lane has its `extra` cycles more */
    lane_value mask;
    uint8_t p, df_shift;
    bool inside, live;
    lane_value slot[MAX_SLOTS];
    mdu_marks marks[MAX_SLOTS];
    /* Keeps the chips' time, counters and hazards. Their registers are slots. */
    mdu_wiring wiring;
} lane_group;

static inline bool is_shared(unsigned value) {
    return value < FIRST_COLUMN;
}

static inline lane_byte byte_in(const lane_group *g, unsigned slot) {
    return (lane_byte){g->slot[slot], g->marks[slot]};
}

static inline bool register_shared(const lane_group *g, unsigned n) {
    return is_shared(g->slot[2 * n] | g->slot[2 * n + 1]);
}

static inline uint16_t register_of(const lane_group *g, unsigned n) {
    return (uint16_t)(g->slot[2 * n + 1] << 8 | g->slot[2 * n]);
}

/* The register must be shared already. */
static inline void move_register(lane_group *g, unsigned n, unsigned value) {
    g->slot[2 * n] = value & 0xFF;
    g->slot[2 * n + 1] = value >> 8 & 0xFF;
}

#endif
