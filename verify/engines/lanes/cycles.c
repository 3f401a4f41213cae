#include "verify/engines/lanes/cycles.h"

#include "verify/call/tally.h"

/* A lane's own cycles are the sum of three counts: in bytes while they fit, then in 16 bits and 64.
 */
struct lane_cycles {
    unsigned recent_bound;
    unsigned extra_bound; /* of a lane's `extra` and `recent` together */
    bool spilled;         /* if not, `spill` is stale */
    _Alignas(64) uint8_t recent[MDU_BLOCK];
    uint16_t extra[MDU_BLOCK];
    uint64_t spill[MDU_BLOCK], totals[MDU_BLOCK];
    uint8_t late[MDU_BLOCK];
};

bool mdu_lanes_init_cycles(mdu_lanes *e) {
    return (e->cycles = take_aligned(&e->arena, sizeof *e->cycles));
}

static void move_recent_to_extra(const mdu_lanes *e, struct lane_cycles *c) {
    if (c->recent_bound)
        e->ops.move_cycles(c->extra, c->recent);
    c->recent_bound = 0;
}

void mdu_lanes_clear_cycles(mdu_lanes *e) {
    struct lane_cycles *c = e->cycles;
    move_recent_to_extra(e, c);
    if (c->extra_bound)
        memset(c->extra, 0, sizeof c->extra);
    c->extra_bound = 0;
    c->spilled = false;
}

void mdu_lanes_delay(mdu_lanes *e, const uint8_t *mask, uint64_t cycles) {
    struct lane_cycles *c = e->cycles;
    if (c->recent_bound + cycles > UINT8_MAX || c->extra_bound + cycles >= UINT16_MAX)
        move_recent_to_extra(e, c);
    if (c->extra_bound + cycles < UINT16_MAX) {
        c->extra_bound += (unsigned)cycles;
        if (cycles <= UINT8_MAX) {
            e->ops.add_few_cycles(c->recent, mask, (uint8_t)cycles);
            c->recent_bound += (unsigned)cycles;
        } else {
            e->ops.add_cycles(c->extra, mask, (uint16_t)cycles);
        }
        return;
    }
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        c->spill[i] = (c->spilled ? c->spill[i] : 0) + c->extra[i] + (mask[i] ? cycles : 0);
        c->extra[i] = 0;
    }
    c->spilled = true;
    c->extra_bound = 0;
}

const uint64_t *mdu_lanes_list_cycles(mdu_lanes *e, const lane_group *g) {
    struct lane_cycles *c = e->cycles;
    uint64_t shared = g->time.cycles;
    move_recent_to_extra(e, c);
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
        c->totals[lane] = shared + c->extra[lane];
    for (unsigned lane = 0; c->spilled && lane < MDU_BLOCK; lane++)
        c->totals[lane] += c->spill[lane];
    return c->totals;
}

static const uint8_t *tally_one_by_one(mdu_lanes *e, const lane_group *g, const uint8_t *mask) {
    const uint64_t *cycles = mdu_lanes_list_cycles(e, g);
    uint8_t *late = e->cycles->late, any = 0;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        any |= late[lane] = cycles[lane] > e->task->contract->limit ? mask[lane] : 0;
        if (mask[lane] && !late[lane])
            mdu_tally_call(e->batch.tally, e->batch.block * MDU_BLOCK + lane, cycles[lane]);
    }
    return any ? late : NULL;
}

/* The first index with these extra cycles, unless the tally has an earlier one that will stand. */
static uint64_t first_with(const mdu_lanes *e, const uint8_t *mask, unsigned extra, bool may_win) {
    unsigned lane = 0;
    while (may_win && !(mask[lane] && e->cycles->extra[lane] == extra))
        lane++;
    return may_win ? e->batch.block * MDU_BLOCK + lane : UINT64_MAX;
}

static void tally_together(mdu_lanes *e, const lane_group *g, const uint8_t *mask, unsigned count) {
    mdu_tally *tally = e->batch.tally;
    _Alignas(64) uint16_t masked[MDU_BLOCK];
    mdu_summary extra = {0};
    if (e->cycles->extra_bound)
        e->ops.summarize(&extra, masked, mask, e->cycles->extra);
    uint64_t min = g->time.cycles + extra.min, max = g->time.cycles + extra.max,
             first = e->batch.block * MDU_BLOCK;
    mdu_timing timing = {count, g->time.cycles * count + extra.sum, min, max, 0, 0};
    timing.min_at = first_with(e, mask, extra.min,
                               !tally->calls || min < tally->min_cycles || tally->min_at >= first);
    timing.max_at = first_with(e, mask, extra.max,
                               !tally->calls || max > tally->max_cycles || tally->max_at >= first);
    mdu_tally_time(tally, &timing);

    unsigned counted = 0;
    uint64_t width = (uint64_t)1 << tally->bin_shift;
    for (uint64_t edge = (min | (width - 1)) + 1; edge <= max; edge += width) {
        unsigned below = e->ops.count_below(masked, (uint16_t)(edge - g->time.cycles));
        *mdu_tally_bin(tally, edge - 1) += below - counted;
        counted = below;
    }
    *mdu_tally_bin(tally, max) += count - counted;
}

const uint8_t *mdu_lanes_tally_cycles(mdu_lanes *e, const lane_group *g, const uint8_t *mask,
                                      unsigned count) {
    struct lane_cycles *c = e->cycles;
    move_recent_to_extra(e, c);
    if (c->spilled || g->time.cycles + c->extra_bound > e->task->contract->limit)
        return tally_one_by_one(e, g, mask);
    if (count)
        tally_together(e, g, mask, count);
    return NULL;
}
