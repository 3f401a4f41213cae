/* The syntax that today's cross-assemblers agree on, with a watch for RCA's behind a `;`. */
#include "emu/asm/dialects/dialects.h"
#include "emu/asm/dialects/dispatch.h"
#include "emu/asm/dialects/fields.h"
#include "emu/asm/dialects/rca.h"

#define ASM02_ADVICE " (source for Asm/02 needs --dialect asm02)"

static bool are_values(mdu_asm *as, mdu_span list) {
    mdu_asm_begin_probe(as->source);
    do {
        mdu_span item = mdu_asm_take_item(&list);
        mdu_asm_value value;
        bool text = mdu_asm_is_string(item) && mdu_asm_is_one_token(item);
        if (!text && mdu_asm_expression(as->symbols, &value, &item))
            mdu_asm_expect_end(as->source, item);
    } while (mdu_take(&list, ','));
    return mdu_asm_end_probe(as->source);
}

/* Whether RCA's assembler would make code of it. A lone word counts only if `crowded`. */
static bool is_rca_statement(mdu_asm *as, const mdu_asm_statement *statement, bool crowded) {
    mdu_span data = statement->data;
    bool has_data = mdu_take(&data, ',');
    bool lone =
        mdu_span_empty(statement->label) && mdu_span_empty(statement->operands) && !has_data;
    if ((has_data && !are_values(as, data)) || (lone && !crowded))
        return false;
    if (statement->code >= 0)
        return mdu_asm_is_whole_instruction(as, statement);
    if (mdu_asm_is(statement, "DC") || mdu_asm_is(statement, "DS") ||
        mdu_asm_is(statement, "ORG") || mdu_asm_is(statement, "CALL"))
        return are_values(as, statement->operands);
    if (!mdu_span_empty(statement->operands))
        return false;
    /* In lower case, `exit` and `page` are far more likely to be comments. */
    if (mdu_asm_is(statement, "RETN") || mdu_asm_is(statement, "PAGE"))
        return *statement->operation.at <= 'Z';
    return has_data && mdu_span_empty(statement->operation);
}

/* RCA's assemblers part statements with `;`. */
static void check_for_second_statement(mdu_asm *as, const mdu_asm_statement *first) {
    mdu_span rest = first->comment;
    if (!mdu_take(&rest, ';') || (mdu_span_empty(first->label) && mdu_span_empty(first->operation)))
        return;
    bool blank_before = mdu_is_blank(first->comment.at[-1]);
    bool blank_after = mdu_is_blank(mdu_peek(rest, 0));
    rest.end = mdu_asm_find_comment(rest);
    mdu_asm_statement second = mdu_asm_parse_statement(as, rest, false);
    if (as->line.bytes && !as->line.listed && second.code >= 0 && !second.long_alias &&
        mdu_span_empty(second.label) && (as->line.cycles || !mdu_span_empty(second.operands)) &&
        mdu_asm_is_whole_instruction(as, &second)) {
        mdu_asm_error(as->source,
                      "'%.*s' after ';' is a second statement in RCA's syntax and a comment "
                      "elsewhere: give it its own line, write ';;' for a comment, or give "
                      "--dialect rca",
                      MDU_QUOTE(mdu_trimmed(rest)));
        return;
    }
    /* `DW p_and ; AND` names an entry of a table. */
    bool crowded = !blank_before || !blank_after || mdu_asm_is(first, "DC");
    as->source->rca = true;
    second = mdu_asm_parse_statement(as, rest, false);
    bool lost = is_rca_statement(as, &second, crowded) ||
                (!blank_before && !blank_after && *rest.at != '@' && mdu_asm_level_two_form(rest));
    as->source->rca = false;
    if (lost)
        mdu_asm_warn(as->source,
                     "'%.*s' after ';' is read as a comment, but is a statement in RCA's syntax: "
                     "give --dialect rca, or write ';;' for a comment",
                     MDU_QUOTE(mdu_trimmed(rest)));
}

static void run_line(mdu_asm *as, mdu_span line) {
    mdu_asm_begin_line(as, line);
    mdu_asm_statement statement = mdu_asm_parse(as, line);
    bool is_preprocessor = mdu_peek(statement.operation, 0) == '#' &&
                           !mdu_asm_is(&statement, "INCLUDE") && !mdu_asm_is(&statement, "ERROR");
    as->source->advice = is_preprocessor ? ASM02_ADVICE : NULL;
    if (mdu_asm_run_statement(as, &statement))
        check_for_second_statement(as, &statement);
    as->source->advice = NULL;
    mdu_asm_list_line(as);
}

const mdu_asm_dialect mdu_asm_common_dialect = {.tables = mdu_asm_common_tables,
                                                .run_line = run_line,
                                                .find_comment = mdu_asm_find_comment,
                                                .parse = mdu_asm_parse};
