/* Sets a call up from the contract, as engines/scalar/scalar.c does. */
#include "verify/engines/proof/execute/view.h"

/* Sets `wanted`, and adds a case for each `where` line, that it has no value. */
static void keep_the_wanted(mdu_prover *p) {
    const mdu_contract *contract = p->task->contract;
    mdu_circuit *c = &p->circuit;
    p->wanted = MDU_TRUE;
    p->case_count = 0;
    for (unsigned n = 0; n < contract->input_count; n++) {
        const mdu_variable *v = &contract->variables[n];
        mdu_word low = mdu_word_constant(v->low), high = mdu_word_constant(v->high);
        mdu_bit outside = mdu_or(c, mdu_word_less(c, &p->variables[n], &low),
                                 mdu_word_less(c, &high, &p->variables[n]));
        p->wanted = mdu_and(c, p->wanted, mdu_not(outside));
    }
    for (const mdu_clause *where = contract->wheres; where; where = where->next) {
        mdu_formula holds = mdu_formula_of(p, where, &where->expr, NULL, NULL);
        mdu_add_case(p, p->wanted, holds.fault);
        p->wanted = mdu_and(c, p->wanted, mdu_word_nonzero(c, &holds.word));
    }
}

static bool always_agree(mdu_prover *p, mdu_solver *solver, mdu_bit x, mdu_bit y) {
    return mdu_patterns_agree(&p->patterns, x, y) &&
           mdu_solve(solver, x, mdu_not(y), MDU_NARROWING_CONFLICTS) == MDU_NEVER &&
           mdu_solve(solver, mdu_not(x), y, MDU_NARROWING_CONFLICTS) == MDU_NEVER;
}

/*
 * A bit of an input that is the same wherever `where` keeps the input, or has no value on it,
 * becomes that constant. One that only repeats the bit below, as a sign does, becomes that. True if
 * there is any such.
 */
static bool narrow_the_inputs(mdu_prover *p) {
    mdu_bit counts = p->wanted;
    bool any = false;
    for (size_t i = 0; i < p->case_count; i++)
        counts = mdu_or(&p->circuit, counts, p->cases[i].question.goal);
    if (mdu_patterns_focus(&p->patterns, counts, MDU_NARROWING_CONFLICTS) != MDU_FOUND)
        return false;
    mdu_solver *solver = mdu_solver_new(&p->circuit, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS);
    mdu_solver_require(solver, counts);
    for (mdu_word *a = p->variables; a < p->variables + p->task->contract->input_count; a++) {
        mdu_bit bits[MDU_WORD_BITS];
        for (unsigned i = 0; i < a->width; i++) {
            mdu_bit bit = a->bit[i], below = i ? bits[i - 1] : MDU_FALSE;
            bits[i] = always_agree(p, solver, bit, MDU_FALSE)  ? MDU_FALSE
                      : always_agree(p, solver, bit, MDU_TRUE) ? MDU_TRUE
                      : always_agree(p, solver, bit, below)    ? below
                                                               : bit;
            any |= bits[i] != bit;
        }
        *a = mdu_word_of(bits, a->width, true);
    }
    mdu_solver_free(solver);
    return any;
}

void mdu_choose_unknowns(mdu_prover *p) {
    const mdu_contract *contract = p->task->contract;
    mdu_circuit *c = &p->circuit;
    for (uint32_t cell = 0; cell < MDU_CELL_OVERFLOW; cell++)
        p->unset[cell] = mdu_unset_byte(p, cell);
    p->inputs = p->variables =
        mdu_work_take(p->work, MDU_MAX_VARIABLES * sizeof *p->variables, NULL);
    p->picks_digits = mdu_picks_digits(contract);
    for (unsigned n = 0; n < contract->input_count; n++) {
        const mdu_variable *v = &contract->variables[n];
        mdu_bit bits[MDU_WORD_BITS];
        unsigned width = mdu_wide_range_bits(v->low, v->high);
        mdu_new_inputs(c, bits, width, 0);
        p->variables[n] = mdu_word_of(bits, width, mdu_wide_negative(v->low));
    }
    keep_the_wanted(p);
    if (contract->wheres && narrow_the_inputs(p))
        keep_the_wanted(p);
    if (p->task->options.board.grouped)
        mdu_new_inputs(c, &p->group_is_enabled, 1, 0);
}

