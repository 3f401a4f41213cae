/*
 * The verifier, with its setting up and checking, against the bare interpreter. It runs a stretch
 * from the middle of a whole run, whose blocks come from all over the space of inputs.
 */
#include "bench/emulator.h"

#include <stdio.h>

enum {
    STRETCH = 1 << 23
};

typedef struct {
    mdu_verifier *by_threads[3];
    uint64_t inputs;
} verifiers;

static void run_with(const bench_machine *machine, unsigned threads) {
    const verifiers *all = machine->ours;
    mdu_tally tally;
    if (mdu_verifier_run(all->by_threads[threads], &tally, (uint64_t)1 << 31, all->inputs) ||
        tally.failures || tally.inputs < all->inputs / 2)
        bench_fail("%s does not pass", machine->routine->name);
}

static void one_thread(void *machine) {
    run_with(machine, 1);
}

static void two_threads(void *machine) {
    run_with(machine, 2);
}

static void time_routine(bench_machine *machine, verifiers *all, const char *tier) {
    const bench_routine *routine = machine->routine;
    all->inputs = bench_only_checks() ? 1 << 16 : STRETCH;
    bench_case work = {.tier = tier,
                       .headline = routine == bench_routines,
                       .elements = (size_t)all->inputs,
                       .context = machine,
                       .ours = one_thread,
                       .key = "interpret",
                       .peer_elements = BENCH_CALLS};
    snprintf(work.name, sizeof work.name, "verify %s", routine->name);
    bench_run(&work);
    if (routine != bench_routines || tier != bench_tiers()[0])
        return;
    all->inputs *= 4;
    work = (bench_case){.name = "verify on two threads",
                        .tier = tier,
                        .wall_clock = true,
                        .elements = (size_t)all->inputs,
                        .context = machine,
                        .ours = two_threads,
                        .easier = {.label = "one thread", .run = one_thread}};
    bench_run(&work);
}

void bench_verify(void) {
    static bench_machine machine;
    for (const bench_routine *routine = bench_routines; routine->name; routine++) {
        mdu_image *image = bench_load_routine(&machine, routine);
        mdu_contracts *contracts;
        verifiers all = {0};
        machine.ours = &all;
        mdu_status status = mdu_contracts_new(&contracts, image, NULL, NULL, NULL);
        for (unsigned threads = 1; threads <= 2 && !status; threads++) {
            mdu_verify_options options = {.board.units = routine->units, .threads = threads};
            status = mdu_verifier_new(&all.by_threads[threads], contracts, 0, &options, NULL);
        }
        if (status)
            bench_fail("%s: %s", routine->name, mdu_status_message(status));
        for (const char *const *tier = bench_tiers(); *tier; tier++)
            time_routine(&machine, &all, *tier);
        machine.ours = NULL;
        mdu_verifier_free(all.by_threads[1]);
        mdu_verifier_free(all.by_threads[2]);
        mdu_contracts_free(contracts);
        mdu_image_free(image);
    }
}
