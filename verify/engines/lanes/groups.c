#include "verify/engines/lanes/memory.h"

lane_group *mdu_lanes_new_group(mdu_lanes *e) {
    if (e->spare_count)
        return e->spare[--e->spare_count];
    return e->groups_used < MAX_GROUPS ? &e->groups[e->groups_used++] : NULL;
}

void mdu_lanes_add_to_set(mdu_lanes *e, lane_set *set, const uint8_t *mask) {
    if (set->any)
        e->ops.logic(set->lane, set->lane, mask, MDU_OP_OR);
    else
        copy_column(e, set->lane, mask);
    set->any = true;
}

void mdu_lanes_leave_undecided(mdu_lanes *e, const uint8_t *lanes, mdu_slow_reason reason) {
    if (!e->undecided.any)
        e->reason = reason;
    mdu_lanes_add_to_set(e, &e->undecided, lanes);
}

/* The last notice is for any site, if there are too many. */
void mdu_lanes_notice(mdu_lanes *e, mdu_site site, const uint8_t *lanes, mdu_marks marks) {
    if ((site != MDU_SITES && !mdu_watches(e->watch, site)) || !e->ops.count_mask(lanes))
        return;
    if (marks & MDU_BLURRED)
        e->apart |= (uint64_t)1 << (mdu_marks_home(marks) - 1) % 64;
    unsigned i = 0;
    while (i < e->notice_count && i < MAX_NOTICES - 1 && e->notices[i].site != site)
        i++;
    mdu_notice *notice = &e->notices[i];
    e->ops.logic(notice->lanes, lanes, i < e->notice_count ? notice->lanes : lanes, MDU_OP_OR);
    notice->site = i < MAX_NOTICES - 1 ? site : MDU_SITES;
    e->notice_count += i == e->notice_count;
}

/* The first slot from `i` on in which either group has a column, or in which they differ. */
static inline unsigned next_busy(const lane_group *a, const lane_group *b, unsigned i,
                                 unsigned count) {
    for (; i + 4 <= count; i += 4) {
        uint64_t own, theirs;
        memcpy(&own, a->slot + i, sizeof own);
        memcpy(&theirs, b->slot + i, sizeof theirs);
        if ((own ^ theirs) | (own & 0xFF00FF00FF00FF00U))
            break;
    }
    while (i < count && a->slot[i] == b->slot[i] && is_shared(a->slot[i]))
        i++;
    return i;
}

#define EACH_BUSY_SLOT(a, b, count)                                                                \
    for (unsigned i = 0; (i = next_busy(a, b, i, count)) < (count); i++)

static void retire(mdu_lanes *e, lane_group *g) {
    release(e, g->mask);
    g->live = false;
    e->spare[e->spare_count++] = g;
}

void mdu_lanes_end(mdu_lanes *e, lane_group *g) {
    EACH_BUSY_SLOT(g, g, e->slot_count) release(e, g->slot[i]);
    retire(e, g);
    if (g == e->now)
        e->now = NULL;
}

void mdu_lanes_fail(mdu_lanes *e, lane_group *g) {
    mdu_lanes_add_to_set(e, &e->failed, column_of(e, g->mask));
    e->decided += e->ops.count_mask(column_of(e, g->mask));
    mdu_lanes_end(e, g);
}

void mdu_lanes_give_up(mdu_lanes *e, lane_group *g, mdu_slow_reason reason) {
    mdu_lanes_leave_undecided(e, column_of(e, g->mask), reason);
    mdu_lanes_end(e, g);
}

static lane_group *copy_group(mdu_lanes *e, const lane_group *g, lane_value mask) {
    lane_group *copy = mdu_lanes_new_group(e);
    if (!copy) {
        mdu_lanes_leave_undecided(e, column_of(e, mask), MDU_SLOW_PATHS);
        discard(e, mask);
        return NULL;
    }
    unsigned slots = e->slot_count;
    memcpy(copy, g, offsetof(lane_group, slot) + slots * sizeof *g->slot);
    memcpy(copy->marks, g->marks, slots * sizeof *g->marks);
    if (e->task->options.board.units)
        copy->wiring = g->wiring;
    EACH_BUSY_SLOT(g, g, slots) e->references[g->slot[i]]++;
    e->references[copy->mask = mask]++;
    return copy;
}

