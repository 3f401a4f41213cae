#include "verify/engines/lanes/groups.h"

#include "verify/engines/lanes/chips.h"
#include "verify/engines/lanes/cycles.h"
#include "verify/engines/lanes/outcome.h"

enum {
    MAX_GROUPS = 288
};

struct lane_queue {
    uint64_t apart;    /* the slots in whose marks groups must agree to meet */
    bool stores_apart; /* and in the bytes that they have stored to: a text's end decides those */
    uint64_t blends;
    lane_group *returned;
    unsigned waiting_count, spare_count, used;
    lane_group *waiting[MAX_GROUPS], *spare[MAX_GROUPS]; /* the next to run is the last */
    lane_group all[MAX_GROUPS];
};

bool mdu_lanes_init_groups(mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    struct lane_queue *q = e->groups.queue = take_aligned(&e->arena, sizeof *q);
    if (!q)
        return false;
    for (const mdu_clause *out = contract->outs; out; out = out->next)
        q->stores_apart |= contract->writes_line && out->place.ends_with_text;
    q->apart = (uint64_t)q->stores_apart << SLOT_ANY_MEMORY;
    return true;
}

static lane_group *new_group(struct lane_queue *q) {
    if (q->spare_count)
        return q->spare[--q->spare_count];
    return q->used < MAX_GROUPS ? &q->all[q->used++] : NULL;
}

lane_group *mdu_lanes_first_group(mdu_lanes *e) {
    struct lane_queue *q = e->groups.queue;
    q->waiting_count = q->spare_count = q->used = 0;
    q->returned = NULL;
    q->blends = 0;
    e->groups.next_order = NONE_WAITING;
    return e->groups.now = new_group(q);
}

lane_group *mdu_lanes_all_groups(const mdu_lanes *e, unsigned *count) {
    *count = e->groups.queue->used;
    return e->groups.queue->all;
}

void mdu_lanes_keep_apart(mdu_lanes *e, unsigned slot) {
    e->groups.queue->apart |= (uint64_t)1 << slot;
}

bool mdu_lanes_is_kept_apart(const mdu_lanes *e, unsigned slot) {
    return e->groups.queue->apart >> slot & 1;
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
    struct lane_queue *q = e->groups.queue;
    MDU_ASSERT(g->live);
    release(e, g->mask);
    g->live = false;
    q->spare[q->spare_count++] = g;
}

void mdu_lanes_end(mdu_lanes *e, lane_group *g) {
    EACH_BUSY_SLOT(g, g, e->slots.count) release(e, g->slot[i]);
    retire(e, g);
    if (g == e->groups.now)
        e->groups.now = NULL;
}

void mdu_lanes_fail(mdu_lanes *e, lane_group *g) {
    const uint8_t *mask = column_of(e, g->mask);
    mdu_lanes_decide(e, e->ops.count_mask(mask), mask);
    mdu_lanes_end(e, g);
}

void mdu_lanes_give_up(mdu_lanes *e, lane_group *g, mdu_slow_reason reason) {
    mdu_lanes_leave_undecided(e, column_of(e, g->mask), reason);
    mdu_lanes_end(e, g);
}

static lane_group *copy_group(mdu_lanes *e, const lane_group *g, lane_value mask) {
    lane_group *copy = new_group(e->groups.queue);
    if (!copy) {
        mdu_lanes_leave_undecided(e, column_of(e, mask), MDU_SLOW_PATHS);
        discard(e, mask);
        return NULL;
    }
    unsigned slots = e->slots.count;
    memcpy(copy, g, offsetof(lane_group, slot) + slots * sizeof *g->slot);
    memcpy(copy->marks, g->marks, slots * sizeof *g->marks);
    if (e->task->options.board.units)
        copy->wiring = g->wiring;
    EACH_BUSY_SLOT(g, g, slots) hold(e, g->slot[i]);
    copy->mask = hold(e, mask);
    return copy;
}

