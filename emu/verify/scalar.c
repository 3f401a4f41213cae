/* Sets one call up from the contract, and judges it by the contract. */
#include "emu/verify/scalar.h"

#include <stdlib.h>

mdu_scalar *mdu_scalar_new(const mdu_verifier *verifier, mdu_poll poll) {
    mdu_scalar *scalar = calloc(1, sizeof *scalar);
    if (!scalar)
        return NULL;
    scalar->verifier = verifier;
    scalar->poll = poll;
    mdu_rig_init(&scalar->rig, &scalar->background, verifier->options.board.cpu);
    if (mdu_ledger_init(&scalar->ledger, verifier))
        return scalar;
    mdu_scalar_free(scalar);
    return NULL;
}

void mdu_scalar_free(mdu_scalar *scalar) {
    if (scalar)
        mdu_ledger_free(&scalar->ledger);
    free(scalar);
}

static mdu_scope scope_of(const mdu_scalar *scalar) {
    return (mdu_scope){scalar->values, scalar->rig.cpu.state.r};
}

/* True if there is no error. */
static bool no_error(mdu_scalar *scalar, const mdu_clause *clause, const char *error) {
    if (error) {
        scalar->verdict.error = error;
        scalar->verdict.clause = clause;
    }
    return !error;
}

static bool fail(mdu_scalar *scalar, mdu_call_outcome outcome, const mdu_clause *clause) {
    scalar->verdict.outcome = outcome;
    scalar->verdict.clause = clause;
    return false;
}

static bool evaluate(mdu_scalar *scalar, mdu_wide *value, const mdu_clause *clause) {
    return no_error(scalar, clause, mdu_expr_value(value, &clause->expr, scope_of(scalar)));
}

static bool all_hold(mdu_scalar *scalar, const mdu_clause *clause, mdu_call_outcome otherwise) {
    for (mdu_wide value; clause; clause = clause->next)
        if (!evaluate(scalar, &value, clause) ||
            (mdu_wide_zero(value) && !fail(scalar, otherwise, clause)))
            return false;
    return true;
}

static bool locate(mdu_scalar *scalar, mdu_cells *cells, const mdu_clause *clause, bool allow) {
    mdu_scope scope = scope_of(scalar);
    return no_error(scalar, clause, mdu_place_cells(cells, &clause->place, scope)) &&
           (!allow ||
            no_error(scalar, clause, mdu_ledger_allow(&scalar->ledger, &clause->place, scope)));
}

static bool set_up(mdu_scalar *scalar) {
    const mdu_contract *contract = scalar->verifier->contract;
    const mdu_stage *stage = &scalar->verifier->stage;
    mdu_rig *rig = &scalar->rig;
    mdu_cells cells;
    mdu_wide value;
    for (const mdu_clause *step = contract->steps; step; step = step->next) {
        if (!locate(scalar, &cells, step, mdu_step_is_input(step)) ||
            !evaluate(scalar, &value, step))
            return false;
        for (unsigned i = 0, at = 0; i < cells.count; at += mdu_cell_bits(cells.cell[i++]))
            mdu_rig_set(rig, cells.cell[i],
                        (uint8_t)mdu_wide_field(&value, at, mdu_cell_bits(cells.cell[i])));
    }
    uint32_t cell = MDU_CELL_MEMORY + stage->inline_at;
    for (const mdu_clause *byte = contract->inlines; byte; byte = byte->next) {
        if (!evaluate(scalar, &value, byte))
            return false;
        mdu_rig_set(rig, cell++, (uint8_t)value.limb[0]);
    }
    for (unsigned i = 0; i < stage->fixed_count; i++)
        rig->cpu.state.r[stage->fixed[i].n] = stage->fixed[i].value;
    return true;
}

/* To the caller, its own program counter is kept if it comes back to the right place. */
static bool note_the_start(mdu_scalar *scalar, uint8_t *before) {
    const mdu_stage *stage = &scalar->verifier->stage;
    mdu_ledger *ledger = &scalar->ledger;
    const mdu_clause *clause;
    const char *error = mdu_ledger_open(ledger, &clause, scope_of(scalar));
    for (uint32_t cell = 0; cell < MDU_CPU_CELLS; cell++)
        before[cell] = mdu_rig_get(&scalar->rig, cell);
    if (stage->must_be_home) {
        unsigned back = scalar->verifier->contract->convention.back;
        before[2 * back] = (uint8_t)stage->home;
        before[2 * back + 1] = (uint8_t)(stage->home >> 8);
    }
    for (mdu_kept *kept = ledger->kept; kept < ledger->kept + ledger->kept_count; kept++)
        kept->value =
            kept->cell < MDU_CPU_CELLS ? before[kept->cell] : mdu_rig_get(&scalar->rig, kept->cell);
    return no_error(scalar, clause, error);
}

/* Without a return, an address that has no value is no error. */
static bool read_outputs(mdu_scalar *scalar) {
    const mdu_contract *contract = scalar->verifier->contract;
    mdu_wide *value = scalar->values + contract->input_count;
    for (const mdu_clause *out = contract->outs; out; out = out->next, value++) {
        mdu_cells cells;
        *value = mdu_wide_of(0);
        if (!locate(scalar, &cells, out, true)) {
            if (scalar->verdict.ending == MDU_END_RETURNED)
                return false;
            scalar->verdict.error = NULL;
            continue;
        }
        for (unsigned i = 0, at = 0; i < cells.count; at += mdu_cell_bits(cells.cell[i++]))
            mdu_wide_deposit(value, at, mdu_rig_get(&scalar->rig, cells.cell[i]));
    }
    return true;
}

