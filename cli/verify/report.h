/*
 * One contract's report. It is built once, from a run (describe.c) or from shards (read_shard.c and
 * merge.c), and then written by one of the functions in print.h.
 */
#ifndef MDU_CLI_VERIFY_REPORT_H
#define MDU_CLI_VERIFY_REPORT_H

#include "base/arena.h"
#include "base/extremes.h"
#include "cli/run/trace.h"

#include <mdu/verify.h>

typedef struct {
    size_t count;
    const mdu_value *items;
} verify_values;

/* An mdu_call that outlives its replay. */
typedef struct {
    mdu_call_outcome outcome;
    verify_values inputs, outputs;
    const char *text, *file; /* NULL as in mdu_call */
    uint64_t line;
    verify_values compared; /* none, or what it got and what was expected */
    verify_values lets;     /* that the line reads */
    const char *message;
    run_source source;  /* of the instruction that the message names first */
    const char *given;  /* NULL for one that has an index */
    const mdu_why *why; /* NULL without --why */
    size_t why_count;
} verify_call;

/* Inputs that the lanes left to the scalar engine. */
typedef struct {
    const char *reason;
    uint64_t inputs;
} verify_slow;

typedef struct {
    const char *name;
    mdu_extremes ranks;  /* a shard has its own number for both indices */
    verify_values at[2]; /* the inputs that give the least and the greatest */
} verify_measure;

/* The strings are only for a profile. */
typedef struct {
    mdu_instruction found;
    const char *text;  /* empty if the image does not hold it */
    const char *label; /* NULL if it has none */
    run_source source;
} verify_instruction;

typedef struct {
    const verify_instruction *entry;
    uint64_t cycles; /* without those of what it calls */
} verify_subroutine;

#define VERIFY_LIST(type)                                                                          \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, room;                                                                        \
    }

/* All zeros is an empty one. */
typedef struct {
    const char *program; /* NULL for a shard of an earlier release */
    uint64_t programs;   /* that the command names; 0 may stand for 1 */
    mdu_verify_plan plan;
    uint64_t seed;
    bool keep_going;
    uint64_t shard, shards;       /* 0 unless it is a part of a run */
    uint64_t contract, contracts; /* which of the run's contracts it is, from 1 */
    bool is_single; /* of --only or --given; its call is calls[0], even if it passed */
    bool is_given;
    const char *command;    /* replays an input once `--only INDEX` is added */
    const mdu_proof *proof; /* NULL without --prove */
    mdu_tally tally;
    verify_values at[2];                   /* the inputs of the best and the worst call */
    verify_call calls[MDU_TALLY_FAILURES]; /* for tally.failed_at */
    size_t calls_left_off;                 /* since Ctrl-C left no time to replay them */
    size_t code_bytes;                     /* only for a summary or a shard; 0 if unknown */
    verify_call known; /* a failure that a `known` line allows, if it has a `given` */
    verify_measure *measures;
    size_t measure_count;
    struct {
        const char *name; /* NULL without --against */
        uint16_t entry;
        mdu_timing timing;
    } against;
    VERIFY_LIST(mdu_warning) warnings;    /* by kind and message */
    VERIFY_LIST(const char *) hints;      /* sorted; shown only without a failure */
    VERIFY_LIST(verify_slow) slow;        /* by reason */
    VERIFY_LIST(mdu_broken_line) broken;  /* in their order */
    VERIFY_LIST(verify_instruction) flow; /* by address; without a profile, only branches */
    const verify_subroutine *subroutines; /* see subroutines.h */
    size_t subroutine_count;
    bool has_flow, has_profile;
    mdu_arena memory;
    bool out_of_memory; /* so a part is missing; whoever builds the report looks at the end */
} verify_report;

#define VERIFY_MAX_INDICES ((uint64_t)1 << 53)
#define VERIFY_MAX_SHARDS 1000000

/* Shards are runs of indices, as equal as can be. This is where the one after `shard` begins. */
static inline uint64_t verify_shard_end(uint64_t indices, uint64_t shard, uint64_t shards) {
    return indices / shards * shard + indices % shards * shard / shards;
}

/* Memory that lasts until verify_report_free. Without any, they give NULL and "". */
void *verify_allocate(verify_report *report, size_t size);
const char *verify_copy(verify_report *report, const char *text); /* NULL stays NULL */
void verify_report_free(verify_report *report);                   /* and leaves it empty */

/* Each sorts an item into its list, or adds its counts to its like. They copy no string. */
void verify_add_warning(verify_report *report, mdu_warning warning);
void verify_add_hint(verify_report *report, const char *hint);
void verify_add_slow(verify_report *report, verify_slow slow);
void verify_add_broken(verify_report *report, mdu_broken_line line);
void verify_add_instruction(verify_report *report, verify_instruction instruction);

static inline size_t verify_report_call_count(const verify_report *report) {
    uint64_t failures = report->tally.failures;
    return (failures < MDU_TALLY_FAILURES ? (size_t)failures : MDU_TALLY_FAILURES) -
           report->calls_left_off;
}

/* Whether its one failure lies outside the order of inputs. */
static inline bool verify_failed_beyond(const mdu_tally *tally) {
    return tally->failures && tally->failed_at[0] >= MDU_NO_INDEX;
}

/* Whether inputs were run and counted, as they are unless the solver had the last word. */
static inline bool verify_report_ran(const verify_report *report) {
    return !report->proof || report->proof->outcome == MDU_PROOF_RAN;
}

static inline bool verify_report_has_cycle_bounds(const verify_report *report) {
    return report->proof && report->proof->outcome == MDU_PROOF_PROVED_RESULTS;
}

static inline bool verify_report_is_proved(const verify_report *report) {
    return verify_report_has_cycle_bounds(report) ||
           (report->proof && report->proof->outcome == MDU_PROOF_PROVED);
}

static inline bool verify_report_is_undecided(const verify_report *report) {
    return report->proof && report->proof->outcome == MDU_PROOF_UNDECIDED;
}

/* Whether the cycles are those of a whole run, and not of one that a failure has cut short. */
static inline bool verify_has_timing(const verify_report *report) {
    return report->tally.calls && (!report->tally.failures || report->keep_going);
}

static inline bool verify_went_one_way(const verify_instruction *at) {
    return at->found.ways == MDU_WAY_TAKEN || at->found.ways == MDU_WAY_NOT_TAKEN;
}

/* Whether the run covered all its inputs, and each returned, so that its flow is exact. */
bool verify_flow_is_exact(const verify_report *report);

/* Whether a report shows it as a real or as text, and not as an integer. */
bool verify_value_is_typed(const mdu_value *value);
bool verify_any_is_typed(verify_values values);

enum {
    VERIFY_UNDECIDED = 3 /* an exit status */
};

/* The exit status of a report that was not interrupted. */
int verify_report_status(const verify_report *report, bool strict);

/* "pass", "fail", "interrupted" or "undecided". */
const char *verify_verdict_name(const verify_report *report);

/* "expect", "no-return" and so on. */
const char *verify_reason_name(mdu_call_outcome outcome);

/* "R7", "RA.0" and so on, for the bits of `changed` from *bit on; NULL after the last. */
#define VERIFY_CELL_NAME_SIZE 8
const char *verify_next_changed(char name[VERIFY_CELL_NAME_SIZE], uint64_t changed, unsigned *bit);

#endif
