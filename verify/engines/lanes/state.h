/*
 * The inside of the lane engine.
 *
 * Lanes that are at the same instruction form a group. A group has a slot for each byte of its
 * state, and a slot holds a value: either a byte that all its lanes share, or the number of a
 * column. A column that two slots hold never changes, so a move copies a number, and an operation
 * needs no mask: it makes a new column, whose other lanes nobody reads. A branch copies the group.
 * When two groups meet again, only the slots in which they differ are blended.
 *
 * Each slot also has marks, one set for the whole group. Where groups meet with different marks,
 * the result is blurred, and may make the engine notice lanes in vain. When blurred marks reach a
 * site, it learns to keep groups apart that differ in that slot.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_STATE_H
#define MDU_VERIFY_ENGINES_LANES_STATE_H

#include "verify/call/background.h"
#include "verify/call/effects_log.h"
#include "verify/call/rules.h"
#include "verify/engines/lanes/columns.h"
#include "verify/engines/lanes/lanes.h"

typedef struct mdu_lanes mdu_lanes;
typedef uint16_t lane_value;

typedef struct {
    lane_value value;
    mdu_marks marks;
} lane_byte;

/*
 * An address for each lane: in the high half the number of a base, and in the low half an offset
 * that is added to each of the base's addresses. Base 0 is all zeros, so it gives plain addresses.
 */
typedef uint32_t lane_address;

typedef struct {
    _Alignas(64) uint16_t lane[MDU_BLOCK];
    uint16_t least, spread; /* each is from `least` to `least + spread` */
} lane_base;

enum {
    FIRST_COLUMN = 256, /* a value below it is the byte itself */
    ALL_LANES = 0xFF,   /* as a mask */
    MAX_VALUES = FIRST_COLUMN + 2048,
    COLUMNS_PER_STEP = 32, /* the most that one instruction makes */
    MAX_GROUPS = 288,
    MAX_BASES = 128,
    MAX_NOTICES = 48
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

typedef struct {
    _Alignas(64) uint8_t lane[MDU_BLOCK];
    bool any; /* if not, `lane` is stale */
} lane_set;

typedef struct {
    _Alignas(64) uint32_t word[MDU_BLOCK];
} lane_words;

typedef struct {
    _Alignas(64) uint8_t word[MDU_BLOCK * MDU_WIDEST_WORD / 8];
} lane_buffer;

struct mdu_lanes {
    const mdu_task *task;
    const mdu_layout *layout;
    mdu_columns ops;
    mdu_background *background;
    mdu_poll poll;
    unsigned routine_pc;
    mdu_tally *tally;
    mdu_findings *findings;
    mdu_flow_log *flow;
    mdu_lanes *other; /* the other routine's engine, or NULL */
    uint64_t block;
    unsigned decided;
    mdu_slow_reason reason;

    /* The group that runs; NULL once it has ended, even in the middle of an instruction. */
    lane_group *now;
    uint16_t at;    /* its instruction's address */
    bool fetched;   /* R(P) has moved on from there */
    bool committed; /* the instruction has changed something else too, so it cannot start again */
    unsigned held_count;
    lane_value held[16]; /* columns that the instruction keeps alive */
    lane_group *done;    /* has returned, and waits for others to be judged with */
    uint64_t blends;
    unsigned waiting_count, spare_count, groups_used;
    lane_group *waiting[MAX_GROUPS], *spare[MAX_GROUPS]; /* the next to run is the last */

    const mdu_watch *watch;
    uint64_t apart; /* the slots in whose marks groups must agree to meet; it outlasts a batch */
    bool
        stores_apart; /* and in the bytes that they have stored to, as a text's end decides those */
    unsigned notice_count;
    mdu_marks first_marks[SLOT_CHIP + MDU_CHIP_CELLS];

    const uint8_t *constants;
    unsigned next_value, free_count;
    lane_value free[MAX_VALUES];
    uint32_t references[MAX_VALUES];

    unsigned first_memory_slot, slot_count;
    unsigned base_count, indexed_count; /* an indexed slot is one whose base is not 0 */
    bool entered;                       /* some group has reached the routine */
    lane_address callers_r2, stack_top; /* R2 before the call, and at the entry */
    bool page_plain[MDU_PAGES];         /* it has no slots and no MDU, and is no mirror */
    bool first_plain[MDU_PAGES];        /* the same, before any store */
    bool page_stored[MDU_PAGES];        /* it has slots */
    bool page_indexed[MDU_PAGES];       /* and some are indexed */
    bool slot_by_routine[MAX_SLOTS];
    bool slot_notable[MAX_SLOTS]; /* a store to it may be the deepest so far, or reach a site */
    uint16_t indexed[MAX_SLOTS];
    lane_address slot_address[MAX_SLOTS];
    lane_value ports[MDU_PORTS];

    /* The contract's variables, 32 bits to a column. `values` has those in `constant_names`. */
    lane_words *limbs[MDU_MAX_VARIABLES];
    uint8_t limb_count[MDU_MAX_VARIABLES];
    mdu_string *texts;                      /* by text number, then by lane */
    mdu_string *strings[MDU_MAX_VARIABLES]; /* among those, an output's; NULL if it is no text */
    uint64_t constant_names;
    mdu_wide values[MDU_MAX_VARIABLES];
    /* The registers as expressions see them. `registers` has those that do not vary. */
    const lane_group *in_scope;
    uint16_t registers[16], varying_registers;
    uint16_t out_registers, start_registers; /* that addresses use, after and before the call */
    mdu_effects_log log;
    uint64_t kept_cells; /* the CPU's */
    bool keeps_memory;   /* if not, the log's kept cells are the same for every batch */
    lane_value before[MDU_CPU_CELLS];