int mdu_ask_reference(const mdu_verifier *verifier, uint64_t *expected, const uint64_t *values) {
    const mdu_contract *contract = verifier->contract;
    const uint64_t *got = values + contract->input_count;
    uint64_t outputs[MDU_MAX_VARIABLES];
    memcpy(outputs, got, contract->output_count * sizeof *got);
    verifier->options.reference(verifier->options.context, outputs, values);
    for (unsigned i = 0; i < contract->output_count; i++) {
        *expected =
            outputs[i] & UINT64_MAX >> (64 - contract->variables[contract->input_count + i].bits);
        if (*expected != got[i])
            return (int)i;
    }
    return -1;
}

static bool reference_agrees(mdu_scalar *scalar) {
    const mdu_contract *contract = scalar->verifier->contract;
    if (!scalar->verifier->options.reference)
        return true;
    uint64_t values[MDU_MAX_VARIABLES] = {0}, expected = 0;
    for (unsigned i = 0; i < contract->input_count + contract->output_count; i++)
        values[i] = mdu_wide_low(scalar->values[i]);
    int output = mdu_ask_reference(scalar->verifier, &expected, values);
    if (output < 0)
        return true;
    scalar->verdict.output = contract->input_count + (unsigned)output;
    scalar->verdict.got = scalar->values[scalar->verdict.output];
    scalar->verdict.expected = mdu_wide_of(expected);
    return fail(scalar, MDU_CALL_EXPECT, NULL);
}

static bool all_kept(mdu_scalar *scalar) {
    const mdu_kept *kept = scalar->ledger.kept, *end = kept + scalar->ledger.kept_count;
    mdu_verdict *verdict = &scalar->verdict;
    while (kept < end) {
        const mdu_clause *clause = kept->clause;
        verdict->got = verdict->expected = mdu_wide_of(0);
        for (unsigned at = 0; kept < end && kept->clause == clause;
             at += mdu_cell_bits(kept++->cell)) {
            mdu_wide_deposit(&verdict->got, at, mdu_rig_get(&scalar->rig, kept->cell));
            mdu_wide_deposit(&verdict->expected, at, (uint8_t)kept->value);
        }
        if (mdu_wide_compare(verdict->got, verdict->expected))
            return fail(scalar, MDU_CALL_KEEPS, clause);
    }
    return true;
}

static bool stores_allowed(mdu_scalar *scalar) {
    const mdu_rig *rig = &scalar->rig;
    for (size_t i = 0; i < rig->store_count && scalar->verifier->contract->writes_line; i++) {
        uint16_t address = rig->stores[i].address;
        if (mdu_rig_routine_stored(rig, address) && !mdu_ledger_allows(&scalar->ledger, address)) {
            scalar->verdict.stray = address;
            scalar->verdict.pc = rig->stores[i].pc;
            return fail(scalar, MDU_CALL_WRITES, NULL);
        }
    }
    return true;
}

uint64_t mdu_unreported_cells(const mdu_contract *contract) {
    const mdu_convention *c = &contract->convention;
    return mdu_register_cells(c->pc) |
           (c->style == MDU_STYLE_JUMP ? 0 : mdu_register_cells(c->back));
}

static bool judge(mdu_scalar *scalar, const uint8_t *before) {
    mdu_verdict *verdict = &scalar->verdict;
    const mdu_contract *contract = scalar->verifier->contract;
    if (!read_outputs(scalar))
        return false;
    if (verdict->ending != MDU_END_RETURNED)
        return fail(scalar,
                    verdict->ending == MDU_END_ILLEGAL  ? MDU_CALL_ILLEGAL
                    : verdict->ending == MDU_END_HAZARD ? MDU_CALL_HAZARD
                                                        : MDU_CALL_NO_RETURN,
                    NULL);
    for (uint32_t cell = 0; cell < MDU_CPU_CELLS; cell++)
        verdict->changed |= (uint64_t)(before[cell] != mdu_rig_get(&scalar->rig, cell)) << cell;
    verdict->changed &= ~mdu_unreported_cells(contract);
    return all_hold(scalar, contract->expects, MDU_CALL_EXPECT) && reference_agrees(scalar) &&
           all_kept(scalar) && stores_allowed(scalar);
}

bool mdu_scalar_wanted(mdu_scalar *scalar, uint64_t index) {
    scalar->verdict = (mdu_verdict){.outcome = MDU_CALL_PASSED};
    mdu_order_values(scalar->values, scalar->verifier->order, index);
    return all_hold(scalar, scalar->verifier->contract->wheres, MDU_CALL_LEFT_OUT) ||
           scalar->verdict.error;
}

bool mdu_scalar_call(mdu_scalar *scalar, uint64_t index, unsigned round, const mdu_tracer *tracer) {
    if (!mdu_scalar_wanted(scalar, index) || scalar->verdict.error)
        return true;
    mdu_background_choose(&scalar->background, scalar->verifier, index / MDU_BLOCK, round);
    mdu_rig_reset(&scalar->rig);
    scalar->rig.tracer = tracer;
    scalar->ledger.kept_count = scalar->ledger.allowed_count = 0;
    uint8_t before[MDU_CPU_CELLS];
    if (set_up(scalar) && note_the_start(scalar, before)) {
        mdu_scalar_run(scalar);
        judge(scalar, before);
    }
    mdu_rig_undo(&scalar->rig);
    return scalar->verdict.ending || scalar->verdict.error;
}
