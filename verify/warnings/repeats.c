/* Makes calls that have passed once more: behind another call, and with the stack elsewhere. */
#include "verify/warnings/examiner.h"

#include <stdio.h>

enum {
    PROBES_BEHIND_EACH = 2,
    STACK_MARGIN = 4,
    CYCLES_FOR_POSITIONS = 10000000, /* after which only the calls that bring something new move */
    STACK_ARGUMENTS = 40,            /* the bytes above R2 that a contract's places may use */
    FORTH_PC = 3
};

/* How a call goes when it is made in the usual way. */
typedef struct {
    uint64_t values[MDU_MAX_VARIABLES];
    uint64_t cycles;
    unsigned stack_bytes;
} usual;

static void take_values(uint64_t *values, const mdu_scalar *scalar) {
    const mdu_contract *contract = scalar->task->contract;
    for (unsigned n = 0; n < contract->input_count + contract->output_count; n++)
        values[n] = mdu_wide_low(scalar->values[n]);
}

static bool passes(const mdu_examiner *x, usual *u, const mdu_given *call) {
    if (!mdu_scalar_call_given(x->scalar, call, (mdu_call_options){.without_reference = true}) ||
        !mdu_scalar_passed(x->scalar))
        return false;
    take_values(u->values, x->scalar);
    u->cycles = x->scalar->result.cycles;
    u->stack_bytes = x->scalar->machine.stack_bytes;
    return true;
}

/* A reference is asked only about outputs that have changed. */
static bool goes_wrong(const mdu_examiner *x, const usual *u, const mdu_given *call,
                       mdu_call_options options) {
    const mdu_contract *contract = x->task->contract;
    uint64_t values[MDU_MAX_VARIABLES], expected;
    options.without_reference = !x->task->comparison;
    options.cycle_limit = 1000 * u->cycles + 1000000;
    if (!mdu_scalar_call_given(x->scalar, call, options) || !mdu_scalar_passed(x->scalar))
        return !*x->stopped && mdu_scalar_failed(x->scalar);
    take_values(values, x->scalar);
    return x->task->options.reference &&
           memcmp(values, u->values,
                  (contract->input_count + contract->output_count) * sizeof *values) != 0 &&
           mdu_ask_reference(x->task, &expected, values) >= 0 &&
           mdu_ask_reference(x->task, &expected, u->values) < 0;
}

bool mdu_goes_wrong_with(const mdu_examiner *x, const mdu_given *call, mdu_call_options options) {
    usual u;
    return passes(x, &u, call) && goes_wrong(x, &u, call, options);
}

/* R3 is loaded anew for each routine, as by Forth's NEXT; and so is a register that is an output.
 */
static bool must_lead_back_in(const mdu_contract *contract) {
    const mdu_convention *c = &contract->convention;
    return c->style == MDU_STYLE_SEP && c->pc != FORTH_PC && !mdu_register_is_out(contract, c->pc);
}

static bool second_goes_wrong(const mdu_examiner *x, const mdu_given *first,
                              const mdu_given *second, bool reentered) {
    usual u, unused;
    return passes(x, &u, second) && passes(x, &unused, first) &&
           goes_wrong(x, &u, second, (mdu_call_options){.again = true, .reentered = reentered});
}

static void warn_of_second_call(const mdu_examiner *x, const mdu_given *first,
                                bool by_its_register) {
    const mdu_contract *contract = x->task->contract;
    const mdu_tracker *tracker = &x->scalar->tracker;
    char subject[80], cause[80] = "";
    mdu_scalar_call_given(x->scalar, first,
                          (mdu_call_options){.tracked = true, .without_reference = true});
    if (by_its_register) {
        unsigned pc = contract->convention.pc;
        snprintf(subject, sizeof subject, "it leaves R%X at %04X", pc,
                 x->scalar->machine.cpu.state.r[pc]);
        mdu_warn(
            x->warnings, x->task, first, "second-call", subject,
            ", so the next SEP R%X does not lead back in: put the SEP that returns just before "
            "the entry; or, if the caller loads R%X each time, name it as an 'out'",
            pc, pc);
        return;
    }
    for (unsigned i = tracker->visit_count; i--;)
        if (mdu_kind_of(tracker->visits[i].site) == MDU_SITE_IMAGE_CHANGED)
            snprintf(cause, sizeof cause, ", and leaves the image's byte at %04X changed",
                     tracker->visits[i].address);
    mdu_warn(x->warnings, x->task, first, "second-call",
             "it gives a wrong result when called again",
             "%s: have it set up on each call whatever it changes", cause);
}

/* Whatever else a call leaves behind was unset for the first call too, and has been followed. */
static bool may_leave_a_trace(const mdu_examiner *x, const mdu_sightings *sightings) {
    const mdu_board_config *board = &x->task->options.board;
    mdu_suspect s = {.end = NULL};
    return must_lead_back_in(x->task->contract) || board->units || board->cpu == MDU_CPU_1805 ||
           mdu_next_suspect(x, &s, sightings, 1U << MDU_SITE_IMAGE_CHANGED);
}

