/* Sets one call up from the contract, and judges it by the contract. */
#include "verify/engines/scalar/scalar.h"

#include <stdlib.h>

mdu_scalar *mdu_scalar_new(const mdu_task *task, mdu_poll poll) {
    mdu_scalar *scalar = calloc(1, sizeof *scalar);
    if (!scalar)
        return NULL;
    scalar->task = task;
    scalar->poll = poll;
    mdu_machine_init(&scalar->machine, &scalar->background, task->options.board.cpu);
    scalar->tracker.task = task;
    scalar->tracker.machine = &scalar->machine;
    if (mdu_effects_log_init(&scalar->log, task) && mdu_scalar_add_the_other(scalar))
        return scalar;
    mdu_scalar_free(scalar);
    return NULL;
}

void mdu_scalar_free(mdu_scalar *scalar) {
    if (!scalar)
        return;
    mdu_scalar_free(scalar->other);
    mdu_effects_log_free(&scalar->log);
    free(scalar);
}

static mdu_scope scope_of(const mdu_scalar *scalar) {
    return (mdu_scope){scalar->values, scalar->machine.cpu.state.r};
}

/* True if there is no error. */
static bool no_error(mdu_scalar *scalar, const mdu_clause *clause, const char *error) {
    if (error == mdu_text_is_unended) {
        scalar->result.outcome = MDU_CALL_EXPECT;
        scalar->result.clause = clause;
    } else if (error) {
        scalar->result.error = error;
        scalar->result.clause = clause;
    }
    return !error;
}

static bool fail(mdu_scalar *scalar, mdu_call_outcome outcome, const mdu_clause *clause) {
    scalar->result.outcome = outcome;
    scalar->result.clause = clause;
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
    mdu_locator locator = {mdu_find_in_scope, &scope};
    return no_error(scalar, clause, mdu_place_cells(cells, &clause->place, locator)) &&
           (!allow ||
            no_error(scalar, clause, mdu_effects_log_allow(&scalar->log, &clause->place, locator)));
}

static void set_cell(mdu_scalar *scalar, uint32_t cell, uint32_t value, bool is_set) {
    mdu_machine_set(&scalar->machine, cell, (uint8_t)value);
    if (scalar->options.tracked)
        mdu_tracker_set(&scalar->tracker, cell, is_set);
}

/* The COUNT of a place that has one. */
static const char *find_length(const mdu_scalar *scalar, uint32_t *length, const mdu_place *place) {
    mdu_scope scope = scope_of(scalar);
    return mdu_place_is_counted(place) ? mdu_find_in_scope(&scope, length, &place->length) : NULL;
}

static bool set_text(mdu_scalar *scalar, const mdu_cells *cells, const mdu_clause *step) {
    mdu_typed value;
    const char *fault = mdu_mixed_value(&value, &step->expr, scope_of(scalar), 0);
    uint32_t length = value.text.length;
    fault = fault ? fault : find_length(scalar, &length, &step->place);
    if (!fault && length != value.text.length)
        fault = "has another length than the COUNT of its place";
    if (!fault && length >= cells->count)
        fault = "does not fit its place";
    for (unsigned i = 0; !fault && i < length + mdu_nul_bytes(&step->place); i++)
        set_cell(scalar, cells->cell[i], i < value.text.length ? (uint8_t)value.text.chars[i] : 0,
                 true);
    return no_error(scalar, step, fault);
}

static bool set_up(mdu_scalar *scalar) {
    const mdu_contract *contract = scalar->task->contract;
    const mdu_layout *layout = &scalar->task->layout;
    mdu_machine *machine = &scalar->machine;
    mdu_cells cells;
    mdu_wide value;
    for (const mdu_clause *step = contract->steps; step; step = step->next) {
        if (!locate(scalar, &cells, step, mdu_step_is_input(step)) ||
            !(step->place.is_text ? set_text(scalar, &cells, step)
                                  : evaluate(scalar, &value, step)))
            return false;
        if (step->place.is_text)
            continue;
        bool is_set =
            !mdu_step_is_input(step) || !(scalar->options.unset_inputs >> mdu_step_input(step) & 1);
        for (unsigned i = 0, at = 0; i < cells.count; at += mdu_cell_bits(cells.cell[i++]))
            set_cell(scalar, cells.cell[i],
                     mdu_wide_field(&value, at, mdu_cell_bits(cells.cell[i])), is_set);
    }
    uint32_t cell = MDU_CELL_MEMORY + layout->inline_at;
    for (const mdu_clause *byte = contract->inlines; byte; byte = byte->next) {
        if (!evaluate(scalar, &value, byte))
            return false;
        set_cell(scalar, cell++, value.limb[0], true);
    }
    for (unsigned i = 0; i < layout->fixed_count; i++)
        if (!scalar->options.reentered || layout->fixed[i].n != contract->convention.pc)
            machine->cpu.state.r[layout->fixed[i].n] = layout->fixed[i].value;
    return true;
}

