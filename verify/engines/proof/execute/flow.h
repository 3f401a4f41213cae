/*
 * The routine's flow of control, as far as it is known, and the order in which to follow it so that
 * paths meet: a loop's body stays together, and comes before whatever follows the loop. The routine
 * is followed again until a pass finds nothing new. All this bears only on speed.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXECUTE_FLOW_H
#define MDU_VERIFY_ENGINES_PROOF_EXECUTE_FLOW_H

#include "verify/engines/proof/work/limits.h"

#include <stdbool.h>
#include <stdint.h>

/* An instruction within one chain of calls. Point 0 is the start, and also stands for none. */
typedef struct {
    uint16_t caller; /* the point that the innermost call returns to */
    uint16_t pc;
    uint8_t p, calls;
    bool reached;
    uint16_t same_hash, first_edge;
    uint16_t apart; /* the registers that are addresses later, so must agree to meet here */
    uint16_t rank, end_rank; /* 0 until it has been ordered; the second if it heads a loop */
    uint16_t loops, head;    /* that it lies in; of the innermost */
    uint32_t number;         /* while it is being ordered */
    uint32_t visits, path;   /* in this pass; and the path of the first */
} mdu_point;

/* All zeros is an empty one. */
typedef struct {
    bool changed;
    bool merges_turns; /* paths meet whatever their counts of turns, or they would be too many */
    uint16_t last_point, last_edge;
    mdu_point points[MDU_MAX_POINTS];
    struct {
        uint16_t to, next;
    } edges[MDU_MAX_EDGES];
    uint16_t by_hash[MDU_MAX_POINTS], stack[MDU_MAX_POINTS];
    uint32_t stacked, numbered, next_rank;
} mdu_flow;

/* 0 if there is none, or with `add`, no room. */
uint16_t mdu_flow_point(mdu_flow *flow, uint16_t caller, unsigned p, unsigned pc, bool add);

/* Sets `changed` and is true if the edge is new. There must be room for it. */
bool mdu_flow_link(mdu_flow *flow, uint16_t from, uint16_t to);

/* Whether a point lies in the innermost loop of `other`. */
static inline bool mdu_flow_is_in_loop_of(const mdu_flow *flow, uint16_t at, uint16_t other) {
    const mdu_point *head = &flow->points[flow->points[other].head];
    return head->rank <= flow->points[at].rank && flow->points[at].rank <= head->end_rank;
}

/* Before each pass. */
void mdu_flow_order(mdu_flow *flow);

#endif
