/*
 * Looks for a value of unset state that breaks the contract, for one input.
 *
 * The tracker says which unset bits reach each site, and the lanes run all their values. Another
 * value may take another path, on which more unset state is read; the search then goes on from it.
 * That, and any set of more than 16 bits, is done as far as an allowance of work lasts. The work is
 * counted in cycles and not in seconds, so that the result is the same on any machine.
 */
#include "verify/run/search.h"
#include "base/mix.h"
#include "base/report.h"
#include "verify/call/comparison.h"
#include "verify/engines/lanes/lanes.h"

#include <stdlib.h>

enum {
    WHOLE_BITS = 16,
    PATTERNS = 4096, /* that are tried on more bits than those */
    MAX_PIECES = 8,  /* of those bits, each of which is tried whole */
    MAX_DEPTH = 6,
    MAX_SETS = 96,
    /* Every one of so few values is followed, unless the calls are long. */
    FEW_VALUES = 256,
    SHORT_CALL = 10000,
    /* Work is cycles on the scalar engine, which take about as long as this many on the lanes. */
    LANES_SPEED = 16,
    CYCLES_TO_SET_UP = 200,
    WORK_FOR_ALL = 200000000,
    WORK_FOR_ONE = WORK_FOR_ALL / 8
};

/* Some bits of some cells, in the cells' order. A setting's value is its bits. */
typedef struct {
    unsigned count, bits;
    mdu_setting cells[MDU_MAX_ORIGINS];
} bit_set;

typedef struct {
    mdu_given call;
    uint64_t cycles;
    unsigned use_count, lead_count;
    bit_set sets[MDU_MAX_USES], joined, piece;
    uint32_t leads[FEW_VALUES]; /* the values to go on from */
} level;

struct mdu_search {
    mdu_verifier *verifier;
    void *lanes;
    mdu_watch watch;
    uint64_t work, allowance; /* what has been done so far, and where this input's share ends */
    unsigned seen_count, tried_count;
    mdu_site seen[MAX_SETS * MDU_MAX_USES];
    struct {
        mdu_site site;
        bit_set set;
    } tried[MAX_SETS];
    level levels[MAX_DEPTH + 1];
    mdu_variants variants;
    uint8_t columns[MDU_MAX_ORIGINS][MDU_BLOCK];
};

mdu_search *mdu_search_new(mdu_verifier *verifier) {
    mdu_search *s = calloc(1, sizeof *s);
    if (s)
        s->lanes = mdu_lane_engine.create(&verifier->task, &s->watch, mdu_verifier_poll(verifier));
    if (!s || !s->lanes) {
        free(s);
        mdu_out_of_memory(&verifier->diagnostics);
        return NULL;
    }
    s->verifier = verifier;
    s->watch.ignored = ~MDU_UNSET_KINDS;
    return s;
}

void mdu_search_free(mdu_search *search) {
    mdu_lane_engine.destroy(search->lanes);
    free(search);
}

static unsigned bits_of(const bit_set *set, uint32_t cell) {
    for (unsigned i = 0; i < set->count; i++)
        if (set->cells[i].cell == cell)
            return set->cells[i].value;
    return 0;
}

static void add_bits(bit_set *set, uint32_t cell, unsigned bits) {
    unsigned at = 0, old = bits_of(set, cell);
    if (!bits || (!old && set->count == MDU_MAX_ORIGINS))
        return;
    while (at < set->count && set->cells[at].cell < cell)
        at++;
    if (!old)
        memmove(set->cells + at + 1, set->cells + at, (set->count++ - at) * sizeof *set->cells);
    set->cells[at] = (mdu_setting){cell, (uint8_t)(old | bits)};
    set->bits += (unsigned)__builtin_popcount(bits & ~old);
}

static void add_set(bit_set *set, const bit_set *more) {
    for (unsigned i = 0; i < more->count; i++)
        add_bits(set, more->cells[i].cell, more->cells[i].value);
}

static bool is_part_of(const bit_set *part, const bit_set *set) {
    for (unsigned i = 0; i < part->count; i++)
        if (part->cells[i].value & ~bits_of(set, part->cells[i].cell))
            return false;
    return true;
}

/* A cell's byte in value number `value`. `first` is how many bits of the set come before it. */
static uint8_t byte_in(const bit_set *set, unsigned i, unsigned first, uint8_t base,
                       uint32_t value) {
    unsigned bits = set->cells[i].value, byte = 0;
    if (set->bits > WHOLE_BITS) { /* all zeros, all ones, and then each byte either or at random */
        uint64_t random = mdu_mix(value, i);
        byte = value < 2         ? 0 - value
               : random >> 8 & 1 ? (unsigned)random
                                 : 0 - (unsigned)(random & 1);
    } else if (bits == 0xFF) {
        byte = value >> first;
    } else {
        for (unsigned bit = 1; bit < 0x100; bit <<= 1)
            byte |= bits & bit && value >> first++ & 1 ? bit : 0;
    }
    return (uint8_t)((byte & bits) | (base & ~bits));
}