static bool note_the_start(mdu_scalar *scalar) {
    uint8_t *before = scalar->before;
    mdu_scope scope = scope_of(scalar);
    mdu_effects_log *log = &scalar->log;
    const mdu_clause *clause;
    mdu_locator locator = {mdu_find_in_scope, &scope};
    const char *error = mdu_effects_log_allow_writes(log, &clause, scope.registers[2], locator);
    if (error || (error = mdu_effects_log_list_kept(log, &clause, locator)))
        return no_error(scalar, clause, error);
    for (uint32_t cell = 0; cell < MDU_CPU_CELLS; cell++) {
        int home = mdu_home_byte(scalar->task, cell);
        before[cell] = home < 0 ? mdu_machine_get(&scalar->machine, cell) : (uint8_t)home;
    }
    for (mdu_kept *kept = log->kept; kept < log->kept + log->kept_count; kept++) {
        int byte = mdu_kept_byte(scalar->task, kept);
        kept->value = byte < 0 ? mdu_machine_get(&scalar->machine, kept->cell) : (uint8_t)byte;
        kept->marks = byte < 0 ? mdu_tracker_marks(&scalar->tracker,
                                                   mdu_tracker_fold(&scalar->tracker, kept->cell))
                               : 0;
    }
    if (scalar->options.tracked)
        mdu_tracker_begin(&scalar->tracker);
    return true;
}

static void read_chars(mdu_scalar *scalar, mdu_string *text, const mdu_cells *cells,
                       uint32_t length) {
    mdu_string_set_count(text, (uint16_t)length);
    for (unsigned i = 0; i < text->length; i++)
        text->chars[i] = (char)mdu_machine_get(&scalar->machine, cells->cell[i]);
}

static void read_text(mdu_scalar *scalar, mdu_string *text, const mdu_cells *cells) {
    for (unsigned i = 0; i < cells->count && (!i || text->is_unended); i++) {
        uint8_t byte = mdu_machine_get(&scalar->machine, cells->cell[i]);
        text->length = (uint8_t)i;
        text->is_unended = byte;
        if (i < MDU_MAX_TEXT)
            text->chars[i] = (char)byte;
    }
}

/* Without a return, an address that has no value is no error. */
static bool read_outputs(mdu_scalar *scalar) {
    const mdu_contract *contract = scalar->task->contract;
    mdu_wide *value = scalar->values + contract->input_count;
    for (const mdu_clause *out = contract->outs; out; out = out->next, value++) {
        mdu_cells cells;
        mdu_string *text = out->place.is_text ? &scalar->texts[out->place.text_number] : NULL;
        *value = text ? mdu_wide_of_string(text) : mdu_wide_of(0);
        uint32_t length = 0;
        if (!locate(scalar, &cells, out, true) ||
            !no_error(scalar, out, find_length(scalar, &length, &out->place))) {
            if (scalar->result.ending == MDU_END_RETURNED)
                return false;
            scalar->result.error = NULL;
            continue;
        }
        if (text && mdu_place_is_counted(&out->place))
            read_chars(scalar, text, &cells, length);
        else if (text)
            read_text(scalar, text, &cells);
        if (text && out->place.ends_with_text)
            mdu_effects_log_end_text(&scalar->log, text->length + mdu_nul_bytes(&out->place), NULL);
        for (unsigned i = 0, at = 0; !text && i < cells.count; at += mdu_cell_bits(cells.cell[i++]))
            mdu_wide_deposit(value, at, mdu_machine_get(&scalar->machine, cells.cell[i]));
    }
    return true;
}

