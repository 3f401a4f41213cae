/* IF, ELSE and ENDIF. */
#include "emu/asm/statements/statements.h"

bool mdu_asm_skipping(const mdu_asm *as) {
    return as->open_conditions && !as->conditions[as->open_conditions - 1].active;
}

mdu_asm_condition *mdu_asm_open_condition(mdu_asm *as) {
    if (as->open_conditions == MDU_ASM_MAX_DEPTH) {
        mdu_asm_over_limit(as->source, "conditions nest deeper than the limit of 64");
        return NULL;
    }
    mdu_asm_condition opened = {mdu_asm_top(as->source)->lines.number,
                                .decided = mdu_asm_skipping(as)};
    as->conditions[as->open_conditions] = opened;
    return &as->conditions[as->open_conditions++];
}

static void decide(mdu_asm *as, mdu_asm_condition *condition, mdu_span text) {
    condition->active = false;
    if (condition->decided)
        return;
    int64_t number = 0;
    bool valid =
        mdu_asm_settled(as->symbols, &number, &text, "the condition", INT64_MIN, INT64_MAX) &&
        mdu_asm_expect_end(as->source, text);
    condition->active = valid && number;
    condition->decided = !valid || number;
}

static void run_if(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_condition *condition = mdu_asm_open_condition(as);
    if (condition)
        decide(as, condition, statement->operands);
}

static void run_ifdef(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_condition *condition = mdu_asm_open_condition(as);
    if (!condition || condition->decided)
        return;
    mdu_span name = mdu_asm_take_name(&statement->operands);
    bool wanted = !strcmp(statement->directive->name, "IFDEF");
    if (mdu_span_empty(name))
        mdu_asm_expected(as->source, "a name", statement->operands);
    else if (mdu_asm_expect_end(as->source, statement->operands))
        condition->active = condition->decided = mdu_asm_is_defined(as->symbols, name) == wanted;
}

mdu_asm_condition *mdu_asm_current_condition(mdu_asm *as, const char *directive) {
    if (as->open_conditions > mdu_asm_top(as->source)->conditions)
        return &as->conditions[as->open_conditions - 1];
    mdu_asm_error(as->source, "%s has no IF", directive);
    return NULL;
}

static void run_else(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_condition *condition = mdu_asm_current_condition(as, statement->directive->name);
    if (!condition)
        return;
    if (condition->had_else)
        mdu_asm_error(as->source, "the IF of line %lu has had its ELSE", condition->line);
    if (strcmp(statement->directive->name, "ELSE") != 0) {
        decide(as, condition, statement->operands);
        return;
    }
    mdu_asm_expect_end(as->source, statement->operands);
    condition->active = !condition->decided;
    condition->decided = condition->had_else = true;
}

static void run_endif(mdu_asm *as, mdu_asm_statement *statement) {
    if (mdu_asm_current_condition(as, statement->directive->name))
        as->open_conditions--;
    mdu_asm_expect_end(as->source, statement->operands);
}

const mdu_asm_directive mdu_asm_condition_directives[] = {{"IF", run_if, MDU_ASM_CONDITION},
                                                          {"IFDEF", run_ifdef, MDU_ASM_CONDITION},
                                                          {"IFNDEF", run_ifdef, MDU_ASM_CONDITION},
                                                          {"ELSE", run_else, MDU_ASM_CONDITION},
                                                          {"ELSEIF", run_else, MDU_ASM_CONDITION},
                                                          {"ELIF", run_else, MDU_ASM_CONDITION},
                                                          {"ENDIF", run_endif, MDU_ASM_CONDITION},
                                                          {"ENDI", run_endif, MDU_ASM_CONDITION},
                                                          {0}};
