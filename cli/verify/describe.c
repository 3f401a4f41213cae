/* Names and lines belong to the contracts and images, which outlive the report, and are not copied.
 */
#include "cli/verify/describe.h"

#include "base/os/clock.h"
#include "base/os/process.h"
#include "cli/run/trace.h"
#include "cli/text.h"
#include "cli/verify/subroutines.h"

#include <mdu/asm.h>

#include <inttypes.h>

typedef struct {
    verify_report *report;
    mdu_verifier *verifier;
    const verify_request *request;
    uint64_t deadline; /* for replays after Ctrl-C; else 0 */
    bool failed;
} describer;

static verify_values keep_values(verify_report *report, const mdu_value *values, size_t count) {
    mdu_value *items = verify_allocate(report, count * sizeof *items);
    for (size_t i = 0; items && i < count; i++)
        items[i] = (mdu_value){values[i].name, verify_copy(report, values[i].hex),
                               verify_copy(report, values[i].decimal)};
    return (verify_values){items ? count : 0, items};
}

static void keep_call(verify_report *report, verify_call *kept, const mdu_call *call) {
    *kept = (verify_call){.outcome = call->outcome,
                          .inputs = keep_values(report, call->inputs, call->input_count),
                          .outputs = keep_values(report, call->outputs, call->output_count),
                          .text = call->text,
                          .file = call->file,
                          .line = call->line,
                          .lets = keep_values(report, call->lets, call->let_count),
                          .message = verify_copy(report, call->message),
                          .source = {call->source_file, call->source_line}};
    if (call->got)
        kept->compared = keep_values(report, (mdu_value[]){*call->got, *call->expected}, 2);
}

static void note_status(describer *d, mdu_status status) {
    d->report->tally.interrupted |= status == MDU_ERR_LIMIT;
    d->failed |= status && status != MDU_ERR_LIMIT;
}

/* After Ctrl-C, replays get only a moment. NULL once that is over, and after an error. */
static const mdu_call *replay(describer *d, uint64_t index) {
    enum {
        MOMENT_NS = 200000000
    };
    const mdu_call *call = NULL;
    if (mdu_interruption() && !d->deadline)
        d->deadline = mdu_now_ns() + MOMENT_NS;
    mdu_status status = d->failed || (d->deadline && mdu_now_ns() > d->deadline)
                            ? MDU_ERR_LIMIT
                            : mdu_verifier_replay(d->verifier, &call, index, NULL);
    note_status(d, status);
    if (call && call->outcome != MDU_CALL_PASSED && !call->is_known && !d->report->tally.failures)
        d->failed = cli_error("the call '%.200s' passed, and then failed its replay", call->given);
    return call;
}

static void take_remarks(verify_report *report, mdu_verifier *verifier) {
    const mdu_warning *w;
    const mdu_broken_line *line;
    verify_slow slow;
    for (size_t i = 0; (w = mdu_verifier_warning(verifier, i)); i++)
        verify_add_warning(report, (mdu_warning){w->kind, verify_copy(report, w->message),
                                                 verify_copy(report, w->given), w->file, w->line});
    for (size_t i = 0; mdu_verifier_hint(verifier, i); i++)
        verify_add_hint(report, mdu_verifier_hint(verifier, i));
    for (size_t i = 0; (slow.reason = mdu_verifier_slow_inputs(verifier, &slow.inputs, i)); i++)
        verify_add_slow(report, (verify_slow){verify_copy(report, slow.reason), slow.inputs});
    for (size_t i = 0; (line = mdu_verifier_broken_line(verifier, i)); i++)
        verify_add_broken(report, *line);
}

static void take_why(describer *d, verify_call *call, uint64_t index) {
    const mdu_why *lines;
    size_t count;
    if (!cli_flag(d->request->args, "--why") || mdu_interruption())
        return;
    unsigned depth =
        d->request->depth == RUN_ANY_DEPTH ? MDU_ANY_DEPTH : (unsigned)d->request->depth;
    mdu_status status = mdu_verifier_why(d->verifier, &lines, &count, index, depth);
    d->failed |= status && status != MDU_ERR_LIMIT;
    mdu_why *kept = status ? NULL : verify_allocate(d->report, (count + 1) * sizeof *kept);
    for (call->why = kept; kept && call->why_count < count; call->why_count++)
        kept[call->why_count] = lines[call->why_count];
}

static void take_failures(describer *d) {
    verify_report *report = d->report;
    for (size_t i = 0; i < verify_report_call_count(report); i++) {
        uint64_t index = report->tally.failed_at[i];
        const mdu_call *call = replay(d, index);
        if (call && call->outcome < MDU_CALL_EXPECT)
            d->failed = cli_error("input %" PRIu64 " failed, and then passed its replay", index);
        if (!call || d->failed) {
            report->calls_left_off = verify_report_call_count(report) - i;
            return;
        }
        keep_call(report, &report->calls[i], call);
        report->calls[i].given = index >= MDU_NO_INDEX ? verify_copy(report, call->given) : NULL;
        take_why(d, &report->calls[i], index);
    }
}