static uint32_t count_values(const bit_set *set) {
    return set->bits > WHOLE_BITS ? PATTERNS : 1U << set->bits;
}

/* The call has a setting for each cell of the set. */
static void take_value(mdu_given *call, const bit_set *set, uint32_t value) {
    for (unsigned i = 0, first = 0; i < set->count; i++) {
        uint8_t *byte = &call->settings[mdu_given_find(call, set->cells[i].cell)].value;
        *byte = byte_in(set, i, first, *byte, value);
        first += (unsigned)__builtin_popcount(set->cells[i].value);
    }
}

static void fill_columns(mdu_search *s, const mdu_given *call, const bit_set *set, uint32_t start) {
    s->variants = (mdu_variants){.given = call};
    for (unsigned i = 0, first = 0; i < set->count; i++) {
        unsigned at = mdu_given_find(call, set->cells[i].cell);
        s->variants.columns[at] = s->columns[i];
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            s->columns[i][lane] = byte_in(set, i, first, call->settings[at].value, start + lane);
        first += (unsigned)__builtin_popcount(set->cells[i].value);
    }
}

static void add_lead(level *l, uint32_t value) {
    for (unsigned i = 0; i < l->lead_count; i++)
        if (l->leads[i] == value)
            return;
    if (l->lead_count < FEW_VALUES)
        l->leads[l->lead_count++] = value;
}

static bool fails(mdu_search *s, const level *l, const bit_set *set, uint32_t value) {
    mdu_verifier *v = s->verifier;
    v->found = l->call;
    take_value(&v->found, set, value);
    return mdu_scalar_call_given(v->scalar, &v->found, (mdu_call_options){0}) &&
           mdu_scalar_failed(v->scalar);
}

/* Runs every value. Its leads are those that reach new sites, and the quickest and the slowest. */
static bool any_value_fails(mdu_search *s, level *l, const bit_set *set) {
    _Alignas(64) uint8_t wanted[MDU_BLOCK] = {0};
    uint32_t values = count_values(set);
    mdu_poll poll = mdu_verifier_poll(s->verifier);
    mdu_tally tally = {0};
    memset(wanted, 0xFF, values < MDU_BLOCK ? values : MDU_BLOCK);
    l->lead_count = 0;
    for (uint32_t start = 0; start < values; start += MDU_BLOCK) {
        mdu_batch_result result;
        mdu_batch batch = {.block = start / MDU_BLOCK, .wanted = wanted, .tally = &tally};
        fill_columns(s, &l->call, set, start);
        if (mdu_poll_stopped(&poll) ||
            !mdu_lanes_run_variants(s->lanes, &result, &batch, &s->variants))
            return false;
        for (unsigned lane = 0; (result.failed || result.undecided) && lane < MDU_BLOCK; lane++) {
            bool has_failed = result.failed && result.failed[lane]; /* the run confirms it */
            if ((has_failed || (result.undecided && result.undecided[lane])) &&
                !mdu_poll_stopped(&poll) && (fails(s, l, set, start + lane) || has_failed))
                return true;
        }
        for (const mdu_notice *n = result.notices; n < result.notices + result.notice_count; n++)
            add_lead(l, start + (uint32_t)((const uint8_t *)memchr(n->lanes, 0xFF, MDU_BLOCK) -
                                           n->lanes));
    }
    s->work += tally.total_cycles / LANES_SPEED;
    for (uint32_t value = 0;
         values <= FEW_VALUES && tally.max_cycles < SHORT_CALL && value < values; value++)
        add_lead(l, value);
    add_lead(l, (uint32_t)tally.min_at);
    add_lead(l, (uint32_t)tally.max_at);
    return false;
}

static bool explore(mdu_search *s, unsigned depth, const bit_set *varied);

static bool can_afford(const mdu_search *s, const level *l, const bit_set *set) {
    return s->work + count_values(set) * l->cycles / LANES_SPEED <= s->allowance;
}

/* A set that the call itself has at a site is always tried, if it can be tried whole. */
static bool try_set(mdu_search *s, unsigned depth, const bit_set *set) {
    mdu_verifier *v = s->verifier;
    level *l = &s->levels[depth];
    if ((depth || set->bits > WHOLE_BITS || set == &l->piece) && !can_afford(s, l, set))
        return false;
    for (unsigned i = 0; i < set->count; i++)
        if (!mdu_given_set(&l->call, set->cells[i].cell,
                           mdu_scalar_byte_before(v->scalar, &l->call, set->cells[i].cell)))
            return false;
    if (any_value_fails(s, l, set))
        return true;
    for (unsigned i = 0;
         depth < MAX_DEPTH && i < l->lead_count && s->work < s->allowance && !v->stopped; i++) {
        l[1].call = l->call;
        take_value(&l[1].call, set, l->leads[i]);
        if (explore(s, depth + 1, set))
            return true;
    }
    return false;
}

