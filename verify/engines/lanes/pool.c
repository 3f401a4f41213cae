#include "verify/engines/lanes/pool.h"

#include "base/os/threads.h"

/* A column of each byte. */
static _Alignas(64) uint8_t constants[FIRST_COLUMN][MDU_BLOCK];

static void fill_constants(void) {
    for (int byte = 0; byte < FIRST_COLUMN; byte++)
        memset(constants[byte], byte, MDU_BLOCK);
}

void mdu_lanes_init_pool(mdu_lanes *e) {
    static mdu_once once = MDU_ONCE_INIT;
    mdu_run_once(&once, fill_constants);
    e->pool.constants = constants[0];
}

void mdu_lanes_clear_pool(mdu_lanes *e) {
    e->pool.free_count = 0;
    e->pool.next_value = FIRST_COLUMN;
}

/* The set-up holds some columns too, so a count may be greater than the slots' share of it. */
void mdu_lanes_check_pool(const mdu_lanes *e, const uint32_t *holders) {
    const lane_pool *pool = &e->pool;
    bool is_free[MAX_VALUES] = {false};
    MDU_ASSERT(pool->next_value <= MAX_VALUES);
    for (unsigned i = 0; i < pool->free_count; i++) {
        lane_value value = pool->free[i];
        MDU_ASSERT(!is_shared(value) && value < pool->next_value && !is_free[value]);
        is_free[value] = true;
    }
    for (unsigned value = FIRST_COLUMN; value < MAX_VALUES; value++)
        MDU_ASSERT(!holders[value] || (value < pool->next_value && !is_free[value] &&
                                       pool->references[value] >= holders[value]));
}
