#include "cli/verify/report.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

void *verify_allocate(verify_report *report, size_t size) {
    void *memory = mdu_arena_take(&report->memory, size, NULL);
    report->out_of_memory |= !memory;
    return memory;
}

const char *verify_copy(verify_report *report, const char *text) {
    if (!text)
        return NULL;
    char *copy = verify_allocate(report, strlen(text) + 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : "";
}

void verify_report_free(verify_report *report) {
    free(report->warnings.items);
    free((void *)report->hints.items);
    free(report->slow.items);
    free(report->broken.items);
    free(report->flow.items);
    mdu_arena_free(&report->memory);
    *report = (verify_report){0};
}

/* Returns the element that is like the item; or else inserts the item, and returns NULL. */
static void *sort_in(void *items, size_t *count, const void *item, size_t size,
                     int (*order)(const void *, const void *)) {
    char *at = items, *end = at + *count * size;
    for (size_t left = *count; left; left /= 2)
        if (order(at + left / 2 * size, item) < 0)
            at += (left + 1) / 2 * size;
    if (at < end && !order(at, item))
        return at;
    memmove(at + size, at, (size_t)(end - at));
    memcpy(at, item, size);
    ++*count;
    return NULL;
}

#define SORT_IN(report, list, item, order)                                                         \
    (MDU_ARRAY_RESERVE((report)->list.items, (report)->list.room, (report)->list.count + 1)        \
         ? sort_in((report)->list.items, &(report)->list.count, &(item), sizeof(item), order)      \
         : ((report)->out_of_memory = true, NULL))

static int by_kind_and_message(const void *first, const void *second) {
    const mdu_warning *a = first, *b = second;
    int order = strcmp(a->kind, b->kind);
    return order ? order : strcmp(a->message, b->message);
}

void verify_add_warning(verify_report *report, mdu_warning warning) {
    (void)SORT_IN(report, warnings, warning, by_kind_and_message);
}

static int by_text(const void *first, const void *second) {
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

void verify_add_hint(verify_report *report, const char *hint) {
    (void)SORT_IN(report, hints, hint, by_text);
}

static int by_reason(const void *first, const void *second) {
    const verify_slow *a = first, *b = second;
    return strcmp(a->reason, b->reason);
}

void verify_add_slow(verify_report *report, verify_slow slow) {
    verify_slow *like = SORT_IN(report, slow, slow, by_reason);
    if (like)
        like->inputs += slow.inputs;
}

static int by_order(const void *first, const void *second) {
    const mdu_broken_line *a = first, *b = second;
    return (int)a->order - (int)b->order;
}

void verify_add_broken(verify_report *report, mdu_broken_line line) {
    mdu_broken_line *like = SORT_IN(report, broken, line, by_order);
    if (like)
        like->failures += line.failures;
}

static int by_address(const void *first, const void *second) {
    const verify_instruction *a = first, *b = second;
    return a->found.address - b->found.address;
}

void verify_add_instruction(verify_report *report, verify_instruction instruction) {
    verify_instruction *like = SORT_IN(report, flow, instruction, by_address);
    if (!like)
        return;
    if (!like->found.program_counters) { /* an earlier release has said less */
        like->found.callee = instruction.found.callee;
        like->source = instruction.source;
    }
    like->found.program_counters |= instruction.found.program_counters;
    like->found.ways |= instruction.found.ways;
    like->found.runs += instruction.found.runs;
    like->found.cycles += instruction.found.cycles;
    like->found.taken += instruction.found.taken;
}

bool verify_flow_is_exact(const verify_report *report) {
    const mdu_tally *tally = &report->tally;
    bool all_returned = !report->broken.count || report->broken.items->order;
    return report->has_flow && !tally->interrupted &&
           (!tally->failures || (report->keep_going && all_returned) ||
            (report->is_single && tally->calls));
}

bool verify_value_is_typed(const mdu_value *value) {
    return !strchr(value->hex, 'x') || value->decimal[strspn(value->decimal, "-0123456789")];
}

bool verify_any_is_typed(verify_values values) {
    while (values.count && !verify_value_is_typed(&values.items[values.count - 1]))
        values.count--;
    return values.count;
}

int verify_report_status(const verify_report *report, bool strict) {
    return report->tally.failures || (strict && report->warnings.count) ? CLI_NO
           : verify_report_is_undecided(report)                         ? VERIFY_UNDECIDED
                                                                        : CLI_OK;
}

const char *verify_verdict_name(const verify_report *report) {
    return report->tally.failures               ? "fail"
           : report->tally.interrupted          ? "interrupted"
           : verify_report_is_undecided(report) ? "undecided"
                                                : "pass";
}

const char *verify_reason_name(mdu_call_outcome outcome) {
    static const char *const names[] = {"expect",  "keeps",  "writes", "no-return",
                                        "illegal", "hazard", "differs"};
    return outcome >= MDU_CALL_EXPECT && outcome <= MDU_CALL_DIFFERS
               ? names[outcome - MDU_CALL_EXPECT]
               : "";
}

const char *verify_next_changed(char name[VERIFY_CELL_NAME_SIZE], uint64_t changed, unsigned *bit) {
    static const char *const others[] = {"D", "DF", "Q", "X", "IE"};
    while (*bit <= MDU_CHANGED_IE && !(changed >> *bit & 1))
        ++*bit;
    if (*bit > MDU_CHANGED_IE)
        return NULL;
    unsigned at = (*bit)++;
    if (at >= MDU_CHANGED_D)
        return others[at - MDU_CHANGED_D];
    bool whole = at % 2 == 0 && changed >> *bit & 1;
    *bit += whole;
    snprintf(name, VERIFY_CELL_NAME_SIZE, "R%X%s", at / 2, whole ? "" : at % 2 ? ".1" : ".0");
    return name;
}
