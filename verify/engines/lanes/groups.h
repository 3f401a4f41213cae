/* Groups of lanes: how they part, wait, meet and end. Any of these may end the running group. */
#ifndef MDU_VERIFY_ENGINES_LANES_GROUPS_H
#define MDU_VERIFY_ENGINES_LANES_GROUPS_H

#include "verify/engines/lanes/pool.h"

bool mdu_lanes_init_groups(mdu_lanes *e);

/* Forgets all groups, and returns the first of a batch to be filled in. It is the running one. */
lane_group *mdu_lanes_first_group(mdu_lanes *e);

/* The groups that this batch has used. Some are no longer live. */
lane_group *mdu_lanes_all_groups(const mdu_lanes *e, unsigned *count);

/* Its lanes have been decided, or have failed, or are left to the scalar engine. */
void mdu_lanes_end(mdu_lanes *e, lane_group *g);
void mdu_lanes_fail(mdu_lanes *e, lane_group *g);
void mdu_lanes_give_up(mdu_lanes *e, lane_group *g, mdu_slow_reason reason);

/* From now on, in later batches too, groups meet only if they agree in the marks of this slot. */
void mdu_lanes_keep_apart(mdu_lanes *e, unsigned slot);
bool mdu_lanes_is_kept_apart(const mdu_lanes *e, unsigned slot);

/* The group waits for its turn, or is merged into one that waits at the same instruction. */
void mdu_lanes_wait(mdu_lanes *e, lane_group *g);

/* The running group waits, if there is one, and the first that waits runs. NULL for none. */
lane_group *mdu_lanes_next_group(mdu_lanes *e);

/*
 * The running group has returned. Groups are judged together, so it waits for others. Returns an
 * earlier one that it cannot be merged with, which must be judged now; or NULL.
 */
lane_group *mdu_lanes_set_aside(mdu_lanes *e);

/* The group that was set aside last, or NULL. */
lane_group *mdu_lanes_returned(const mdu_lanes *e);

/*
 * Parts the running group by whether (value & bits) == equal. It goes on with the lanes for which
 * that is `stay`, and the others are returned as a group. If all lanes agree, that is NULL and
 * *answer is theirs.
 */
lane_group *mdu_lanes_split(mdu_lanes *e, bool *answer, lane_value value, uint8_t bits,
                            uint8_t equal, bool stay);

/* Goes on with those lanes that share one byte of a column, and returns it. The rest start anew. */
lane_value mdu_lanes_make_shared(mdu_lanes *e, lane_value value);

/* For a checking build, between two instructions. */
void mdu_lanes_check_groups(const mdu_lanes *e);

/* The marks of a slot in which some lanes have the one, and some the other. */
static inline mdu_marks united_marks(const mdu_lanes *e, unsigned slot, mdu_marks a, mdu_marks b) {
    unsigned home = 1 + (slot < e->slots.first ? slot : SLOT_ANY_MEMORY);
    return a == b ? a
                  : ((a | b) & ~(0xFFU << MDU_HOME_SHIFT)) | home << MDU_HOME_SHIFT | MDU_UNITED;
}

/* A deeper call comes first and then a lower address, so that groups which are behind can merge. */
static inline uint64_t order_of(const mdu_lanes *e, const lane_group *g) {
    if (!register_shared(g, g->p))
        return 0;
    return (uint64_t)(1U + (g->p == e->routine_pc)) << 32 |
           (register_shared(g, 2) ? (uint32_t)register_of(g, 2) << 16 : 0) | register_of(g, g->p);
}

static inline void give_up(mdu_lanes *e, mdu_slow_reason reason) {
    mdu_lanes_give_up(e, e->groups.now, reason);
}

/* False if the group has ended. */
static inline bool make_slot_shared(mdu_lanes *e, unsigned slot) {
    if (!is_shared(e->groups.now->slot[slot]))
        mdu_lanes_make_shared(e, e->groups.now->slot[slot]);
    return e->groups.now;
}

static inline bool make_register_shared(mdu_lanes *e, unsigned n) {
    return make_slot_shared(e, 2 * n + 1) && make_slot_shared(e, 2 * n);
}

#endif
