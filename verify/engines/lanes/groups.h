/* Groups of lanes: how they part, wait, meet and end. Any of these may end the running group. */
#ifndef MDU_VERIFY_ENGINES_LANES_GROUPS_H
#define MDU_VERIFY_ENGINES_LANES_GROUPS_H

#include "verify/engines/lanes/state.h"

lane_group *mdu_lanes_new_group(mdu_lanes *e);
void mdu_lanes_add_to_set(mdu_lanes *e, lane_set *set, const uint8_t *mask);

/* Its lanes have been decided, or have failed, or are left to the scalar engine. */
void mdu_lanes_end(mdu_lanes *e, lane_group *g);
void mdu_lanes_fail(mdu_lanes *e, lane_group *g);
void mdu_lanes_give_up(mdu_lanes *e, lane_group *g, mdu_slow_reason reason);
void mdu_lanes_leave_undecided(mdu_lanes *e, const uint8_t *lanes, mdu_slow_reason reason);

/* These lanes may have reached the site, by a byte with these marks. */
void mdu_lanes_notice(mdu_lanes *e, mdu_site site, const uint8_t *lanes, mdu_marks marks);

/* Adds `recent` to `extra`. */
void mdu_lanes_gather_cycles(mdu_lanes *e);

/* Whether two groups agree in the marks of the slots in `apart`. */
bool mdu_lanes_marks_agree(const mdu_lanes *e, const lane_group *a, const lane_group *b);

/* Into `g`, which then stands for both; `other` is gone. */
void mdu_lanes_merge(mdu_lanes *e, lane_group *g, lane_group *other);
void mdu_lanes_wait(mdu_lanes *e, lane_group *g);

/*
 * Parts the running group by whether (value & bits) == equal. It goes on with the lanes for which
 * that is `stay`, and the others are returned as a group. If all lanes agree, that is NULL and
 * *answer is theirs.
 */
lane_group *mdu_lanes_split(mdu_lanes *e, bool *answer, lane_value value, uint8_t bits,
                            uint8_t equal, bool stay);

/* Goes on with those lanes that share one byte of a column, and returns it. The rest start anew. */
lane_value mdu_lanes_make_shared(mdu_lanes *e, lane_value value);

/* A deeper call comes first and then a lower address, so that laggards catch up with the rest. */
static inline uint64_t order_of(const mdu_lanes *e, const lane_group *g) {
    if (!register_shared(g, g->p))
        return 0;
    return (uint64_t)(1U + (g->p == e->routine_pc)) << 32 |
           (register_shared(g, 2) ? (uint32_t)register_of(g, 2) << 16 : 0) | register_of(g, g->p);
}

static inline void give_up(mdu_lanes *e, mdu_slow_reason reason) {
    mdu_lanes_give_up(e, e->now, reason);
}

/* False if the group has ended. */
static inline bool make_slot_shared(mdu_lanes *e, unsigned slot) {
    if (!is_shared(e->now->slot[slot]))
        mdu_lanes_make_shared(e, e->now->slot[slot]);
    return e->now;
}

static inline bool make_register_shared(mdu_lanes *e, unsigned n) {
    return make_slot_shared(e, 2 * n + 1) && make_slot_shared(e, 2 * n);
}

/* Unset bits of the running group, if these marks have any, reach a site at its instruction. */
static inline void notice_use(mdu_lanes *e, mdu_site_kind kind, mdu_marks marks) {
    if (marks & MDU_UNSET)
        mdu_lanes_notice(e, mdu_site_at(kind, e->at), column_of(e, e->now->mask), marks);
}

/* run.c: runs every group to its end. False if the poll ended it. */
bool mdu_lanes_run_groups(mdu_lanes *e);

/* judge.c: ends a group that has returned, whose `cycles` are those that count. */
void mdu_lanes_judge(mdu_lanes *e, lane_group *g);

/* invariants.c: for a build with MDU_CHECK_INVARIANTS, between the runs of two groups. */
void mdu_lanes_check_invariants(const mdu_lanes *e);

#endif