static bool reference_agrees(mdu_scalar *scalar) {
    const mdu_contract *contract = scalar->task->contract;
    if (!scalar->task->options.reference || scalar->options.without_reference)
        return true;
    uint64_t values[MDU_MAX_VARIABLES] = {0}, expected = 0;
    for (unsigned i = 0; i < contract->input_count + contract->output_count; i++)
        values[i] = mdu_wide_low(scalar->values[i]);
    int output = mdu_ask_reference(scalar->task, &expected, values);
    if (output < 0)
        return true;
    scalar->result.output = contract->input_count + (unsigned)output;
    scalar->result.got = scalar->values[scalar->result.output];
    scalar->result.expected = mdu_wide_of(expected);
    return fail(scalar, MDU_CALL_EXPECT, NULL);
}

/* A measure of text that has no end is NaN. */
static bool take_measures(mdu_scalar *scalar) {
    double *measured = scalar->measures;
    for (const mdu_clause *m = scalar->task->contract->measures; m; m = m->next) {
        mdu_typed value;
        const char *fault = mdu_mixed_value(&value, &m->expr, scope_of(scalar), 0);
        *measured++ = fault ? (double)NAN : value.real;
        if (fault != mdu_text_is_unended && !no_error(scalar, m, fault))
            return false;
    }
    return true;
}

static bool all_kept(mdu_scalar *scalar) {
    const mdu_kept *kept = scalar->log.kept, *end = kept + scalar->log.kept_count;
    mdu_call_result *result = &scalar->result;
    while (kept < end) {
        const mdu_clause *clause = kept->clause;
        result->got = result->expected = mdu_wide_of(0);
        for (unsigned at = 0; kept < end && kept->clause == clause;
             at += mdu_cell_bits(kept++->cell)) {
            if (kept->cell == MDU_CELL_RE0 && scalar->options.may_lose_re0)
                continue;
            mdu_wide_deposit(&result->got, at, mdu_machine_get(&scalar->machine, kept->cell));
            mdu_wide_deposit(&result->expected, at, (uint8_t)kept->value);
        }
        if (mdu_wide_compare(result->got, result->expected))
            return fail(scalar, MDU_CALL_KEEPS, clause);
    }
    return true;
}

static bool stores_allowed(mdu_scalar *scalar) {
    const mdu_machine *machine = &scalar->machine;
    for (size_t i = 0; i < machine->store_count && scalar->task->contract->writes_line; i++) {
        uint16_t address = machine->stores[i].address;
        if (mdu_machine_routine_stored(machine, address) &&
            !mdu_effects_log_allows(&scalar->log, address)) {
            scalar->result.stray = address;
            scalar->result.pc = machine->stores[i].pc;
            return fail(scalar, MDU_CALL_WRITES, NULL);
        }
    }
    return true;
}

static bool judge(mdu_scalar *scalar, uint64_t background, const mdu_given *given) {
    const uint8_t *before = scalar->before;
    mdu_call_result *result = &scalar->result;
    const mdu_contract *contract = scalar->task->contract;
    if (!read_outputs(scalar))
        return false;
    if (result->ending != MDU_END_RETURNED)
        return fail(scalar,
                    result->ending == MDU_END_ILLEGAL  ? MDU_CALL_ILLEGAL
                    : result->ending == MDU_END_HAZARD ? MDU_CALL_HAZARD
                                                       : MDU_CALL_NO_RETURN,
                    NULL);
    for (uint32_t cell = 0; cell < MDU_CPU_CELLS; cell++)
        result->changed |= (uint64_t)(before[cell] != mdu_machine_get(&scalar->machine, cell))
                           << cell;
    result->changed &= ~mdu_unreported_cells(contract);
    if (contract->reads_cycles)
        scalar->values[mdu_cycles_variable(contract)] = mdu_wide_of(result->cycles);
    if (scalar->options.tracked)
        mdu_scalar_track_the_end(scalar);
    return take_measures(scalar) && mdu_scalar_call_the_other(scalar, background, given) &&
           all_hold(scalar, contract->expects, MDU_CALL_EXPECT) && reference_agrees(scalar) &&
           mdu_scalar_other_agrees(scalar) && all_kept(scalar) && stores_allowed(scalar);
}

