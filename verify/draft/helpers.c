/*
 * Finds an image's own SCRT helpers, for R4, R5 and R6. A helper rests behind the SEP 3 that it
 * ends with, so each such address is tried in both roles.
 */
#include "verify/draft/routine.h"

#include <stdlib.h>

enum {
    SEP_3 = 0xD3,
    MOST_STEPS = 64,
    TARGET = 0x2468,
    OLD_LINK = 0x1357,
    /* Within the one page of RAM. */
    STACK_AT = 0x80,
    INLINE_AT = 0xC0
};

typedef struct {
    const mdu_image *image;
    mdu_cpu cpu;
    uint8_t page[MDU_CPU_PAGE];
} bench;

static bool may_rest_at(const mdu_image *image, uint32_t address) {
    return image->origin[address - 1] && image->origin[address] &&
           image->bytes[address - 1] == SEP_3;
}

/* Whether it hands over to R3, and rests where it began. */
static bool run_helper(bench *b, unsigned n, uint16_t address) {
    mdu_cpu_state *state = &b->cpu.state;
    mdu_stop stop = MDU_STOP_LIMIT;
    state->r[n] = address;
    state->p = (uint8_t)n;
    for (unsigned steps = 0; steps < MOST_STEPS && state->p == n && !stop; steps++)
        mdu_cpu_execute_one(&b->cpu, &stop);
    return state->p == 3 && state->r[n] == address;
}

static uint16_t ram_for(uint16_t call) {
    return (call ^ 0x8000) & 0xFF00;
}

static bool calls(bench *b, uint16_t call) {
    uint16_t ram = ram_for(call);
    mdu_cpu_map(&b->cpu, 0, b->image->bytes, NULL, MDU_ADDRESSES);
    mdu_cpu_map(&b->cpu, ram, b->page, b->page, sizeof b->page);
    memset(b->page, 0, sizeof b->page);
    b->page[INLINE_AT] = TARGET >> 8;
    b->page[INLINE_AT + 1] = TARGET & 0xFF;
    b->cpu.state =
        (mdu_cpu_state){.r = {[2] = ram + STACK_AT, [3] = ram + INLINE_AT, [6] = OLD_LINK}, .x = 2};
    return run_helper(b, 4, call) && b->cpu.state.r[3] == TARGET &&
           b->cpu.state.r[6] == ram + INLINE_AT + 2;
}

static bool returns(bench *b, mdu_helper_pair pair) {
    const uint16_t *r = b->cpu.state.r, ram = ram_for(pair.call);
    return calls(b, pair.call) && run_helper(b, 5, pair.ret) && r[2] == ram + STACK_AT &&
           r[3] == ram + INLINE_AT + 2 && r[6] == OLD_LINK;
}

/* The return helper that goes with a call helper lies near it. */
static bool find_return(bench *b, mdu_helper_pair *pair) {
    for (int distance = 1; distance < 2 * MDU_CPU_PAGE; distance++) {
        for (int side = 1; side >= -1; side -= 2) {
            int address = pair->call + side * distance;
            pair->ret = (uint16_t)address;
            if (address > 0 && address <= UINT16_MAX && may_rest_at(b->image, pair->ret) &&
                returns(b, *pair))
                return true;
        }
    }
    return false;
}

bool mdu_find_helpers(mdu_draft_job *job) {
    bench *b = calloc(1, sizeof *b);
    if (!b)
        return false;
    b->image = job->image;
    mdu_cpu_init(&b->cpu, job->cpu);
    for (uint32_t at = 1; at < MDU_ADDRESSES && job->helper_count < MDU_MAX_HELPER_PAIRS; at++) {
        mdu_helper_pair *pair = &job->helpers[job->helper_count];
        pair->call = (uint16_t)at;
        job->helper_count +=
            may_rest_at(job->image, at) && calls(b, pair->call) && find_return(b, pair);
    }
    free(b);
    return true;
}
