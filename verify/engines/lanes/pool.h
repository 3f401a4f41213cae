/* The columns that slots hold, each with a count of its holders. */
#ifndef MDU_VERIFY_ENGINES_LANES_POOL_H
#define MDU_VERIFY_ENGINES_LANES_POOL_H

#include "verify/engines/lanes/state.h"

void mdu_lanes_init_pool(mdu_lanes *e);

/* Frees every column. */
void mdu_lanes_clear_pool(mdu_lanes *e);

/* For a checking build. `holders` counts the slots and masks that have each value. */
void mdu_lanes_check_pool(const mdu_lanes *e, const uint32_t *holders);

static inline const uint8_t *column_of(const mdu_lanes *e, lane_value value) {
    return is_shared(value) ? e->pool.constants + (size_t)value * MDU_BLOCK
                            : e->pool.columns[value - FIRST_COLUMN];
}

/* Quicker than memcpy and memset, which compilers turn into string instructions at this size. */
static inline void copy_column(const mdu_lanes *e, uint8_t *to, const uint8_t *from) {
    e->ops.logic(to, from, from, MDU_OP_OR);
}

static inline void clear_column(const mdu_lanes *e, uint8_t *column) {
    copy_column(e, column, column_of(e, 0));
}

/* A column may change only until something holds it. */
static inline uint8_t *changeable_column(mdu_lanes *e, lane_value value) {
    MDU_ASSERT(!is_shared(value) && !e->pool.references[value]);
    return e->pool.columns[value - FIRST_COLUMN];
}

/* Nothing refers to it yet: put it in a slot, or discard it. */
static inline uint8_t *new_column(mdu_lanes *e, lane_value *value) {
    *value =
        e->pool.free_count ? e->pool.free[--e->pool.free_count] : (lane_value)e->pool.next_value++;
    MDU_ASSERT(*value < MAX_VALUES);
    e->pool.references[*value] = 0;
    return changeable_column(e, *value);
}

static inline void discard(mdu_lanes *e, lane_value value) {
    MDU_ASSERT(!is_shared(value) && !e->pool.references[value]);
    e->pool.free[e->pool.free_count++] = value;
}

static inline bool columns_left(const mdu_lanes *e, unsigned columns) {
    return e->pool.next_value - e->pool.free_count + columns <= MAX_VALUES;
}

/* The counts of shared bytes mean nothing. Keeping them saves a branch. */
static inline lane_value hold(mdu_lanes *e, lane_value value) {
    e->pool.references[value]++;
    return value;
}

static inline void release(mdu_lanes *e, lane_value value) {
    MDU_ASSERT(is_shared(value) || e->pool.references[value]);
    if (!--e->pool.references[value] && !is_shared(value))
        discard(e, value);
}

static inline void put(mdu_lanes *e, lane_value *slot, lane_value value) {
    lane_value old = *slot;
    *slot = hold(e, value);
    release(e, old);
}

/* For a column that may be new, once it has been looked at. */
static inline void discard_if_new(mdu_lanes *e, lane_value value) {
    if (!is_shared(value) && !e->pool.references[value])
        discard(e, value);
}

static inline void put_byte(mdu_lanes *e, lane_group *g, unsigned slot, lane_byte byte) {
    put(e, &g->slot[slot], byte.value);
    g->marks[slot] = byte.marks;
}

static inline mdu_flag flag_of(const mdu_lanes *e, const lane_group *g) {
    return (mdu_flag){column_of(e, g->slot[MDU_CELL_DF]), g->df_shift};
}

static inline bool any_lane_differs(mdu_lanes *e, const uint8_t *mask, lane_value a, lane_value b) {
    return a != b &&
           (is_shared(a | b) || e->ops.any_differ(mask, column_of(e, a), column_of(e, b)));
}

#endif