static bool where_keeps(mdu_scalar *scalar, const mdu_given *given) {
    mdu_call_result *result = &scalar->result;
    if (all_hold(scalar, scalar->task->contract->wheres, MDU_CALL_LEFT_OUT))
        return true;
    if (result->error || !result->clause->is_known || !given || !given->may_be_known)
        return false;
    *result = (mdu_call_result){.outcome = MDU_CALL_PASSED, .is_known = true};
    return true;
}

bool mdu_scalar_wanted(mdu_scalar *scalar, uint64_t index) {
    scalar->result = (mdu_call_result){.outcome = MDU_CALL_PASSED};
    mdu_order_values(scalar->values, scalar->task->order, index);
    return where_keeps(scalar, NULL) || scalar->result.error;
}

static void reset(mdu_scalar *scalar, uint64_t background, const mdu_given *given) {
    if (scalar->options.tracked || scalar->tracker.has_marks)
        mdu_tracker_reset(&scalar->tracker);
    scalar->tracker.has_marks = scalar->options.tracked;
    mdu_machine_reset(&scalar->machine, scalar->task, background, given);
    for (unsigned i = 0; i < scalar->options.forced_count; i++)
        mdu_machine_set(&scalar->machine, scalar->options.forced[i].cell,
                        scalar->options.forced[i].value);
}

/* The inputs are in `values`. */
static bool call(mdu_scalar *scalar, uint64_t background, const mdu_given *given,
                 mdu_call_options options) {
    scalar->result = (mdu_call_result){.outcome = MDU_CALL_PASSED};
    if (!options.without_where && !where_keeps(scalar, given))
        return true;
    options.tracked |= options.sources != NULL;
    scalar->options = options;
    if (options.again)
        mdu_machine_resume(&scalar->machine);
    else
        reset(scalar, background, given);
    scalar->machine.tracer = options.tracer;
    scalar->tracker.sources = options.sources;
    mdu_effects_log_clear(&scalar->log);
    if (set_up(scalar) && note_the_start(scalar)) {
        if (scalar->machine.tracer) /* the user's functions; the run itself has no floats */
            mdu_set_float_mode(scalar->task->host_mode);
        mdu_scalar_run(scalar);
        if (scalar->machine.tracer)
            mdu_set_default_float_mode();
        judge(scalar, background, given);
    }
    return scalar->result.ending || scalar->result.error;
}

bool mdu_scalar_call(mdu_scalar *scalar, uint64_t index, unsigned round, mdu_call_options options) {
    mdu_order_values(scalar->values, scalar->task->order, index);
    return call(scalar, mdu_background_number(index / MDU_BLOCK, round), NULL, options);
}

bool mdu_scalar_call_given(mdu_scalar *scalar, const mdu_given *given, mdu_call_options options) {
    memcpy(scalar->values, given->inputs,
           scalar->task->contract->input_count * sizeof *given->inputs);
    return call(scalar, given->background, given, options);
}

bool mdu_scalar_trace_sources(mdu_scalar *scalar, const mdu_given *given, mdu_call_options options,
                              unsigned most) {
    mdu_sources *sources = options.sources;
    sources->first = sources->origin_count = sources->use_count = 0;
    do {
        if (!mdu_scalar_call_given(scalar, given, options))
            return false;
        sources->first += MDU_ORIGINS_PER_PASS;
    } while (sources->use_count && sources->first < sources->origin_count && sources->first < most);
    return true;
}

void mdu_given_of(mdu_given *given, const mdu_task *task, uint64_t index, unsigned round) {
    mdu_order_values(given->inputs, task->order, index);
    given->background = mdu_background_number(index / MDU_BLOCK, round);
    given->count = 0;
    given->may_be_known = false;
}

uint8_t mdu_scalar_byte_before(mdu_scalar *scalar, const mdu_given *given, uint32_t cell) {
    if (scalar->other && !mdu_task_leaves_unset(scalar->task, cell))
        scalar = scalar->other;
    scalar->options = (mdu_call_options){0};
    reset(scalar, given->background, given);
    return mdu_machine_get(&scalar->machine, cell);
}