lane_group *mdu_lanes_split(mdu_lanes *e, bool *answer, lane_value value, uint8_t bits,
                            uint8_t equal, bool stay) {
    lane_group *g = e->now;
    lane_value yes, no;
    uint8_t *yes_lanes = new_column(e, &yes), *no_lanes = new_column(e, &no);
    unsigned found =
        e->ops.split(yes_lanes, no_lanes, column_of(e, g->mask), column_of(e, value), bits, equal);
    if (found != (MDU_SOME_YES | MDU_SOME_NO)) {
        discard(e, no);
        discard(e, yes);
        *answer = found == MDU_SOME_YES;
        return NULL;
    }
    *answer = stay;
    put(e, &g->mask, stay ? yes : no);
    return copy_group(e, g, stay ? no : yes);
}

/*
 * Lanes that part and meet many times an instruction are slower than the scalar engine, which takes
 * about as long for a block's machine cycle as 64 blends that miss the cache.
 */
static bool parts_too_often(const mdu_lanes *e) {
    return e->blends > 64 * (e->now->time.cycles + 128);
}

lane_value mdu_lanes_make_shared(mdu_lanes *e, lane_value value) {
    lane_group *g = e->now;
    const uint8_t *mask = column_of(e, g->mask), *first = memchr(mask, 0xFF, MDU_BLOCK);
    uint8_t byte = column_of(e, value)[first - mask];
    if ((e->committed || parts_too_often(e)) &&
        e->ops.any_differ(mask, column_of(e, value), column_of(e, byte))) {
        give_up(e, e->committed ? MDU_SLOW_MID_INSTRUCTION : MDU_SLOW_PATHS);
        return 0;
    }
    bool answer;
    lane_group *rest = mdu_lanes_split(e, &answer, value, 0xFF, byte, true);
    for (unsigned i = 0; i < e->slot_count; i++)
        if (g->slot[i] == value && i != MDU_CELL_DF)
            put(e, &g->slot[i], byte);
    if (rest) {
        if (e->fetched)
            move_register(rest, rest->p, e->at);
        mdu_lanes_wait(e, rest);
    }
    return byte;
}

void mdu_lanes_gather_cycles(mdu_lanes *e) {
    if (e->recent_bound)
        e->ops.move_cycles(e->extra, e->recent);
    e->recent_bound = 0;
}

/* A lane's own cycles are kept in bytes while they fit, then in 16 bits, and then in 64. */
static void delay(mdu_lanes *e, lane_value lanes, uint64_t cycles) {
    const uint8_t *mask = column_of(e, lanes);
    if (e->recent_bound + cycles > UINT8_MAX || e->extra_bound + cycles >= UINT16_MAX)
        mdu_lanes_gather_cycles(e);
    if (e->extra_bound + cycles < UINT16_MAX) {
        e->extra_bound += (unsigned)cycles;
        if (cycles <= UINT8_MAX) {
            e->ops.add_few_cycles(e->recent, mask, (uint8_t)cycles);
            e->recent_bound += (unsigned)cycles;
        } else {
            e->ops.add_cycles(e->extra, mask, (uint16_t)cycles);
        }
        return;
    }
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        e->spill[i] = (e->spilled ? e->spill[i] : 0) + e->extra[i] + (mask[i] ? cycles : 0);
        e->extra[i] = 0;
    }
    e->spilled = true;
    e->extra_bound = 0;
}

static void merge_flags(mdu_lanes *e, lane_group *g, lane_group *other) {
    lane_value *df = &g->slot[MDU_CELL_DF], value;
    if (*df == other->slot[MDU_CELL_DF] && g->df_shift == other->df_shift)
        return;
    uint8_t *blended = new_column(e, &value);
    e->ops.blend_flags(blended, column_of(e, g->mask), flag_of(e, g), flag_of(e, other));
    put(e, df, value);
    put(e, &other->slot[MDU_CELL_DF], value);
    g->df_shift = 0;
}

