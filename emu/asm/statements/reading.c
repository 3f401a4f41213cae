/* Hands the lines of a frame to the dialect. */
#include "emu/asm/statements/statements.h"

/* The names in a contract's line count as used. */
static void note_contract(mdu_asm *as, mdu_span line) {
    const char *semicolon = memchr(line.at, ';', mdu_span_length(line));
    mdu_span rest = {semicolon ? semicolon : line.end, line.end};
    if (!mdu_span_begins(rest, ";@"))
        return;
    for (rest.at += 2; !mdu_span_empty(rest);)
        mdu_asm_mark_used(as->symbols, mdu_asm_take_token(&rest));
}

void mdu_asm_read_frame(mdu_asm *as) {
    mdu_asm_frame *top = mdu_asm_top(as->source);
    for (mdu_span line; mdu_asm_next_line(as->source, &line);) {
        if (top->call && !mdu_asm_expand(as->macros, &line, as->dialect->find_comment(line)))
            break;
        note_contract(as, line);
        as->dialect->run_line(as, line);
    }
    for (; as->open_conditions > top->conditions; as->open_conditions--) {
        top->lines.number = as->conditions[as->open_conditions - 1].line;
        if (!top->ended)
            mdu_asm_error(as->source, "this IF has no ENDIF");
    }
}

void mdu_asm_enter(mdu_asm *as, mdu_asm_frame frame) {
    mdu_asm_list_line(as);
    frame.conditions = as->open_conditions;
    if (!mdu_asm_push(as->source, frame))
        return;
    mdu_asm_read_frame(as);
    as->source->depth--;
}