    /* A lane's cycles are its group's, plus its `recent`, its `extra` and its `spill`. */
    unsigned extra_bound; /* of a lane's `extra` and `recent` together */
    unsigned recent_bound;
    bool spilled; /* if not, `spill` is stale */
    _Alignas(64) uint16_t extra[MDU_BLOCK];
    _Alignas(64) uint8_t recent[MDU_BLOCK], mask[MDU_BLOCK], wrong[MDU_BLOCK];
    lane_set failed, undecided, without_value;
    lane_set doubts[MDU_WORD_EXPR_DEPTH]; /* by level of an expression's stack; never stale */
    lane_buffer buffers[MDU_WORD_EXPR_DEPTH + 1];
    lane_words results[MDU_MAX_PLACE_BITS / 32];
    uint64_t spill[MDU_BLOCK];
    /* Of the group that is being judged, where the contract needs them. */
    uint64_t cycles[MDU_BLOCK], measures[MDU_MAX_MEASURES][MDU_BLOCK];
    uint8_t causes[MDU_BLOCK]; /* of the batch's failures, with `keep_going` */
    /* The other routine's engine keeps these. Each output's limbs are followed by their answers. */
    uint64_t answer_cycles[MDU_BLOCK];
    uint8_t answered[MDU_BLOCK];
    mdu_marks lane_marks[MDU_BLOCK]; /* of the last byte that was put together lane by lane */
    mdu_notice notices[MAX_NOTICES];
    lane_base bases[MAX_BASES + 1]; /* the one behind the last is for an address that is on trial */
    _Alignas(64) uint8_t columns[MAX_VALUES - FIRST_COLUMN][MDU_BLOCK];
    uint16_t slot_of[MDU_ADDRESSES]; /* for base 0; 0 for none */
    lane_group groups[MAX_GROUPS];
    mdu_background own_background;
    void *allocation;
    lane_words limb_store[];
};

static inline bool is_shared(unsigned value) {
    return value < FIRST_COLUMN;
}

static inline const uint8_t *column_of(const mdu_lanes *e, lane_value value) {
    return is_shared(value) ? e->constants + (size_t)value * MDU_BLOCK
                            : e->columns[value - FIRST_COLUMN];
}

/* Quicker than memcpy and memset, which compilers turn into string instructions at this size. */
static inline void copy_column(const mdu_lanes *e, uint8_t *to, const uint8_t *from) {
    e->ops.logic(to, from, from, MDU_OP_OR);
}

static inline void clear_column(const mdu_lanes *e, uint8_t *column) {
    copy_column(e, column, column_of(e, 0));
}

/* Nothing refers to it yet: put it in a slot, or discard it. */
static inline uint8_t *new_column(mdu_lanes *e, lane_value *value) {
    *value = e->free_count ? e->free[--e->free_count] : (lane_value)e->next_value++;
    e->references[*value] = 0;
    return e->columns[*value - FIRST_COLUMN];
}

static inline void discard(mdu_lanes *e, lane_value value) {
    e->free[e->free_count++] = value;
}

static inline bool columns_left(const mdu_lanes *e, unsigned columns) {
    return e->next_value - e->free_count + columns <= MAX_VALUES;
}

/* The counts of shared bytes mean nothing. Keeping them saves a branch. */
static inline void release(mdu_lanes *e, lane_value value) {
    if (!--e->references[value] && !is_shared(value))
        discard(e, value);
}

static inline void put(mdu_lanes *e, lane_value *slot, lane_value value) {
    lane_value old = *slot;
    e->references[ *slot = value]++;
    release(e, old);
}

/* For a column that may be new, once it has been looked at. */
static inline void discard_if_new(mdu_lanes *e, lane_value value) {
    if (!is_shared(value) && !e->references[value])
        discard(e, value);
}

static inline lane_byte byte_in(const lane_group *g, unsigned slot) {
    return (lane_byte){g->slot[slot], g->marks[slot]};
}

static inline void put_byte(mdu_lanes *e, lane_group *g, unsigned slot, lane_byte byte) {
    put(e, &g->slot[slot], byte.value);
    g->marks[slot] = byte.marks;
}

/* The marks of a slot in which some lanes have the one, and some the other. */
static inline mdu_marks blurred(const mdu_lanes *e, unsigned slot, mdu_marks a, mdu_marks b) {
    unsigned home = 1 + (slot < e->first_memory_slot ? slot : SLOT_ANY_MEMORY);
    return a == b ? a
                  : ((a | b) & ~(0xFFU << MDU_HOME_SHIFT)) | home << MDU_HOME_SHIFT | MDU_BLURRED;
}

static inline mdu_flag flag_of(const mdu_lanes *e, const lane_group *g) {
    return (mdu_flag){column_of(e, g->slot[MDU_CELL_DF]), g->df_shift};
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

static inline bool any_lane_differs(mdu_lanes *e, const uint8_t *mask, lane_value a, lane_value b) {
    return a != b &&
           (is_shared(a | b) || e->ops.any_differ(mask, column_of(e, a), column_of(e, b)));
}

#endif