/* One shard seeks it for all. */
static void take_known(describer *d) {
    verify_report *report = d->report;
    uint64_t index = 0;
    if (!report->plan.has_known || report->shard > 1 || report->tally.interrupted)
        return;
    mdu_status status = MDU_OK;
    if (report->is_given && !report->tally.failures)
        status = mdu_verifier_give(d->verifier, &index, d->request->given, NULL);
    else if (!report->is_single)
        status = mdu_verifier_find_known(d->verifier, &index);
    note_status(d, status);
    const mdu_call *call = index && !status ? replay(d, index) : NULL;
    if (call && call->outcome >= MDU_CALL_EXPECT) {
        keep_call(report, &report->known, call);
        report->known.given = verify_copy(report, call->given);
    }
}

/* Keeps the inputs of the least and of the greatest. Returns the latter's call, or NULL. */
static const mdu_call *take_inputs(describer *d, verify_values at[2], uint64_t min_at,
                                   uint64_t max_at) {
    const mdu_call *call = NULL;
    for (unsigned i = 0; i < 2; i++)
        if ((call = replay(d, i ? max_at : min_at)))
            at[i] = keep_values(d->report, call->inputs, call->input_count);
    return call;
}

static void take_measures(describer *d) {
    verify_report *report = d->report;
    size_t count = 0;
    while (mdu_verifier_measure(d->verifier, count))
        count++;
    report->measures = verify_allocate(report, count * sizeof *report->measures);
    while (report->measures && report->measure_count < count) {
        mdu_measure found = *mdu_verifier_measure(d->verifier, report->measure_count);
        verify_measure *m = &report->measures[report->measure_count++];
        m->name = found.name;
        if (!found.has_value)
            continue;
        m->ranks = (mdu_extremes){.min = mdu_rank_of(found.min), .max = mdu_rank_of(found.max)};
        take_inputs(d, m->at, found.min_at, found.max_at);
    }
}

static void take_timing(describer *d) {
    verify_report *report = d->report;
    const mdu_tally *tally = &report->tally;
    const mdu_call *call =
        tally->calls ? take_inputs(d, report->at, tally->min_at, tally->max_at) : NULL;
    if (call && !tally->failures)
        keep_call(report, report->calls, call);
    const mdu_cycles *other = mdu_verifier_against(d->verifier);
    if (!other)
        return;
    report->against.name = other->name;
    report->against.entry = other->entry;
    report->against.timing = (mdu_timing){other->calls, other->total, other->min, other->max, 0, 0};
}

static verify_instruction spelled(describer *d, const mdu_instruction *at) {
    const verify_request *request = d->request;
    char text[MDU_INSTRUCTION_TEXT_SIZE] = "";
    uint8_t code[RUN_TRACE_CODE_SIZE];
    size_t size = 0;
    for (int byte;
         size < sizeof code &&
         (byte = mdu_image_byte(request->program.image, (uint16_t)(at->address + size))) >= 0;)
        code[size++] = (uint8_t)byte;
    mdu_disassemble(text, code, size, at->address, d->report->plan.board.cpu);
    return (verify_instruction){*at, verify_copy(d->report, text), request->labels[at->address],
                                run_source_of(request->program.image, at->address)};
}

static void take_flow(describer *d) {
    verify_report *report = d->report;
    const mdu_instruction *at;
    for (uint32_t from = 0; (at = mdu_verifier_instruction(d->verifier, from));
         from = at->address + 1U)
        if (report->has_profile)
            verify_add_instruction(report, spelled(d, at));
        else if (at->ways)
            verify_add_instruction(report, (verify_instruction){.found = *at});
    report->has_flow = report->has_profile || (!report->plan.exhaustive && !report->is_single);
    verify_sum_subroutines(report);
}

/* It goes by the worst call, which is the same in a whole run as in the shard that has it. */
static void take_code_size(describer *d) {
    verify_report *report = d->report;
    if (d->failed || mdu_interruption() || !verify_has_timing(report) ||
        !(report->shards || cli_flag(d->request->args, "--summary")))
        return;
    mdu_status status =
        mdu_verifier_code_size(d->verifier, &report->code_bytes, report->tally.max_at);
    d->failed = status && status != MDU_ERR_LIMIT;
}

/* A summary's reports outlive their verifiers. */
static void keep_proof(verify_report *report) {
    mdu_proof *kept = report->proof ? verify_allocate(report, sizeof *kept) : NULL;
    if (!kept)
        return;
    *kept = *report->proof;
    kept->space = verify_copy(report, kept->space);
    kept->obstacle = verify_copy(report, kept->obstacle);
    report->proof = kept;
}

bool verify_describe(verify_report *report, mdu_verifier *verifier, const verify_request *request) {
    describer d = {report, verifier, request, 0, false};
    take_known(&d);
    take_remarks(report, verifier);
    take_failures(&d);
    take_measures(&d);
    take_timing(&d);
    take_flow(&d);
    take_code_size(&d);
    keep_proof(report);
    return !d.failed && (!report->out_of_memory || cli_refuse("out of memory"));
}
