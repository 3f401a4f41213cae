#include "verify/call/flow.h"

#include <stdlib.h>

mdu_flow_log *mdu_flow_new(bool counts) {
    mdu_flow_log *flow = calloc(1, sizeof *flow + (counts ? MDU_ADDRESSES * sizeof *flow->at : 0));
    if (flow)
        flow->counts = counts;
    return flow;
}

void mdu_flow_move(mdu_flow_log *to, mdu_flow_log *from) {
    while (from->count) {
        uint16_t pc = from->addresses[--from->count];
        if (to)
            mdu_flow_note(to, 0, pc, from->ways[pc], 0, 0);
        if (to && to->counts && from->counts) {
            to->at[pc].program_counters |= from->at[pc].program_counters;
            to->at[pc].runs += from->at[pc].runs;
            to->at[pc].cycles += from->at[pc].cycles;
            to->at[pc].taken += from->at[pc].taken;
        }
        from->ways[pc] = 0;
        if (from->counts)
            from->at[pc] = (mdu_flow_counts){0};
    }
}
