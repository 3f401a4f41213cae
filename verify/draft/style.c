/* Finds how a routine is called: the walk says how it may leave, and calls show whether it does. */
#include "emu/disasm/walk.h"
#include "verify/draft/routine.h"

#include <stdlib.h>

enum {
    TRIALS = 6,
    MOST_EXITS = 4,
    LINES_SIZE = 96,
    IDL = 0x00
};

/* A routine that runs into memory that nothing has set has gone astray, and is stopped there. */
static uint8_t stop_outside_code(void *context, uint16_t address, uint8_t byte) {
    const mdu_scalar *scalar = context;
    const mdu_layout *layout = &scalar->task->layout;
    unsigned folded = address & layout->address_mask;
    bool is_set = layout->known[folded] || scalar->machine.stored[folded];
    return is_set || address != scalar->machine.cpu.at ? byte : IDL;
}

/* Most calls must come back to one place. */
static bool returns(mdu_routine *r, const char *call) {
    if (mdu_routine_open(r, call, NULL)) {
        mdu_routine_close(r);
        return false;
    }
    mdu_scalar *scalar = mdu_routine_scalar(r);
    scalar->machine.on_read = stop_outside_code;
    scalar->machine.read_context = scalar;
    unsigned good = 0, bad = 0;
    for (unsigned trial = 0; mdu_routine_has_budget(r) && good < TRIALS / 2 && bad <= good + 1;
         trial++) {
        int passed = mdu_routine_try(r, trial, NULL, 0);
        if (passed >= 0 && !good)
            r->inline_count = (unsigned)passed;
        ++*(passed == (int)r->inline_count ? &good : &bad);
    }
    scalar->machine.on_read = NULL;
    if (good < TRIALS / 2)
        mdu_routine_close(r);
    return r->verifier;
}

/* With the image's own helpers that lie nearest, if it has any. */
static bool returns_by_scrt(mdu_routine *r) {
    const mdu_draft_job *job = r->job;
    const mdu_helper_pair *nearest = NULL;
    for (const mdu_helper_pair *pair = job->helpers; pair < job->helpers + job->helper_count;
         pair++)
        if (!nearest || abs(pair->call - r->entry) < abs(nearest->call - r->entry))
            nearest = pair;
    char lines[LINES_SIZE];
    int length = snprintf(lines, sizeof lines, "%s", job->has_call ? "" : "call    scrt\n");
    if (nearest)
        snprintf(lines + length, sizeof lines - (size_t)length,
                 "set     R4 = 0x%04X\nset     R5 = 0x%04X\n", nearest->call, nearest->ret);
    return returns(r, lines);
}

/* The code does not show its program counter. It is R3 if that is free, or else the highest. */
static unsigned guess_counter(unsigned taken) {
    unsigned n = taken >> 3 & 1 ? 15 : 3;
    while (n > 3 && taken >> n & 1)
        n--;
    return n;
}

static bool returns_otherwise(mdu_routine *r, const mdu_walk *walk) {
    char lines[LINES_SIZE];
    for (unsigned n = 0; n < 16; n++) {
        snprintf(lines, sizeof lines, "call    scal R%X\n", n);
        if (walk->links >> n & 1 && returns(r, lines))
            return true;
    }
    snprintf(lines, sizeof lines, "call    mark R%X\n", guess_counter(walk->named | 1U << 3));
    if (walk->has_return && returns(r, lines))
        return true;
    /* Data that are taken for code have many ways out, and a routine has few. */
    if (r->job->is_search && __builtin_popcount(walk->exits) > MOST_EXITS)
        return false;
    for (unsigned n = 0; n < 16; n++) {
        snprintf(lines, sizeof lines, "call    sep R%X R%X\n", guess_counter(walk->named | 1U << n),
                 n);
        bool is_scrt_call = n == 4 && (r->job->helper_count || walk->exits >> 5 & 1);
        if (walk->exits >> n & 1 && n != 5 && !is_scrt_call && returns(r, lines))
            return true;
    }
    return false;
}

bool mdu_find_call_style(mdu_routine *r) {
    if (r->job->has_call)
        return r->job->may_add_helpers ? returns_by_scrt(r) : returns(r, "");
    mdu_walk *walk = calloc(1, sizeof *walk);
    if (!walk) {
        r->status = MDU_ERR_MEMORY;
        return false;
    }
    walk->image = r->job->image;
    walk->cpu = r->job->cpu;
    mdu_walk_from(walk, r->entry, 3);
    /* The walk cannot see behind a computed jump, which only a search takes on trust. */
    bool may_be_scrt = walk->exits >> 5 & 1 || !r->job->is_search;
    bool found = (may_be_scrt && returns_by_scrt(r)) || returns_otherwise(r, walk);
    free(walk);
    return found;
}
