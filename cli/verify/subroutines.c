/*
 * An instruction belongs to the nearest entry below it that has the same program counter. So the
 * sums need only what shards can join, and no record of each call.
 */
#include "cli/verify/subroutines.h"

#include <stdlib.h>
#include <string.h>

enum {
    SCRT_PC = 3
};

/* What one program counter has met so far. */
typedef struct {
    verify_subroutine *open;
    const verify_instruction *last;
} position;

static bool is_a(const verify_instruction *at, const char *mnemonic) {
    size_t length = strcspn(at->text, " ");
    return length == strlen(mnemonic) && !strncmp(at->text, mnemonic, length);
}

static bool changes_p(const verify_instruction *at) {
    return is_a(at, "SEP") || is_a(at, "RET") || is_a(at, "DIS");
}

/* A subroutine that SEP calls often returns from the byte before its entry. */
static bool is_before_an_entry(const verify_instruction *at, const verify_instruction *end,
                               const verify_instruction *last, unsigned p) {
    return changes_p(at) && at + 1 < end && at[1].found.address == at->found.address + 1 &&
           at[1].found.program_counters == at->found.program_counters &&
           (!last || (p != SCRT_PC && (is_a(last, "BR") || is_a(last, "LBR"))));
}

/* No call names the address of one that SEP calls, or of one that is jumped to. */
static bool looks_like_an_entry(const verify_instruction *at, const position *before, unsigned p) {
    const char *file = before->open->entry->source.file;
    return at->label && ((p != SCRT_PC && changes_p(before->last)) ||
                         (file && at->source.file && strcmp(file, at->source.file) != 0));
}

static int by_cycles(const void *first, const void *second) {
    const verify_subroutine *a = first, *b = second;
    int order = (a->cycles < b->cycles) - (a->cycles > b->cycles);
    return order ? order : a->entry->found.address - b->entry->found.address;
}

void verify_sum_subroutines(verify_report *report) {
    report->subroutine_count = 0;
    if (!report->has_profile || !report->flow.count)
        return;
    const verify_instruction *at, *flow = report->flow.items, *end = flow + report->flow.count;
    uint8_t is_called[UINT16_MAX / 8 + 1] = {0};
    is_called[report->plan.entry / 8] = (uint8_t)(1U << report->plan.entry % 8);
    for (at = flow; at < end; at++) {
        if (!at->found.program_counters)
            return;
        if (at->found.callee >= 0)
            is_called[at->found.callee / 8] |= (uint8_t)(1U << at->found.callee % 8);
    }
    verify_subroutine *all = verify_allocate(report, report->flow.count * sizeof *all);
    position positions[16] = {0};
    for (at = flow; all && at < end; at++) {
        unsigned p = (unsigned)__builtin_ctz(at->found.program_counters);
        position *now = &positions[p];
        bool leads_in = is_before_an_entry(at, end, now->last, p);
        if (!now->open || leads_in ||
            (now->open->entry != at &&
             (is_called[at->found.address / 8] >> at->found.address % 8 & 1 ||
              looks_like_an_entry(at, now, p))))
            *(now->open = &all[report->subroutine_count++]) = (verify_subroutine){at + leads_in, 0};
        now->open->cycles += at->found.cycles;
        now->last = at;
    }
    if (all)
        qsort(all, report->subroutine_count, sizeof *all, by_cycles);
    report->subroutines = all;
}
