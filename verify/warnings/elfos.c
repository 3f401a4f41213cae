/* What Elf/OS asks of a routine: the warning about RE.1, and the hints under `call scrt`. */
#include "verify/warnings/examiner.h"

enum {
    CYCLES_FOR_RE1 = 2000000, /* after which no further call is tried with other values */
    CYCLES_FOR_HINT = 200000,
    PROBES_FOR_HINT = 8
};

const char *mdu_hint_text(mdu_hint hint) {
    return hint == MDU_HINT_RE1 ? "it changes RE.1, which holds the baud rate under Elf/OS; check "
                                  "it for that system with 'call elfos'"
                                : "it fails with the call and return of Elf/OS, which overwrite "
                                  "RE.0 and store other bytes; check it with 'call elfos'";
}

static bool changes_re1(const mdu_examiner *x, const mdu_given *call, uint64_t *cycles) {
    mdu_scalar_call_given(x->scalar, call, (mdu_call_options){.without_reference = true});
    *cycles += x->scalar->result.cycles;
    return x->scalar->result.changed >> MDU_CELL_RE1 & 1;
}

/* RE.0 begins as D, so a count in RE may carry for just one value of that. */
static bool changes_re1_for_some_value(const mdu_examiner *x, mdu_given *call, uint64_t *cycles) {
    for (unsigned value = 0; value < 256 && !mdu_poll_stopped(&x->poll); value++) {
        if (mdu_task_leaves_unset(x->task, MDU_CELL_RE1))
            mdu_given_set(call, MDU_CELL_RE1, (uint8_t)(5 * value + 1));
        if (mdu_task_leaves_unset(x->task, MDU_CELL_D))
            mdu_given_set(call, MDU_CELL_D, (uint8_t)value);
        if (changes_re1(x, call, cycles))
            return true;
    }
    return false;
}

static bool is_first_at_re1(const mdu_sightings *sightings, const mdu_suspect *s) {
    return mdu_is_first_at(sightings, s, mdu_site_at(MDU_SITE_RE1, MDU_RE1_DERIVED)) ||
           mdu_is_first_at(sightings, s, mdu_site_at(MDU_SITE_RE1, MDU_RE1_REPLACED));
}

void mdu_warn_of_re1(const mdu_examiner *x, const mdu_sightings *sightings) {
    uint64_t cycles = 0;
    for (mdu_suspect s = {.end = NULL}; mdu_next_suspect(x, &s, sightings, 1U << MDU_SITE_RE1);) {
        if (changes_re1(x, &s.call, &cycles) ||
            ((cycles < CYCLES_FOR_RE1 || is_first_at_re1(sightings, &s)) &&
             changes_re1_for_some_value(x, &s.call, &cycles))) {
            mdu_warn(x->warnings, x->task, &s.call, "convention", "it changes RE.1",
                     ", where the BIOS keeps the console's baud rate and echo: save and restore "
                     "it, or name it as an 'out'");
            return;
        }
    }
}

mdu_call_options mdu_with_helpers(mdu_setting bytes[MDU_HELPER_BYTES], const mdu_task *task,
                                  mdu_helpers kind) {
    uint8_t code[MDU_HELPER_BYTES];
    unsigned at = (unsigned)task->layout.helpers;
    mdu_helper_code(code, kind, task->contract->convention.link, at);
    for (unsigned i = 0; i < MDU_HELPER_BYTES; i++)
        bytes[i] = (mdu_setting){MDU_CELL_MEMORY + at + i, code[i]};
    return (mdu_call_options){.forced = bytes,
                              .forced_count = MDU_HELPER_BYTES,
                              .without_reference = true,
                              .may_lose_re0 = true};
}

/* Those helpers take other cycles, which is no fault. */
static bool fails_with(const mdu_examiner *x, const mdu_given *call, mdu_helpers kind) {
    mdu_setting bytes[MDU_HELPER_BYTES];
    const mdu_contract *contract = x->task->contract;
    if (!mdu_goes_wrong_with(x, call, mdu_with_helpers(bytes, x->task, kind)))
        return false;
    const mdu_clause *clause = x->scalar->result.clause;
    return !(clause && contract->reads_cycles &&
             clause->expr.names >> mdu_cycles_variable(contract) & 1);
}

/* The longest call comes first, as the likeliest to make calls of its own. */
static bool fails_under_elfos(const mdu_examiner *x, const mdu_tally *tally) {
    bool is_given = tally->max_at == MDU_GIVEN;
    mdu_given call;
    if (is_given)
        call = *x->given;
    else
        mdu_given_of(&call, x->task, tally->max_at, 0);
    if (fails_with(x, &call, MDU_HELPERS_ELF_BIOS) || fails_with(x, &call, MDU_HELPERS_MBIOS))
        return true;
    for (unsigned i = 0;
         !is_given && i < PROBES_FOR_HINT && i * tally->max_cycles < CYCLES_FOR_HINT; i++) {
        mdu_probe(x, &call, i);
        if (fails_with(x, &call, i % 2 ? MDU_HELPERS_ELF_BIOS : MDU_HELPERS_MBIOS))
            return true;
    }
    return false;
}

void mdu_hint_at_elfos(const mdu_examiner *x, const mdu_tally *tally) {
    const mdu_contract *contract = x->task->contract;
    const mdu_convention *c = &contract->convention;
    unsigned *hints = &x->warnings->hints;
    if (c->style != MDU_STYLE_SCRT || c->is_elfos || c->call != 4 || c->ret != 5 || c->link != 6 ||
        !tally->calls)
        return;
    if ((tally->changed & ~contract->out_cells) >> MDU_CELL_RE1 & 1)
        *hints |= 1U << MDU_HINT_RE1;
    if (!c->own_helpers && !(*hints >> MDU_HINT_HELPERS & 1) && fails_under_elfos(x, tally))
        *hints |= 1U << MDU_HINT_HELPERS;
}
