#include "cli/verify/merge.h"

#include "base/array.h"
#include "cli/text.h"
#include "cli/verify/subroutines.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool add_shard(verify_merger *merger, const json_value *object, const char *name,
                      uint64_t line) {
    if (!MDU_ARRAY_RESERVE(merger->shards, merger->room, merger->count + 1))
        return cli_refuse("out of memory");
    verify_shard *shard = &merger->shards[merger->count++];
    *shard = (verify_shard){.file = name, .line = line};
    return verify_read_shard(shard, object);
}

bool verify_merger_read(verify_merger *merger, json_reader *reader, int descriptor,
                        const char *name) {
    json_begin(reader, descriptor, name);
    size_t before = merger->count;
    const json_value *object;
    uint64_t line;
    bool able = true;
    while (able && (able = json_next(reader, &object, &line)) && object)
        able = add_shard(merger, object, name, line);
    if (able && merger->count == before)
        return cli_refuse_at(name, 0, "the file holds no report; did its shard finish?");
    return able;
}

static int order_of(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

/* Repeats are sorted too, so that a message does not depend on the C library. */
static int by_position(const void *first, const void *second) {
    const verify_shard *a = first, *b = second;
    int order = order_of(a->report.contract, b->report.contract);
    order = order ? order : order_of(a->report.shard, b->report.shard);
    order = order ? order : strcmp(a->file, b->file);
    return order ? order : order_of(a->line, b->line);
}

static bool same_plan(const mdu_verify_plan *a, const mdu_verify_plan *b) {
    return a->fingerprint == b->fingerprint && a->entry == b->entry &&
           a->exhaustive == b->exhaustive && a->indices == b->indices &&
           a->backgrounds == b->backgrounds && a->stack == b->stack && a->caller == b->caller &&
           a->helpers == b->helpers;
}

/* What shows that two reports are of different runs, or NULL. */
static const char *difference(const verify_report *a, const verify_report *b) {
    if (a->shards != b->shards)
        return "count of shards";
    if (a->contracts != b->contracts)
        return "count of contracts";
    if (a->seed != b->seed)
        return "seed";
    if (a->keep_going != b->keep_going ||
        (a->contract == b->contract && a->plan.board.clock_hz != b->plan.board.clock_hz))
        return "--keep-going or --clock";
    if (a->contract == b->contract && !same_plan(&a->plan, &b->plan))
        return "fingerprint (of the program, the contract and the options)";
    return NULL;
}

static bool of_one_run(const verify_merger *merger) {
    for (size_t i = 1; i < merger->count; i++) {
        const verify_shard *shard = &merger->shards[i], *other = shard - 1;
        const verify_report *report = &shard->report;
        const char *differs = difference(report, &other->report);
        if (differs)
            return cli_refuse_at(shard->file, shard->line,
                                 "shard %" PRIu64 "/%" PRIu64 " is of another run than %s:%" PRIu64
                                 ": the %s differs",
                                 report->shard, report->shards, other->file, other->line, differs);
        if (report->contract == other->report.contract && report->shard == other->report.shard)
            return cli_refuse_at(
                shard->file, shard->line,
                "shard %" PRIu64 "/%" PRIu64 " of %.60s is repeated: %s:%" PRIu64 " has it too",
                report->shard, report->shards, report->plan.name, other->file, other->line);
    }
    return true;
}

/* The shards are sorted, and all differ. */
static bool complete(const verify_merger *merger) {
    uint64_t shards = merger->shards->report.shards, contracts = merger->shards->report.contracts;
    uint64_t missing = shards * contracts - merger->count;
    if (!missing)
        return true;
    size_t i = 0;
    while (i < merger->count && merger->shards[i].report.contract == i / shards + 1 &&
           merger->shards[i].report.shard == i % shards + 1)
        i++;
    char which[40] = "", more[64] = "";
    if (contracts > 1)
        snprintf(which, sizeof which, " of contract %" PRIu64, i / shards + 1);
    if (missing > 1)
        snprintf(more, sizeof more, ", and %" PRIu64 " more", missing - 1);
    return cli_refuse("shard %" PRIu64 "/%" PRIu64 "%s is missing%s", i % shards + 1, shards, which,
                      more);
}

static void join_measure(verify_measure *whole, const verify_measure *next, uint64_t shard) {
    mdu_extremes_join(&whole->ranks, &next->ranks);
    if (whole->ranks.min_at == shard)
        whole->at[0] = next->at[0];
    if (whole->ranks.max_at == shard)
        whole->at[1] = next->at[1];
}

static void join_lists(verify_report *whole, const verify_report *next) {
    for (size_t i = 0; i < next->warnings.count; i++)
        verify_add_warning(whole, next->warnings.items[i]);
    for (size_t i = 0; i < next->hints.count; i++)
        verify_add_hint(whole, next->hints.items[i]);
    for (size_t i = 0; i < next->slow.count; i++)
        verify_add_slow(whole, next->slow.items[i]);
    for (size_t i = 0; i < next->broken.count; i++)
        verify_add_broken(whole, next->broken.items[i]);
    for (size_t i = 0; i < next->flow.count; i++)
        verify_add_instruction(whole, next->flow.items[i]);
    whole->has_flow &= next->has_flow;
    whole->has_profile &= next->has_profile;
    /* An earlier release's shards do not count their failures by line. */
    uint64_t counted = 0;
    for (size_t i = 0; i < whole->broken.count; i++)
        counted += whole->broken.items[i].failures;
    whole->broken.count = counted == whole->tally.failures ? whole->broken.count : 0;
}

/* `next` follows every index of `whole`, which then points into its memory. */
static bool append(verify_report *whole, const verify_report *next) {
    if (whole->measure_count != next->measure_count || !whole->against.name != !next->against.name)
        return cli_refuse("the shards differ in what they measure, which cannot be true");
    size_t calls = verify_report_call_count(whole);
    uint64_t first_failure = whole->tally.failed_at[0];
    mdu_tally_join(&whole->tally, &next->tally);
    if (whole->tally.failed_at[0] != first_failure) /* one that had no index has given way */
        calls = 0;
    if (!calls)
        whole->command = next->command;
    for (size_t i = calls; i < verify_report_call_count(whole); i++)
        whole->calls[i] = next->calls[i - calls];
    if (next->tally.calls && whole->tally.min_at == next->tally.min_at)
        whole->at[0] = next->at[0];
    if (next->tally.calls && whole->tally.max_at == next->tally.max_at) {
        whole->at[1] = next->at[1];
        whole->code_bytes = next->code_bytes;
    }
    for (size_t i = 0; i < whole->measure_count; i++)
        join_measure(&whole->measures[i], &next->measures[i], next->shard);
    mdu_timing_join(&whole->against.timing, &next->against.timing);
    join_lists(whole, next);
    return true;
}

static void warn_of_unsearched(verify_shard *first) {
    verify_report *whole = &first->report;
    uint64_t count = 0, lowest = 0;
    for (size_t i = 0; i < whole->shards; i++)
        if (first[i].is_unsearched && !count++)
            lowest = i + 1;
    char more[40] = "", message[240];
    if (count > 1)
        snprintf(more, sizeof more, " and %" PRIu64 " more", count - 1);
    snprintf(message, sizeof message,
             "an earlier release ran shard %" PRIu64 "/%" PRIu64 "%s, and neither searched for "
             "unset state nor looked for warnings: run %s again",
             lowest, whole->shards, more, count > 1 ? "them" : "it");
    if (count)
        verify_add_warning(whole,
                           (mdu_warning){.kind = "shard", .message = verify_copy(whole, message)});
}

/* Makes the first of a contract's shards the whole. */
static bool join_contract(verify_shard *first) {
    verify_report *whole = &first->report;
    for (const verify_shard *next = first + 1;
         next < first + whole->shards &&
         (whole->keep_going || !whole->tally.failures || verify_failed_beyond(&whole->tally));
         next++) {
        if (next->report.tally.total_cycles > UINT64_MAX - whole->tally.total_cycles)
            return cli_refuse_at(next->file, next->line,
                                 "the shards' cycles add up to 2^64 or more, which cannot be true");
        if (!append(whole, &next->report))
            return false;
    }
    if (!whole->tally.failures)
        warn_of_unsearched(first);
    whole->shard = whole->shards = 0;
    verify_sum_subroutines(whole);
    if (whole->out_of_memory)
        return cli_refuse("out of memory");
    return whole->tally.inputs ||
           cli_refuse_at(first->file, first->line, "no shard has an input, which cannot be true");
}

bool verify_merger_join(verify_merger *merger) {
    qsort(merger->shards, merger->count, sizeof *merger->shards, by_position);
    if (!of_one_run(merger) || !complete(merger))
        return false;
    size_t shards = (size_t)merger->shards->report.shards;
    for (size_t first = 0; first < merger->count; first += shards) {
        if (!join_contract(&merger->shards[first]))
            return false;
        verify_shard whole = merger->shards[first];
        merger->shards[first] = merger->shards[merger->contracts];
        merger->shards[merger->contracts++] = whole;
    }
    return true;
}

void verify_merger_free(verify_merger *merger) {
    for (size_t i = 0; i < merger->count; i++)
        verify_report_free(&merger->shards[i].report);
    free(merger->shards);
}
