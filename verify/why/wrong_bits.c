#include "verify/why/wrong_bits.h"

static void add(mdu_wrong_bits *wrong, mdu_scalar *scalar, uint32_t cell, unsigned bits) {
    if (!bits || wrong->count == MDU_MAX_WRONG_CELLS)
        return;
    cell = mdu_tracker_fold(&scalar->tracker, cell);
    wrong->at[wrong->count].cell = cell;
    wrong->at[wrong->count].bits = (uint8_t)bits;
    wrong->at[wrong->count++].value = mdu_machine_get(&scalar->machine, cell);
}

/* Of text, only the first wrong character counts. `right` may be NULL. */
static void add_output(mdu_wrong_bits *wrong, mdu_scalar *scalar, unsigned variable,
                       const mdu_wide *right) {
    const mdu_clause *out = scalar->task->contract->outs;
    for (unsigned n = scalar->task->contract->input_count; n < variable; n++)
        out = out->next;
    mdu_scope scope = {scalar->values, scalar->machine.cpu.state.r};
    mdu_cells cells;
    if (mdu_place_cells(&cells, &out->place, (mdu_locator){mdu_find_in_scope, &scope}))
        return;
    const mdu_wide *got = &scalar->values[variable];
    if (out->place.is_text) {
        const mdu_string *text = mdu_string_in(got), *due = right ? mdu_string_in(right) : NULL;
        unsigned i = 0;
        while (due && i < text->length && i < due->length && text->chars[i] == due->chars[i])
            i++;
        for (unsigned last = due ? i : text->length; i <= last && i < cells.count; i++)
            add(wrong, scalar, cells.cell[i], 0xFF);
        return;
    }
    for (unsigned i = 0, at = 0; i < cells.count; at += mdu_cell_bits(cells.cell[i++])) {
        unsigned width = mdu_cell_bits(cells.cell[i]);
        add(wrong, scalar, cells.cell[i],
            right ? mdu_wide_field(got, at, width) ^ mdu_wide_field(right, at, width)
                  : (1U << width) - 1);
    }
}

/* Whether the `==` holds once the output has the bits of its other side, which *right then has. */
static bool find_right_value(mdu_wide *right, mdu_typed *room, const mdu_scalar *scalar,
                             const mdu_expr *equality, unsigned side, unsigned variable) {
    const mdu_variable *v = &scalar->task->contract->variables[variable];
    mdu_expr other = mdu_expr_operand(equality, !side);
    mdu_wide values[MDU_MAX_VARIABLES], whole, holds;
    memcpy(values, scalar->values, sizeof values);
    mdu_scope scope = {values, NULL};
    if (equality->is_mixed ? mdu_mixed_value(room, &other, scope, 0)
                           : mdu_expr_value(&room->integer, &other, scope))
        return false;
    whole = room->integer;
    if (mdu_expr_last(&other)->type == MDU_REAL &&
        !(mdu_format_is_real(v->format)
              ? mdu_variable_holding(&whole, v, room->real, MDU_TO_NEAREST)
              : mdu_wide_of_real(&whole, room->real)))
        return false;
    *right = v->format.kind == MDU_AS_TEXT ? mdu_wide_of_string(&room->text) : mdu_wide_of(0);
    if (v->format.kind == MDU_AS_TEXT && mdu_expr_last(&other)->type != MDU_TEXT)
        return false;
    for (unsigned at = 0; v->format.kind != MDU_AS_TEXT && at < v->bits; at++)
        mdu_wide_deposit(right, at, (uint8_t)mdu_wide_field(&whole, at, 1));
    values[variable] = *right;
    return !mdu_expr_value(&holds, equality, scope) && !mdu_wide_zero(holds);
}

static void add_of_expect(mdu_wrong_bits *wrong, mdu_scalar *scalar, const mdu_expr *expect) {
    const mdu_contract *contract = scalar->task->contract;
    mdu_scope scope = {scalar->values, NULL};
    mdu_expr part = *expect;
    mdu_typed room = {0};
    mdu_wide right;
    bool is_equality =
        !mdu_expr_value(&right, expect, scope) && mdu_expr_blame(&part, expect, scope);
    for (unsigned side = 0; is_equality && side < 2; side++) {
        uint64_t names = mdu_expr_operand(&part, side).names;
        for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++) {
            if (names == (uint64_t)1 << n &&
                find_right_value(&right, &room, scalar, &part, side, n)) {
                add_output(wrong, scalar, n, &right);
                return;
            }
        }
    }
    uint64_t names = 0;
    for (const mdu_node *node = part.nodes; node < part.nodes + part.count; node++)
        names |= node->op == MDU_OP_NAME ? (uint64_t)1 << node->argument : 0;
    for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++)
        if (names >> n & 1)
            add_output(wrong, scalar, n, NULL);
}

void mdu_find_wrong_bits(mdu_wrong_bits *wrong, mdu_scalar *scalar) {
    const mdu_call_result *result = &scalar->result;
    const mdu_variable *unused;
    wrong->count = 0;
    if (result->outcome == MDU_CALL_EXPECT && result->clause) {
        add_of_expect(wrong, scalar, &result->clause->expr);
    } else if (result->outcome == MDU_CALL_EXPECT) {
        add_output(wrong, scalar, result->output, &result->expected);
    } else if (result->outcome == MDU_CALL_DIFFERS) {
        if (result->of_the_other->ending == MDU_END_RETURNED)
            add_output(wrong, scalar, result->output,
                       mdu_scalar_answer(scalar, &unused, result->output));
    } else if (result->outcome == MDU_CALL_WRITES) {
        add(wrong, scalar, MDU_CELL_MEMORY + result->stray, 0xFF);
    } else if (result->outcome == MDU_CALL_KEEPS) {
        /* An uneven stack shows first in what the return has popped. */
        for (const mdu_kept *k = scalar->log.kept; k < scalar->log.kept + scalar->log.kept_count;
             k++)
            if (k->clause == result->clause || (k->clause->duty && k->cell == MDU_CELL_R2))
                add(wrong, scalar, k->cell, k->value ^ mdu_machine_get(&scalar->machine, k->cell));
    }
}
