/* What must hold whenever the lanes turn from one group to another. */
#include "verify/engines/lanes/memory.h"

#ifdef MDU_CHECK_INVARIANTS
#undef NDEBUG
#include <assert.h>

/* The set-up holds some columns too, so a count may be greater than the slots' share of it. */
static void check_columns(const mdu_lanes *e) {
    uint32_t holders[MAX_VALUES] = {0};
    bool is_free[MAX_VALUES] = {false};
    for (const lane_group *g = e->groups; g < e->groups + e->groups_used; g++) {
        holders[g->live ? g->mask : 0]++;
        for (unsigned slot = 0; g->live && slot < e->slot_count; slot++)
            holders[g->slot[slot]]++;
    }
    assert(e->next_value <= MAX_VALUES && !e->held_count);
    for (unsigned i = 0; i < e->free_count; i++) {
        assert(!is_shared(e->free[i]) && e->free[i] < e->next_value && !is_free[e->free[i]]);
        is_free[e->free[i]] = true;
    }
    for (unsigned value = FIRST_COLUMN; value < MAX_VALUES; value++)
        assert(!holders[value] || (value < e->next_value && !is_free[value] &&
                                   e->references[value] >= holders[value]));
}

/* No lane is in two groups, or in one and decided already. */
static void check_groups(const mdu_lanes *e) {
    _Alignas(64) uint8_t taken[MDU_BLOCK];
    unsigned live = 0;
    e->ops.logic(taken, e->failed.any ? e->failed.lane : column_of(e, 0),
                 e->undecided.any ? e->undecided.lane : column_of(e, 0), MDU_OP_OR);
    for (const lane_group *g = e->groups; g < e->groups + e->groups_used; g++) {
        if (!g->live)
            continue;
        const uint8_t *mask = column_of(e, g->mask);
        assert(e->ops.count_mask(mask) && !e->ops.any_differ(mask, taken, column_of(e, 0)));
        assert(!is_shared(g->slot[MDU_CELL_DF]) || (g->slot[MDU_CELL_DF] <= 1 && !g->df_shift));
        e->ops.logic(taken, taken, mask, MDU_OP_OR);
        live++;
    }
    assert(live == e->waiting_count + (e->now != NULL) + (e->done != NULL));
    assert(live + e->spare_count == e->groups_used);
    for (unsigned i = 0; i < e->waiting_count; i++)
        assert(e->waiting[i]->order == order_of(e, e->waiting[i]) &&
               (!i || e->waiting[i - 1]->order >= e->waiting[i]->order));
}

static void check_memory(const mdu_lanes *e) {
    for (unsigned slot = e->first_memory_slot; slot < e->slot_count; slot++) {
        lane_address address = e->slot_address[slot];
        assert(base_of(address) < e->base_count && mdu_lanes_slot_at(e, address) == slot);
        assert(!mdu_lanes_any_page(e, address, e->page_plain));
    }
}
#endif

void mdu_lanes_check_invariants(const mdu_lanes *e) {
    (void)e;
#ifdef MDU_CHECK_INVARIANTS
    check_columns(e);
    check_groups(e);
    check_memory(e);
#endif
}