/* True if it has warned. */
static bool try_pair(const mdu_examiner *x, const mdu_given *first, const mdu_given *second) {
    bool reentered = must_lead_back_in(x->task->contract);
    if (!second_goes_wrong(x, first, second, reentered))
        return false;
    warn_of_second_call(x, first, reentered && !second_goes_wrong(x, first, second, false));
    return true;
}

/* Each is followed by itself, by the one before it and by probes: all, if it changes the image.
 */
void mdu_try_second_calls(const mdu_examiner *x, const mdu_sightings *sightings) {
    const uint32_t kinds = 1U << MDU_SITE_EXIT | 1U << MDU_SITE_IMAGE_CHANGED;
    mdu_given other;
    mdu_suspect s = {.end = NULL};
    if (!may_leave_a_trace(x, sightings))
        return;
    for (unsigned count = 0; mdu_next_suspect(x, &s, sightings, kinds); count++) {
        if (try_pair(x, &s.call, &s.call) || (count && try_pair(x, &s.call, &other)))
            return;
        bool all = !count || s.kinds >> MDU_SITE_IMAGE_CHANGED & 1;
        for (unsigned i = 0; i < (all ? MDU_PROBES : PROBES_BEHIND_EACH); i++) {
            mdu_probe(x, &other, (count * PROBES_BEHIND_EACH + i) % MDU_PROBES);
            if (try_pair(x, &s.call, &other))
                return;
        }
        other = s.call;
    }
}

/* Whether a line gives the routine R2's value, in *in_values, or has a place that moves with it. */
static bool uses_r2(const mdu_contract *contract, bool *in_values) {
    uint16_t places = 0, values = 0;
    for (const mdu_clause *step = contract->steps; step; step = step->next) {
        places |= step->place.registers;
        values |= step->expr.registers;
    }
    for (const mdu_clause *out = contract->outs; out; out = out->next)
        places |= out->place.registers;
    *in_values = values >> 2 & 1;
    return (places | values) >> 2 & 1;
}

/* Moves R2 so that a page ends at each byte of the stack in turn. True if it has warned. */
static bool try_positions(const mdu_examiner *x, const mdu_given *call, unsigned above,
                          uint64_t *cycles) {
    const mdu_layout *layout = &x->task->layout;
    usual u;
    if (!passes(x, &u, call))
        return false;
    unsigned below = u.stack_bytes + STACK_MARGIN;
    int32_t page = layout->stack & 0xFF00;
    for (int32_t r2 = page - (int32_t)above; r2 <= page + (int32_t)below && r2 <= layout->stack;
         r2++) {
        *cycles += u.cycles;
        const mdu_setting moved[] = {{4, (uint8_t)r2}, {5, (uint8_t)(r2 >> 8)}};
        if (r2 - (int32_t)below < layout->stack_floor ||
            !goes_wrong(x, &u, call, (mdu_call_options){.forced = moved, .forced_count = 2}))
            continue;
        mdu_warn(x->warnings, x->task, call, "stack-position",
                 "it gives a wrong result when the stack lies across a page's end",
                 ", as with --set 'R2 = 0x%04X': carry into the high byte of an address that comes "
                 "from R2, or fix the stack with 'set R2'",
                 (unsigned)r2);
        return true;
    }
    return false;
}

static bool is_first_to_read_r2(const mdu_sightings *sightings, const mdu_suspect *s) {
    for (const mdu_sighting *at = s->first; at < s->end; at++)
        if (mdu_kind_of(at->site) == MDU_SITE_READS_R2 && mdu_is_first_at(sightings, s, at->site))
            return true;
    return false;
}

/* Only a routine that gets hold of R2's value can depend on it. */
void mdu_try_stack_positions(const mdu_examiner *x, const mdu_sightings *sightings) {
    const mdu_contract *contract = x->task->contract;
    bool is_handed_over, any = false;
    unsigned above = uses_r2(contract, &is_handed_over) ? STACK_ARGUMENTS : STACK_MARGIN;
    uint32_t kinds = 1U << MDU_SITE_READS_R2 | (is_handed_over ? 1U << MDU_SITE_EXIT : 0);
    if (contract->set_cells & mdu_register_cells(2))
        return;
    mdu_suspect s = {.end = NULL};
    uint64_t cycles = 0;
    for (; mdu_next_suspect(x, &s, sightings, kinds); any = true)
        if ((cycles < CYCLES_FOR_POSITIONS || is_first_to_read_r2(sightings, &s)) &&
            try_positions(x, &s.call, above, &cycles))
            return;
    for (unsigned i = 0; any && i < MDU_PROBES && cycles < 2 * CYCLES_FOR_POSITIONS && !*x->stopped;
         i++) {
        mdu_probe(x, &s.call, i);
        if (try_positions(x, &s.call, above, &cycles))
            return;
    }
}
