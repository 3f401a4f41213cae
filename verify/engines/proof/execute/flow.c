/* The order is Bourdoncle's weak topological one, made from its end. */
#include "verify/engines/proof/execute/flow.h"

#include "base/check.h"
#include "base/mix.h"

#define ORDERED UINT32_MAX /* a point's number, once it has its rank */

uint16_t mdu_flow_point(mdu_flow *flow, uint16_t caller, unsigned p, unsigned pc, bool add) {
    uint16_t *chain = &flow->by_hash[mdu_mix32((uint32_t)caller << 4 | p, pc) % MDU_MAX_POINTS];
    for (uint16_t at = *chain; at; at = flow->points[at].same_hash) {
        const mdu_point *point = &flow->points[at];
        if (point->caller == caller && point->p == p && point->pc == pc)
            return at;
    }
    if (!add || flow->last_point == MDU_MAX_POINTS - 1)
        return 0;
    flow->points[++flow->last_point] =
        (mdu_point){.caller = caller,
                    .pc = (uint16_t)pc,
                    .p = (uint8_t)p,
                    .calls = (uint8_t)(flow->points[caller].calls + 1),
                    .same_hash = *chain};
    return *chain = flow->last_point;
}

bool mdu_flow_link(mdu_flow *flow, uint16_t from, uint16_t to) {
    for (uint16_t edge = flow->points[from].first_edge; edge; edge = flow->edges[edge].next)
        if (flow->edges[edge].to == to)
            return false;
    MDU_ASSERT(flow->last_edge < MDU_MAX_EDGES - 1);
    flow->edges[++flow->last_edge].to = to;
    flow->edges[flow->last_edge].next = flow->points[from].first_edge;
    flow->points[from].first_edge = flow->last_edge;
    return flow->changed = true;
}

/*
 * Of the loop that lies on the stack from `entry` up. If it has one way out, its turns are counted
 * there, so that is where paths must wait for each other, however they came in or went round.
 */
static uint16_t head_of_loop(const mdu_flow *flow, uint16_t entry) {
    uint16_t way_out = 0;
    for (uint32_t i = flow->stacked; i == flow->stacked || flow->stack[i] != entry;) {
        uint16_t at = flow->stack[--i];
        for (uint16_t edge = flow->points[at].first_edge; edge; edge = flow->edges[edge].next) {
            if (flow->points[flow->edges[edge].to].number != ORDERED)
                continue;
            if (way_out && way_out != at)
                return entry;
            way_out = at;
        }
    }
    return way_out ? way_out : entry;
}

/* Returns the least number that the point leads back to. */
static uint32_t visit(mdu_flow *flow, uint16_t at, uint16_t outer_head) {
    mdu_point *point = &flow->points[at];
    uint32_t head = point->number = ++flow->numbered;
    bool is_in_loop = false;
    flow->stack[flow->stacked++] = at;
    for (uint16_t edge = point->first_edge; edge; edge = flow->edges[edge].next) {
        uint16_t to = flow->edges[edge].to;
        uint32_t least =
            flow->points[to].number ? flow->points[to].number : visit(flow, to, outer_head);
        is_in_loop |= least <= head;
        head = least < head ? least : head;
    }
    if (head != point->number)
        return head;
    uint16_t first = head_of_loop(flow, at);
    point = &flow->points[first];
    do
        flow->points[flow->stack[--flow->stacked]].number = 0;
    while (flow->stack[flow->stacked] != at);
    point->number = ORDERED;
    point->loops = (uint16_t)(flow->points[outer_head].loops + is_in_loop);
    point->head = is_in_loop ? first : outer_head;
    point->end_rank = (uint16_t)flow->next_rank--;
    for (uint16_t edge = point->first_edge; is_in_loop && edge; edge = flow->edges[edge].next)
        if (!flow->points[flow->edges[edge].to].number)
            visit(flow, flow->edges[edge].to, first);
    point->rank = (uint16_t)flow->next_rank--;
    return head;
}

void mdu_flow_order(mdu_flow *flow) {
    for (mdu_point *point = flow->points; point <= flow->points + flow->last_point; point++)
        point->number = point->visits = point->path = 0;
    flow->changed = false;
    flow->numbered = 0;
    flow->next_rank = 2 * MDU_MAX_POINTS;
    visit(flow, 0, 0);
    MDU_ASSERT(!flow->stacked);
}