static void power_on(mdu_prover *p, mdu_state *s) {
    const mdu_layout *layout = &p->task->layout;
    memcpy(s->is.cell, p->unset, sizeof p->unset);
    s->is.cell[MDU_CELL_X] = mdu_byte_of(layout->x);
    s->is.cell[MDU_CELL_IE] = mdu_byte_of(1);
    s->is.p = layout->p;
    s->path = MDU_TRUE;
    for (unsigned i = 0; i < layout->default_count; i++)
        mdu_set_register(s, layout->defaults[i].n, layout->defaults[i].value);
    mdu_wiring_init(&s->is.wiring, &p->task->options.board);
    if (s->is.wiring.config.units) /* any use of the counters before their reset is a hazard */
        mdu_chip_scramble(&s->is.wiring.chip, 0, 0);
}

static void note_the_start(mdu_view *k) {
    mdu_prover *p = k->p;
    mdu_spot r2 = mdu_register_spot(k->s, 2);
    mdu_word top = mdu_word_of(r2.address, 16, false), depth = mdu_word_number(MDU_STACK_BYTES - 1);
    mdu_allow(p, mdu_word_subtract(k->c, &top, &depth), MDU_STACK_BYTES);
    for (const mdu_clause *writes = p->task->contract->writes; writes; writes = writes->next)
        mdu_view_allow(k, writes);
    for (const mdu_clause *keeps = p->task->contract->keeps; keeps; keeps = keeps->next) {
        mdu_view_locate(k, keeps);
        for (const mdu_spot *spot = k->spots; spot < k->spots + k->spot_count; spot++) {
            int due =
                spot->cell == MDU_CELL_MEMORY
                    ? -1
                    : mdu_kept_byte(p->task, &(mdu_kept){.cell = spot->cell, .clause = keeps});
            MDU_RESERVE(p->work, p->kept, p->kept_count + 1);
            p->kept[p->kept_count++] = (struct mdu_kept_byte){
                *spot, due < 0 ? mdu_view_get(k, keeps, spot) : mdu_byte_of((unsigned)due), keeps};
        }
    }
}

void mdu_start_call(mdu_prover *p) {
    const mdu_contract *contract = p->task->contract;
    const mdu_layout *layout = &p->task->layout;
    mdu_view k = {.p = p, .c = &p->circuit, .s = mdu_work_take(p->work, sizeof *k.s, NULL)};
    power_on(p, k.s);
    for (const mdu_clause *step = contract->steps; step; step = step->next) {
        mdu_view_locate(&k, step);
        if (mdu_step_is_input(step))
            mdu_view_allow(&k, step);
        mdu_view_put(&k, step);
    }
    mdu_word inline_at = mdu_word_number(layout->inline_at);
    uint32_t offset = 0;
    for (const mdu_clause *byte = contract->inlines; byte; byte = byte->next) {
        k.spots[0] = mdu_spot_at(k.c, &inline_at, offset++);
        k.spot_count = 1;
        mdu_view_put(&k, byte);
    }
    for (unsigned i = 0; i < layout->fixed_count; i++)
        mdu_set_register(k.s, layout->fixed[i].n, layout->fixed[i].value);
    note_the_start(&k);
    mdu_add_case(p, p->wanted, k.wrong);
    if (k.s->is.wiring.config.grouped) { /* the group latch is unset too */
        mdu_state *other = mdu_state_copy(p, k.s);
        k.s->is.wiring.group = (uint8_t)k.s->is.wiring.config.group;
        other->is.wiring.group = (uint8_t)~k.s->is.wiring.group;
        k.s->path = mdu_path_and(&p->paths, MDU_TRUE, p->group_is_enabled);
        other->path = mdu_path_and(&p->paths, MDU_TRUE, mdu_not(p->group_is_enabled));
        mdu_set_waiting(p, other);
    }
    mdu_set_waiting(p, k.s);
    p->first_gate = k.c->count;
}
