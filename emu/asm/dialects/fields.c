#include "emu/asm/dialects/fields.h"

const mdu_asm_directive *const mdu_asm_common_tables[] = {
    mdu_asm_general_directives, mdu_asm_data_directives, mdu_asm_condition_directives,
    mdu_asm_macro_directives,   mdu_asm_shorthands,      NULL};

const char *mdu_asm_long_alias(mdu_span word) {
    if (!mdu_span_begins(word, "LB"))
        return NULL;
    if (mdu_span_is(word, "LBPZ") || mdu_span_is(word, "LBGE"))
        return "LBDF";
    return mdu_span_is(word, "LBM") || mdu_span_is(word, "LBL") ? "LBNF" : NULL;
}

bool mdu_asm_take_operation(mdu_asm *as, mdu_asm_statement *out, mdu_span text) {
    mdu_skip_blanks(&text);
    const char *first = text.at;
    if (mdu_span_begins(text, ":="))
        text.at += 2;
    else if (mdu_span_begins(text, ".1802") || mdu_span_begins(text, ".1805"))
        text.at += 5;
    else if (!mdu_take(&text, '=') && (!mdu_take(&text, '#') || mdu_is_letter(mdu_peek(text, 0))))
        mdu_asm_take_name(&text);
    mdu_span word = {first, text.at};
    *out = (mdu_asm_statement){.label = out->label,
                               .operation = word,
                               .operands = mdu_trimmed(text),
                               .bare_label = out->bare_label,
                               .code = -1};
    if (mdu_span_empty(word))
        return false;
    out->macro = mdu_asm_find_macro(as->macros, word);
    if (out->macro)
        return true;
    out->long_alias = mdu_asm_long_alias(word) != NULL;
    if (out->long_alias || (as->source->rca && mdu_span_is(word, "EXIT")))
        word = mdu_span_of(out->long_alias ? mdu_asm_long_alias(word) : "RETN");
    if (!mdu_take(&word, '.') && !mdu_take(&word, '#'))
        return mdu_asm_find_operation(as, out, word);
    out->directive = mdu_asm_find_directive(as, word);
    return out->directive != NULL;
}

/* Whether the text opens with EQU, SET, MACRO or the like, so that a name stands before it. */
static bool needs_name(mdu_asm *as, mdu_span text) {
    mdu_skip_blanks(&text);
    if (mdu_peek(text, 0) == '=' || mdu_span_begins(text, ":="))
        return true;
    mdu_take(&text, '.');
    const mdu_asm_directive *directive = mdu_asm_find_directive(as, mdu_asm_take_name(&text));
    if (!directive)
        return false;
    /* In `BR set`, it is an operand. */
    return !strcmp(directive->name, "MACRO") ||
           (directive->role == MDU_ASM_NAMING && mdu_is_blank(mdu_peek(text, 0)));
}

/*
 * RCA's source has instructions in the first column, and labels there such as CALL. The word is a
 * label if an operation follows that cannot be its operand.
 */
static bool is_rca_label(mdu_asm *as, const mdu_asm_statement *first) {
    mdu_asm_statement second = {0};
    bool takes_operand = first->code >= 0
                             ? first->operand != MDU_OPERAND_NONE
                             : first->macro || mdu_asm_is(first, "DC") ||
                                   mdu_asm_is(first, "ORG") || mdu_asm_is(first, "END");
    return !takes_operand && mdu_asm_take_operation(as, &second, first->operands);
}

/* How many operands stand before a data list; -1 where none can follow. */
static int operands_before_data(const mdu_asm_statement *statement) {
    if (statement->code >= 0)
        return statement->operand == MDU_OPERAND_NONE ? 0
               : statement->operand == MDU_OPERAND_REGISTER_WORD ||
                       statement->operand == MDU_OPERAND_REGISTER_LONG
                   ? 2
                   : 1;
    if (statement->directive && statement->directive->role == MDU_ASM_SHORTHAND)
        return mdu_asm_is(statement, "CALL") ? 1 : mdu_asm_is(statement, "RETN") ? 0 : -1;
    return mdu_span_empty(statement->operation) ? 0 : -1;
}

/* Moves what follows the statement's own operands into its `data`. */
static void split_data_list(mdu_asm_statement *statement) {
    int count = operands_before_data(statement);
    mdu_span rest = statement->operands;
    for (int i = 0; i < count; i++) {
        if (i)
            mdu_take(&rest, ',');
        mdu_asm_take_item(&rest);
    }
    if (count < 0 || mdu_peek(rest, 0) != ',')
        return;
    statement->data = rest;
    statement->operands = mdu_trimmed((mdu_span){statement->operands.at, rest.at});
}

mdu_asm_statement mdu_asm_parse_statement(mdu_asm *as, mdu_span text, bool opens_line) {
    mdu_asm_statement out = {.label = {text.at, text.at}};
    mdu_span rest = mdu_trimmed(text), whole = rest, first = mdu_asm_take_name(&rest);
    bool named = !mdu_span_empty(first);
    bool in_first_column = opens_line && named && first.at == text.at && *first.at != '.';
    if (named && mdu_peek(rest, 1) != '=' && mdu_take(&rest, ':')) {
        out.label = first;
        mdu_asm_take_operation(as, &out, rest);
    } else {
        bool known =
            mdu_asm_take_operation(as, &out, whole) && !(in_first_column && out.long_alias);
        if ((named && needs_name(as, rest)) ||
            (in_first_column && (!known || (as->source->rca && is_rca_label(as, &out))))) {
            out.label = first;
            out.bare_label = true;
            mdu_asm_take_operation(as, &out, rest);
        }
    }
    if (as->source->rca)
        split_data_list(&out);
    return out;
}

mdu_asm_statement mdu_asm_parse(mdu_asm *as, mdu_span line) {
    const char *comment = mdu_asm_find_comment(line);
    mdu_asm_statement out = mdu_asm_parse_statement(as, (mdu_span){line.at, comment}, true);
    out.comment = (mdu_span){comment, line.end};
    return out;
}
