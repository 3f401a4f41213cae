/*
 * The lane engine is a list of parts, each named after its files. Only a part changes its own
 * state. Those that the loop over instructions reads are spelled out here; the rest are hidden.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_STATE_H
#define MDU_VERIFY_ENGINES_LANES_STATE_H

#include "base/arena.h"
#include "base/check.h"
#include "verify/engines/lanes/group.h"
#include "verify/engines/lanes/kernels/kernels.h"
#include "verify/engines/lanes/lanes.h"

typedef struct mdu_lanes mdu_lanes;

/*
 * An address for each lane: in the high half the number of a base, and in the low half an offset
 * that is added to each of the base's addresses. Base 0 is all zeros, so it gives plain addresses.
 */
typedef uint32_t lane_address;

typedef struct {
    _Alignas(64) uint8_t lane[MDU_BLOCK];
    bool any; /* false if it is empty */
} lane_set;

typedef struct {
    _Alignas(64) uint32_t word[MDU_BLOCK];
} lane_words;

enum {
    MAX_VALUES = FIRST_COLUMN + 2048,
    COLUMNS_PER_STEP = 32 /* the most that one instruction makes */
};

/* The instruction that is under way. Its part is run.c, with micro_ops.h. */
typedef struct {
    uint16_t at;    /* its address */
    bool fetched;   /* R(P) has moved on from there */
    bool committed; /* it has changed something else too, so it cannot start again */
    unsigned held_count;
    lane_value held[16]; /* columns that it keeps alive */
} lane_step;

static inline void commit(lane_step *step) {
    step->committed = true;
}

#define NONE_WAITING UINT64_MAX

typedef struct {
    /* The group that runs; NULL once it has ended, even in the middle of an instruction. */
    lane_group *now;
    uint64_t next_order; /* of the first that waits, or NONE_WAITING */
    struct lane_queue *queue;
} lane_groups;

typedef struct {
    bool entered;                       /* some group has reached the routine */
    lane_address callers_r2, stack_top; /* R2 before the call, and at the entry */
    bool by_routine[MAX_SLOTS];
    bool notable[MAX_SLOTS]; /* a store to it may be the deepest so far, or reach a site */
} lane_stores;

typedef struct {
    const bool *in_table;         /* by address, or NULL; see tables.h */
    unsigned first, count;        /* those of memory are from `first` to below `count` */
    unsigned indexed_count;       /* an indexed slot is one whose base is not 0 */
    bool page_plain[MDU_PAGES];   /* it has no slots and no MDU, and is no mirror */
    bool first_plain[MDU_PAGES];  /* the same, before any store */
    bool page_stored[MDU_PAGES];  /* it has slots */
    bool page_indexed[MDU_PAGES]; /* and some are indexed */
    uint16_t indexed[MAX_SLOTS];
    lane_address address[MAX_SLOTS];
    _Alignas(64) mdu_marks lane_marks[MDU_BLOCK]; /* of the last byte that was read lane by lane */
    uint16_t at[MDU_ADDRESSES];                   /* by address, for base 0; 0 for none */
} lane_slots;

typedef struct {
    const uint8_t *constants;
    unsigned next_value, free_count;
    lane_value free[MAX_VALUES];
    uint32_t references[MAX_VALUES];
    _Alignas(64) uint8_t columns[MAX_VALUES - FIRST_COLUMN][MDU_BLOCK];
} lane_pool;

struct mdu_lanes {
    /* What lanes.c gives every part to read. */
    const mdu_task *task;
    const mdu_layout *layout;
    const mdu_watch *watch;
    mdu_background *background;
    mdu_kernels ops;
    mdu_poll poll;
    unsigned routine_pc;
    mdu_batch batch;
    mdu_arena arena;

    struct lane_variables *variables;
    struct lane_texts *texts;
    struct lane_expressions *expressions;
    struct lane_set_up *set_up;
    struct lane_addresses *addresses;
    struct lane_chips *chips;
    struct lane_cycles *cycles;
    struct lane_effects *effects;
    struct lane_judge *judge;
    struct lane_against *against; /* NULL unless the task has a comparison */
    struct lane_against *answers; /* in the other routine's engine, the same one */
    struct lane_notices *notices;
    struct lane_outcome *outcome;

    lane_step step;
    lane_groups groups;
    lane_stores stores;
    lane_slots slots;
    lane_pool pool;
};

/*
 * Zeroed memory, aligned to 64 bytes, that lasts as long as the arena; or NULL. Pages that are
 * never touched take no memory, and most are not.
 */
static inline void *take_aligned(mdu_arena *arena, size_t size) {
    char *memory = mdu_arena_take(arena, size + 64, NULL);
    return memory ? memory + (64 - (uintptr_t)memory % 64) : NULL;
}

#endif