lane_group *mdu_lanes_split(mdu_lanes *e, bool *answer, lane_value value, uint8_t bits,
                            uint8_t equal, bool stay) {
    lane_group *g = e->groups.now;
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
    return e->groups.queue->blends > 64 * (e->groups.now->time.cycles + 128);
}

lane_value mdu_lanes_make_shared(mdu_lanes *e, lane_value value) {
    lane_group *g = e->groups.now;
    const uint8_t *mask = column_of(e, g->mask), *first = memchr(mask, 0xFF, MDU_BLOCK);
    uint8_t byte = column_of(e, value)[first - mask];
    if ((e->step.committed || parts_too_often(e)) &&
        e->ops.any_differ(mask, column_of(e, value), column_of(e, byte))) {
        give_up(e, e->step.committed ? MDU_SLOW_MID_INSTRUCTION : MDU_SLOW_PATHS);
        return 0;
    }
    bool answer;
    lane_group *rest = mdu_lanes_split(e, &answer, value, 0xFF, byte, true);
    for (unsigned i = 0; i < e->slots.count; i++)
        if (g->slot[i] == value && i != MDU_CELL_DF)
            put(e, &g->slot[i], byte);
    if (rest) {
        if (e->step.fetched)
            move_register(rest, rest->p, e->step.at);
        mdu_lanes_wait(e, rest);
    }
    return byte;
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
    if (!memcmp(g->marks, other->marks, e->slots.count * sizeof *g->marks))
        return;
    for (unsigned i = 0; i < e->slots.count; i++)
        if (g->marks[i] != other->marks[i])
            g->marks[i] = united_marks(e, i, g->marks[i], other->marks[i]);
}

static mdu_marks marks_that_count(const struct lane_queue *q, mdu_marks marks) {
    mdu_marks counted =
        marks & MDU_UNITED ? MDU_UNSURE | MDU_EXPOSED | MDU_SAVED_LINK : ~(mdu_marks)MDU_STORED;
    return marks & (counted | (q->stores_apart ? MDU_STORED : 0));
}

static bool marks_agree(const mdu_lanes *e, const lane_group *a, const lane_group *b) {
    const struct lane_queue *q = e->groups.queue;
    for (unsigned i = 0; q->apart && i < e->slots.count; i++)
        if (q->apart >> (i < e->slots.first ? i : SLOT_ANY_MEMORY) & 1 &&
            marks_that_count(q, a->marks[i]) != marks_that_count(q, b->marks[i]))
            return false;
    return true;
}

/* Into `g`, which then stands for both; `other` is gone. */
static void merge(mdu_lanes *e, lane_group *g, lane_group *other) {
    unsigned slots = e->slots.count, blends = 0;
    if (!columns_left(e, slots + COLUMNS_PER_STEP)) {
        mdu_lanes_give_up(e, other, MDU_SLOW_MEMORY);
        return;
    }
    if (g->time.cycles != other->time.cycles) {
        const lane_group *late = g->time.cycles > other->time.cycles ? g : other;
        uint64_t least = late == g ? other->time.cycles : g->time.cycles;
        mdu_lanes_delay(e, column_of(e, late->mask), late->time.cycles - least);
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
            blends++;
        }
        release(e, theirs);
    }
    e->ops.logic(new_column(e, &value), mask, column_of(e, other->mask), MDU_OP_OR);
    put(e, &g->mask, value);
    e->groups.queue->blends += blends + 1;
    retire(e, other);
}

/* Their order is the same, and so is R(P). */
static bool can_merge(const mdu_lanes *e, lane_group *a, lane_group *b) {
    return a->order && a->inside && b->inside && a->p == b->p &&
           a->slot[MDU_CELL_IE] == b->slot[MDU_CELL_IE] && a->time.tail == b->time.tail &&
           a->slot[MDU_CELL_X] == b->slot[MDU_CELL_X] && !a->time.cycles == !b->time.cycles &&
           (!e->task->options.board.units || mdu_lanes_chips_agree(a, b)) &&
           (!e->groups.queue->apart || marks_agree(e, a, b));
}

