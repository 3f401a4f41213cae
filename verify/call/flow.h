/* Which ways each branch has gone and, for a profile, how often each instruction ran. */
#ifndef MDU_VERIFY_CALL_FLOW_H
#define MDU_VERIFY_CALL_FLOW_H

#include "verify/call/sites.h"

typedef struct {
    uint64_t runs, cycles, taken;
    uint16_t program_counters;
} mdu_flow_counts;

typedef struct {
    bool counts;
    uint32_t count;
    uint16_t addresses[MDU_ADDRESSES]; /* that have been noted, in any order */
    uint8_t ways[MDU_ADDRESSES];       /* MDU_WAY_TAKEN and so on, with MDU_FLOW_NOTED */
    mdu_flow_counts at[];              /* by address, if it `counts` */
} mdu_flow_log;

enum {
    MDU_FLOW_NOTED = 4
};

/* Returns NULL if memory runs out. The caller frees it with free. */
mdu_flow_log *mdu_flow_new(bool counts);

/* Adds all of `from` to `to`, if that is not NULL, and empties `from`. */
void mdu_flow_move(mdu_flow_log *to, mdu_flow_log *from);

/* The return helper and the built-in call helper are no part of the routine. */
static inline bool mdu_flow_covers(const mdu_layout *layout, unsigned p, unsigned pc) {
    return p != layout->return_helper && !mdu_in_helpers(layout, pc);
}

/* `way` is 0 unless it is a conditional branch or skip. */
static inline void mdu_flow_note(mdu_flow_log *flow, unsigned p, uint16_t pc, unsigned way,
                                 uint64_t runs, unsigned cycles) {
    if (!flow->ways[pc])
        flow->addresses[flow->count++] = pc;
    flow->ways[pc] |= (uint8_t)(way | MDU_FLOW_NOTED);
    if (!flow->counts)
        return;
    flow->at[pc].program_counters |= (uint16_t)(runs ? 1U << p : 0);
    flow->at[pc].runs += runs;
    flow->at[pc].cycles += runs * cycles;
    flow->at[pc].taken += way == MDU_WAY_TAKEN ? runs : 0;
}

#endif