static void merge_marks(const mdu_lanes *e, lane_group *g, const lane_group *other) {
    if (!memcmp(g->marks, other->marks, e->slot_count * sizeof *g->marks))
        return;
    for (unsigned i = 0; i < e->slot_count; i++)
        if (g->marks[i] != other->marks[i])
            g->marks[i] = blurred(e, i, g->marks[i], other->marks[i]);
}

static mdu_marks essence(const mdu_lanes *e, mdu_marks marks) {
    mdu_marks counted = marks & MDU_BLURRED ? MDU_UNSURE | MDU_EXPOSED : ~(mdu_marks)MDU_STORED;
    return marks & (counted | (e->stores_apart ? MDU_STORED : 0));
}

bool mdu_lanes_marks_agree(const mdu_lanes *e, const lane_group *a, const lane_group *b) {
    for (unsigned i = 0; e->apart && i < e->slot_count; i++)
        if (e->apart >> (i < e->first_memory_slot ? i : SLOT_ANY_MEMORY) & 1 &&
            essence(e, a->marks[i]) != essence(e, b->marks[i]))
            return false;
    return true;
}

void mdu_lanes_merge(mdu_lanes *e, lane_group *g, lane_group *other) {
    unsigned slots = e->slot_count;
    if (!columns_left(e, slots + COLUMNS_PER_STEP)) {
        mdu_lanes_give_up(e, other, MDU_SLOW_MEMORY);
        return;
    }
    if (g->time.cycles != other->time.cycles) {
        const lane_group *late = g->time.cycles > other->time.cycles ? g : other;
        uint64_t least = late == g ? other->time.cycles : g->time.cycles;
        delay(e, late->mask, late->time.cycles - least);
        g->time.cycles = g->wiring.cycle = least;
    }
    merge_flags(e, g, other);
    merge_marks(e, g, other);
    const uint8_t *mask = column_of(e, g->mask);
    lane_value value;
    EACH_BUSY_SLOT(g, other, slots) {
        lane_value own = g->slot[i], theirs = other->slot[i];
        if (own != theirs) {
            e->ops.blend(new_column(e, &value), mask, column_of(e, own), column_of(e, theirs));
            put(e, &g->slot[i], value);
            e->blends++;
        }
        release(e, theirs);
    }
    e->ops.logic(new_column(e, &value), mask, column_of(e, other->mask), MDU_OP_OR);
    put(e, &g->mask, value);
    e->blends++;
    retire(e, other);
}

/* Their order is the same, and so is R(P). */
static bool can_merge(const mdu_lanes *e, lane_group *a, lane_group *b) {
    return a->order && a->inside && b->inside && a->p == b->p &&
           a->slot[MDU_CELL_IE] == b->slot[MDU_CELL_IE] && a->time.tail == b->time.tail &&
           a->slot[MDU_CELL_X] == b->slot[MDU_CELL_X] && !a->time.cycles == !b->time.cycles &&
           (!e->task->options.board.units || mdu_lanes_chips_agree(a, b)) &&
           (!e->apart || mdu_lanes_marks_agree(e, a, b));
}

/* Whether the group's next instruction is a GLO, GHI or LDI, so that D needs no blending. */
static bool loses_d(const mdu_lanes *e, const lane_group *g) {
    uint16_t pc = register_of(g, g->p);
    if (!e->page_plain[pc >> 8] || mdu_layout_is_back(e->layout, g->p, pc))
        return false;
    uint8_t opcode = e->layout->bytes[pc];
    return (opcode & 0xE0) == 0x80 || opcode == 0xF8;
}

void mdu_lanes_wait(mdu_lanes *e, lane_group *g) {
    g->order = order_of(e, g);
    unsigned at = e->waiting_count;
    for (; at && e->waiting[at - 1]->order <= g->order; at--) {
        if (e->waiting[at - 1]->order == g->order && can_merge(e, e->waiting[at - 1], g)) {
            if (loses_d(e, g))
                put_byte(e, g, MDU_CELL_D, byte_in(e->waiting[at - 1], MDU_CELL_D));
            mdu_lanes_merge(e, e->waiting[at - 1], g);
            return;
        }
    }
    for (unsigned i = e->waiting_count++; i > at; i--)
        e->waiting[i] = e->waiting[i - 1];
    e->waiting[at] = g;
}
