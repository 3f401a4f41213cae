#include "verify/engines/lanes/outcome.h"

struct lane_outcome {
    lane_set failed, undecided; /* the lanes of an empty one are stale */
    uint8_t causes[MDU_BLOCK];  /* only with `keep_going` */
    unsigned decided;
    mdu_slow_reason reason;
};

_Static_assert(MDU_CAUSE_NO_RETURN == 0, "it stands for no cause");

bool mdu_lanes_init_outcome(mdu_lanes *e) {
    return (e->outcome = take_aligned(&e->arena, sizeof *e->outcome));
}

void mdu_lanes_clear_outcome(mdu_lanes *e) {
    struct lane_outcome *o = e->outcome;
    o->failed.any = o->undecided.any = false;
    o->decided = 0;
    if (e->task->options.keep_going)
        memset(o->causes, MDU_CAUSE_NO_RETURN, sizeof o->causes);
}

static void add_to_set(const mdu_lanes *e, lane_set *set, const uint8_t *lanes) {
    e->ops.logic(set->lane, set->any ? set->lane : lanes, lanes, MDU_OP_OR);
    set->any = true;
}

void mdu_lanes_decide(mdu_lanes *e, unsigned count, const uint8_t *failed) {
    e->outcome->decided += count;
    MDU_ASSERT(e->outcome->decided <= MDU_BLOCK);
    if (failed)
        add_to_set(e, &e->outcome->failed, failed);
}

void mdu_lanes_leave_undecided(mdu_lanes *e, const uint8_t *lanes, mdu_slow_reason reason) {
    if (!e->outcome->undecided.any)
        e->outcome->reason = reason;
    add_to_set(e, &e->outcome->undecided, lanes);
}

void mdu_lanes_give_cause(mdu_lanes *e, const uint8_t *restrict wrong, const uint8_t *restrict mask,
                          uint8_t cause) {
    uint8_t *causes = e->outcome->causes;
    if (e->task->options.keep_going && e->ops.count_mask(wrong))
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            causes[lane] |= wrong[lane] & mask[lane] & (causes[lane] ? 0 : cause);
}

void mdu_lanes_clear_causes(mdu_lanes *e, const uint8_t *restrict lanes) {
    uint8_t *causes = e->outcome->causes;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
        causes[lane] &= (uint8_t)~lanes[lane];
}

mdu_batch_result mdu_lanes_outcome(const mdu_lanes *e) {
    const struct lane_outcome *o = e->outcome;
    return (mdu_batch_result){.failed = o->failed.any ? o->failed.lane : NULL,
                              .undecided = o->undecided.any ? o->undecided.lane : NULL,
                              .decided = o->decided,
                              .reason = o->reason,
                              .causes = o->causes};
}
