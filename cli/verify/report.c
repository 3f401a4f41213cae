#include "cli/verify/report.h"

#include "cli/text.h"

#include <stdlib.h>
#include <string.h>

struct verify_memory {
    struct verify_memory *previous;
    max_align_t content[];
};

void *verify_report_allocate(verify_report *report, size_t size) {
    struct verify_memory *memory = calloc(1, sizeof *memory + size);
    if (!memory) {
        cli_error("out of memory");
        return NULL;
    }
    memory->previous = report->memory;
    report->memory = memory;
    return memory->content;
}

const char *verify_report_copy(verify_report *report, const char *text) {
    char *copy = verify_report_allocate(report, strlen(text) + 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

void verify_report_free(verify_report *report) {
    while (report->memory) {
        struct verify_memory *memory = report->memory;
        report->memory = memory->previous;
        free(memory);
    }
}

/* Names belong to the contracts, which outlive the report. */
static bool keep_values(verify_report *report, verify_values *kept, const mdu_value *values,
                        size_t count) {
    mdu_value *items = verify_report_allocate(report, count * sizeof *items);
    for (size_t i = 0; items && i < count; i++) {
        items[i] = (mdu_value){values[i].name, verify_report_copy(report, values[i].hex),
                               verify_report_copy(report, values[i].decimal)};
        if (!items[i].hex || !items[i].decimal)
            return false;
    }
    *kept = (verify_values){count, items};
    return items != NULL;
}

static bool keep_call(verify_report *report, verify_call *kept, mdu_verifier *verifier,
                      uint64_t index) {
    const mdu_call *call;
    if (mdu_verifier_replay(verifier, &call, index, NULL))
        return false;
    *kept = (verify_call){.outcome = call->outcome,
                          .text = call->text,
                          .file = call->file,
                          .line = call->line,
                          .message = verify_report_copy(report, call->message)};
    return kept->message && keep_values(report, &kept->inputs, call->inputs, call->input_count) &&
           keep_values(report, &kept->outputs, call->outputs, call->output_count) &&
           (!call->got ||
            keep_values(report, &kept->compared, (mdu_value[]){*call->got, *call->expected}, 2));
}

bool verify_report_describe(verify_report *report, mdu_verifier *verifier) {
    const mdu_tally *tally = &report->tally;
    if (tally->calls) {
        if (!keep_call(report, report->calls, verifier, tally->min_at))
            return false;
        report->min_at = report->calls->inputs;
        if (!keep_call(report, report->calls, verifier, tally->max_at))
            return false;
        report->max_at = report->calls->inputs;
    }
    for (size_t i = 0; i < verify_report_call_count(report); i++)
        if (!keep_call(report, &report->calls[i], verifier, tally->failed_at[i]))
            return false;
    return true;
}

const char *verify_verdict_name(const mdu_tally *tally) {
    return tally->failures ? "fail" : tally->interrupted ? "interrupted" : "pass";
}

const char *verify_reason_name(mdu_call_outcome outcome) {
    static const char *const names[] = {"expect",    "keeps",   "writes",
                                        "no-return", "illegal", "hazard"};
    return outcome >= MDU_CALL_EXPECT && outcome <= MDU_CALL_HAZARD
               ? names[outcome - MDU_CALL_EXPECT]
               : "";
}

const char *verify_next_changed(char name[VERIFY_CELL_NAME_SIZE], uint64_t changed, unsigned *bit) {
    static const char *const others[] = {"D", "DF", "Q", "X"};
    while (*bit <= MDU_CHANGED_X && !(changed >> *bit & 1))
        ++*bit;
    if (*bit > MDU_CHANGED_X)
        return NULL;
    unsigned at = (*bit)++;
    if (at >= MDU_CHANGED_D)
        return others[at - MDU_CHANGED_D];
    bool whole = at % 2 == 0 && changed >> *bit & 1;
    *bit += whole;
    snprintf(name, VERIFY_CELL_NAME_SIZE, "R%X%s", at / 2, whole ? "" : at % 2 ? ".1" : ".0");
    return name;
}