/* Too many bits: patterns on them all, and then each register or pair of bytes whole. */
static bool try_in_pieces(mdu_search *s, unsigned depth, const bit_set *set) {
    bit_set *piece = &s->levels[depth].piece;
    if (try_set(s, depth, set))
        return true;
    for (unsigned i = 0, pieces = 0; i < set->count && pieces < MAX_PIECES; pieces++) {
        piece->count = piece->bits = 0;
        for (; i < set->count; i++) {
            const mdu_setting *next = &set->cells[i];
            bool is_pair =
                i + 1 < set->count && next->cell < MDU_CELL_D && next[1].cell == (next->cell ^ 1);
            unsigned bits = next->value | (is_pair ? (unsigned)next[1].value << 8 : 0);
            if (piece->bits + (unsigned)__builtin_popcount(bits) > WHOLE_BITS)
                break;
            add_bits(piece, next->cell, next->value);
        }
        if (try_set(s, depth, piece))
            return true;
    }
    return false;
}

/* True the first time that these bits reach this site. */
static bool is_new(mdu_search *s, mdu_site site, const bit_set *set) {
    for (unsigned i = 0; i < s->tried_count; i++)
        if (s->tried[i].site == site && is_part_of(set, &s->tried[i].set))
            return false;
    if (s->tried_count == MAX_SETS)
        return false;
    s->tried[s->tried_count].site = site;
    s->tried[s->tried_count++].set = *set;
    return true;
}

/* Lists the sets of bits that reach the call's sites, but for those that have been tried. */
static void list_sets(mdu_search *s, level *l, const bit_set *varied) {
    const mdu_sources *sources = s->verifier->sources;
    uint8_t bits[MDU_MAX_ORIGINS];
    l->use_count = 0;
    for (const mdu_use *use = sources->uses; use < sources->uses + sources->use_count; use++) {
        if (mdu_watches(&s->watch, use->site) && s->seen_count < MAX_SETS * MDU_MAX_USES)
            s->watch.inputs[s->seen[s->seen_count++] = use->site] = MDU_INPUTS_PER_SITE;
        bit_set *set = &l->sets[l->use_count];
        set->count = set->bits = 0;
        mdu_bits_to_search(bits, sources, use);
        for (unsigned n = 0; n < sources->origin_count; n++)
            if (mdu_either_leaves_unset(&s->verifier->task, sources->origins[n].cell))
                add_bits(set, sources->origins[n].cell, bits[n]);
        bool is_covered = varied->bits <= WHOLE_BITS && is_part_of(set, varied);
        l->use_count += set->count && !is_covered && is_new(s, use->site, set);
    }
}

/* `varied` is the set of which the level's call has one value. */
static bool explore(mdu_search *s, unsigned depth, const bit_set *varied) {
    mdu_verifier *v = s->verifier;
    level *l = &s->levels[depth];
    mdu_call_options options = {.sources = v->sources, .without_reference = true};
    if (!mdu_scalar_trace_sources(v->scalar, &l->call, options, MDU_MAX_ORIGINS))
        return false;
    l->cycles = v->scalar->result.cycles;
    s->work += (l->cycles + CYCLES_TO_SET_UP) * (v->sources->first / MDU_ORIGINS_PER_PASS) * 3;
    list_sets(s, l, varied);
    l->joined = *varied;
    for (unsigned i = 0; i < l->use_count; i++)
        add_set(&l->joined, &l->sets[i]);
    if (l->joined.bits <= WHOLE_BITS)
        return l->use_count && try_set(s, depth, &l->joined);
    for (unsigned i = 0; i < l->use_count; i++) {
        const bit_set *set = &l->sets[i];
        bool is_covered = false;
        for (unsigned other = 0; other < l->use_count; other++)
            is_covered |= other != i && l->sets[other].bits <= WHOLE_BITS &&
                          is_part_of(set, &l->sets[other]) &&
                          (other < i || l->sets[other].bits > set->bits);
        if (!is_covered && (set->bits > WHOLE_BITS ? try_in_pieces : try_set)(s, depth, set))
            return true;
    }
    return l->use_count > 1 && try_set(s, depth, &l->joined);
}

bool mdu_search_finds_failure(mdu_search *s, const mdu_given *call) {
    static const bit_set none;
    while (s->seen_count)
        s->watch.inputs[s->seen[--s->seen_count]] = 0;
    s->tried_count = 0;
    s->allowance = s->work + WORK_FOR_ONE < WORK_FOR_ALL ? s->work + WORK_FOR_ONE : WORK_FOR_ALL;
    s->levels->call = *call;
    s->verifier->found_index = 0;
    return explore(s, 0, &none);
}
