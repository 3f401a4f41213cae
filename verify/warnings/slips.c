/* The `contract` warnings: the reader's slips, and those that only a call can show. */
#include "verify/call/comparison.h"
#include "verify/warnings/examiner.h"

#include <stdio.h>

void mdu_warn_of_line(const mdu_examiner *x, const mdu_source_line *line, const char *advice) {
    char subject[1024];
    int length = line->file
                     ? snprintf(subject, sizeof subject, "%.400s:%lu: ", line->file, line->number)
                     : 0;
    snprintf(subject + length, sizeof subject - (size_t)length, "'%.100s' %s", line->text, advice);
    mdu_warn(x->warnings, x->task, NULL, "contract", subject, "%s", "");
}

static mdu_call_options briefly(void) {
    return (mdu_call_options){
        .without_reference = true, .without_where = true, .cycle_limit = 100000};
}

static bool extents_meet(const mdu_task *task, mdu_extent a, mdu_extent b) {
    unsigned fold = task->layout.address_mask;
    return ((a.address - b.address) & fold) < b.count || ((b.address - a.address) & fold) < a.count;
}

/* The log of the last call begins with the memory of each `in` line. */
static uint64_t inputs_that_meet(const mdu_examiner *x, const mdu_clause *later) {
    const mdu_effects_log *log = &x->scalar->log;
    uint8_t owners[MDU_MAX_VARIABLES * MDU_MAX_PLACE_BITS / 8];
    uint64_t met = 0;
    size_t count = 0;
    for (const mdu_clause *step = x->task->contract->steps; step != later->next;
         step = step->next) {
        if (!mdu_step_is_input(step))
            continue;
        uint64_t name = (uint64_t)1 << mdu_step_input(step), cells = 0;
        if (step != later && step->place.cpu_cells & later->place.cpu_cells)
            met |= name;
        for (const mdu_part *part = step->place.parts; part; part = part->next) {
            uint64_t own =
                part->cell < MDU_CELL_MEMORY ? (((uint64_t)1 << part->count) - 1) << part->cell : 0;
            met |= step == later && cells & own ? name : 0;
            cells |= own;
            if (own || count == log->allowed_count)
                continue;
            for (size_t i = 0; step == later && i < count; i++)
                met |= (uint64_t)extents_meet(x->task, log->allowed[i], log->allowed[count])
                       << owners[i];
            owners[count++] = (uint8_t)mdu_step_input(step);
        }
    }
    return met;
}

/* Places that meet only for some inputs may be meant to, as with two pointers. */
static void warn_of_overlaps(const mdu_examiner *x) {
    const mdu_contract *contract = x->task->contract;
    uint64_t always[MDU_MAX_VARIABLES];
    mdu_call_options options = briefly();
    mdu_given call;
    bool moves = false;
    options.cycle_limit = 1;
    memset(always, 0xFF, sizeof always);
    for (const mdu_clause *step = contract->steps; step; step = step->next)
        moves |= step->place.names || step->place.registers;
    for (unsigned probe = 0; probe < (moves ? MDU_PROBES : 1); probe++) {
        mdu_probe(x, &call, probe);
        mdu_scalar_call_given(x->scalar, &call, options);
        for (const mdu_clause *step = contract->steps; step; step = step->next)
            if (mdu_step_is_input(step))
                always[mdu_step_input(step)] &= inputs_that_meet(x, step);
    }
    for (const mdu_clause *step = contract->steps; step; step = step->next) {
        if (!mdu_step_is_input(step) || !always[mdu_step_input(step)])
            continue;
        char advice[200];
        snprintf(advice, sizeof advice,
                 "overlaps the place of '%.60s', and overwrites it: give each input its own place",
                 contract->variables[__builtin_ctzll(always[mdu_step_input(step)])].name);
        mdu_warn_of_line(x, step->line, advice);
    }
}

