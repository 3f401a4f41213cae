/* The inside of an mdu_verifier: all that its threads share, and only read. */
#ifndef MDU_EMU_VERIFY_VERIFIER_H
#define MDU_EMU_VERIFY_VERIFIER_H

#include "emu/verify/order.h"
#include "emu/verify/stage.h"

enum {
    MDU_MIN_BACKGROUNDS = 64
};

struct mdu_verifier {
    const mdu_contract *contract;
    mdu_verify_options options;
    mdu_diagnostics diagnostics;
    mdu_verify_plan plan;
    mdu_stage stage;
    mdu_order *order;
    uint8_t *constants; /* the lane engine's */
    /* If `where` leaves inputs in only a few blocks, these are they; else the count is 0. */
    uint64_t sparse[MDU_MIN_BACKGROUNDS];
    size_t sparse_count;
    bool interrupted; /* while they were sought */
    struct mdu_replay *replay;
};

void mdu_replay_free(struct mdu_replay *replay);

/* Lets long work ask now and then whether to give up. `stopped` may be NULL. */
typedef struct {
    bool (*stopped)(void *context);
    void *context;
} mdu_poll;

static inline bool mdu_poll_stopped(const mdu_poll *poll) {
    return poll->stopped && poll->stopped(poll->context);
}

/* Tells the user's progress function, if it is time to. False if that ends the run. */
bool mdu_report_progress(const mdu_verify_options *options, uint64_t *due_ns, uint64_t done,
                         uint64_t total);

#endif