/* Whether the group's next instruction is a GLO, GHI or LDI, so that D needs no blending. */
static bool loses_d(const mdu_lanes *e, const lane_group *g) {
    uint16_t pc = register_of(g, g->p);
    if (!e->slots.page_plain[pc >> 8] || mdu_layout_is_back(e->layout, g->p, pc))
        return false;
    uint8_t opcode = e->layout->bytes[pc];
    return (opcode & 0xE0) == 0x80 || opcode == 0xF8;
}

static void note_next_order(mdu_lanes *e, const struct lane_queue *q) {
    e->groups.next_order =
        q->waiting_count ? q->waiting[q->waiting_count - 1]->order : NONE_WAITING;
}

void mdu_lanes_wait(mdu_lanes *e, lane_group *g) {
    struct lane_queue *q = e->groups.queue;
    g->order = order_of(e, g);
    unsigned at = q->waiting_count;
    for (; at && q->waiting[at - 1]->order <= g->order; at--) {
        if (q->waiting[at - 1]->order == g->order && can_merge(e, q->waiting[at - 1], g)) {
            if (loses_d(e, g))
                put_byte(e, g, MDU_CELL_D, byte_in(q->waiting[at - 1], MDU_CELL_D));
            merge(e, q->waiting[at - 1], g);
            return;
        }
    }
    for (unsigned i = q->waiting_count++; i > at; i--)
        q->waiting[i] = q->waiting[i - 1];
    q->waiting[at] = g;
    note_next_order(e, q);
}

lane_group *mdu_lanes_next_group(mdu_lanes *e) {
    struct lane_queue *q = e->groups.queue;
    if (e->groups.now)
        mdu_lanes_wait(e, e->groups.now);
    e->groups.now = q->waiting_count ? q->waiting[--q->waiting_count] : NULL;
    note_next_order(e, q);
    return e->groups.now;
}

lane_group *mdu_lanes_set_aside(mdu_lanes *e) {
    struct lane_queue *q = e->groups.queue;
    lane_group *g = e->groups.now, *earlier = q->returned;
    e->groups.now = NULL;
    if (earlier && marks_agree(e, earlier, g)) {
        merge(e, earlier, g);
        return NULL;
    }
    q->returned = g;
    return earlier;
}

lane_group *mdu_lanes_returned(const mdu_lanes *e) {
    return e->groups.queue->returned;
}

/* No lane is in two groups, or in one and decided already. */
void mdu_lanes_check_groups(const mdu_lanes *e) {
    const struct lane_queue *q = e->groups.queue;
    mdu_batch_result so_far = mdu_lanes_outcome(e);
    const uint8_t *none = column_of(e, 0);
    _Alignas(64) uint8_t taken[MDU_BLOCK];
    uint32_t holders[MAX_VALUES] = {0};
    unsigned live = 0;
    e->ops.logic(taken, so_far.failed ? so_far.failed : none,
                 so_far.undecided ? so_far.undecided : none, MDU_OP_OR);
    for (const lane_group *g = q->all; g < q->all + q->used; g++) {
        if (!g->live)
            continue;
        const uint8_t *mask = column_of(e, g->mask);
        MDU_ASSERT(e->ops.count_mask(mask) && !e->ops.any_differ(mask, taken, none));
        MDU_ASSERT(!is_shared(g->slot[MDU_CELL_DF]) || (g->slot[MDU_CELL_DF] <= 1 && !g->df_shift));
        e->ops.logic(taken, taken, mask, MDU_OP_OR);
        holders[g->mask]++;
        for (unsigned slot = 0; slot < e->slots.count; slot++)
            holders[g->slot[slot]]++;
        live++;
    }
    MDU_ASSERT(live == q->waiting_count + (e->groups.now != NULL) + (q->returned != NULL));
    MDU_ASSERT(live + q->spare_count == q->used);
    for (unsigned i = 0; i < q->waiting_count; i++)
        MDU_ASSERT(q->waiting[i]->order == order_of(e, q->waiting[i]) &&
                   (!i || q->waiting[i - 1]->order >= q->waiting[i]->order));
    mdu_lanes_check_pool(e, holders);
}