/* The CPU's cells that some line keeps, reads as an output, or uses in an address or a value. */
static uint64_t cells_in_use(const mdu_contract *contract) {
    const mdu_clause *const lists[] = {contract->steps, contract->outs, contract->keeps,
                                       contract->writes};
    uint64_t cells = 0;
    for (unsigned i = 0; i < 4; i++) {
        for (const mdu_clause *clause = lists[i]; clause; clause = clause->next) {
            cells |= i ? clause->place.cpu_cells : 0;
            for (unsigned n = 0; n < 16; n++)
                if ((clause->place.registers | clause->expr.registers) >> n & 1)
                    cells |= mdu_register_cells(n);
        }
    }
    return cells | mdu_register_cells(2) | (uint64_t)1 << MDU_CELL_X | (uint64_t)1 << MDU_CELL_IE;
}

static bool is_in_place(const mdu_examiner *x, const mdu_clause *step, uint32_t cell) {
    if (cell < MDU_CELL_MEMORY)
        return step->place.cpu_cells >> cell & 1;
    mdu_extent byte = {cell - MDU_CELL_MEMORY, 1, NULL};
    const mdu_extent *extent = x->scalar->log.allowed;
    for (const mdu_clause *s = x->task->contract->steps; s != step->next; s = s->next)
        for (const mdu_part *part = s->place.parts; mdu_step_is_input(s) && part; part = part->next)
            if (part->cell == MDU_CELL_MEMORY && extents_meet(x->task, *extent++, byte) &&
                s == step)
                return true;
    return false;
}

/* An input may be there only to cover state that the routine reads. */
static bool routine_reads(const mdu_examiner *x, const mdu_clause *step) {
    const mdu_layout *layout = &x->task->layout;
    const mdu_sources *sources = x->sources;
    mdu_call_options options = briefly();
    mdu_given call;
    options.sources = x->sources;
    options.unset_inputs = (uint64_t)1 << mdu_step_input(step);
    for (unsigned probe = 0; probe < 2 * MDU_PROBES; probe++) {
        if (probe < MDU_PROBES)
            mdu_probe(x, &call, probe);
        else
            mdu_given_of(&call, x->task, (probe - MDU_PROBES) % x->task->plan.indices, 0);
        if (!mdu_scalar_trace_sources(x->scalar, &call, options, 0) ||
            x->scalar->result.ending != MDU_END_RETURNED)
            return true;
        for (unsigned n = 0; n < sources->origin_count; n++)
            if (!mdu_in_helpers(layout, sources->origins[n].pc) &&
                is_in_place(x, step, sources->origins[n].cell))
                return true;
        /* The tracker takes the image's bytes for set, and so cannot tell. */
        for (size_t i = 0; i < x->scalar->machine.store_count; i++) {
            unsigned address = x->scalar->machine.stores[i].address;
            if (layout->known[address] && is_in_place(x, step, MDU_CELL_MEMORY + address))
                return true;
        }
    }
    return false;
}

static void warn_of_unused(const mdu_examiner *x) {
    const mdu_contract *contract = x->task->contract;
    for (unsigned n = 0; n < contract->input_count && !mdu_task_has_reference(x->task); n++) {
        const mdu_variable *input = &contract->variables[n];
        const mdu_clause *step = contract->steps;
        if (contract->used_names >> n & 1 || *input->name == '_')
            continue;
        while (step && !(mdu_step_is_input(step) && mdu_step_input(step) == n))
            step = step->next;
        if (!step)
            mdu_warn_of_line(x, input->line,
                             "declares an input with no place, which no other line uses: names are "
                             "case-sensitive, so check the spelling, or drop the line");
        else if (!(step->place.cpu_cells & cells_in_use(contract)) && !routine_reads(x, step))
            mdu_warn_of_line(
                x, step->line,
                "declares an input that no other line uses, and that the routine was not seen to "
                "read: check its place, or begin its name with '_'");
    }
}

static void warn_of_each(const mdu_examiner *x, const mdu_slip *slip) {
    for (; slip; slip = slip->next)
        mdu_warn_of_line(x, slip->line, slip->advice);
}

void mdu_warn_of_slips(const mdu_examiner *x) {
    warn_of_each(x, x->task->contract->slips);
    if (x->task->comparison)
        warn_of_each(x, x->task->comparison->task.contract->slips);
    if (!x->task->contract->expects && !mdu_task_has_reference(x->task))
        mdu_warn_of_line(
            x, x->task->contract->line,
            "has measures and no 'expect', so any result passes: add one that bounds them");
    warn_of_overlaps(x);
    warn_of_unused(x);
}
