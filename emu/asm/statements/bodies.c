/* The statements that define and call macros, and that repeat lines. */
#include "emu/asm/statements/statements.h"

void mdu_asm_call(mdu_asm *as, const mdu_asm_statement *statement) {
    const mdu_asm_macro *macro = statement->macro;
    if (macro->faulty)
        return;
    mdu_span arguments[MDU_ASM_MAX_PARAMETERS], text = statement->operands;
    size_t count = 0, wanted = macro->parameters.count;
    for (bool more = !mdu_span_empty(text); more; more = mdu_take(&text, ',')) {
        mdu_span argument = mdu_asm_take_item(&text);
        if (count++ < wanted)
            arguments[count - 1] = argument;
    }
    if (count != wanted) {
        mdu_asm_error(as->source, "the macro '%.*s' takes %zu argument%s, not %zu",
                      MDU_QUOTE(statement->operation), wanted, wanted == 1 ? "" : "s", count);
        return;
    }
    mdu_asm_enter(as, mdu_asm_frame_of_call(as->macros, macro, arguments));
}

/* Passes over the lines up to the one that closes the body. */
static bool take_body(mdu_asm *as, mdu_lines *body, const char *opening, bool list) {
    mdu_asm_frame *top = mdu_asm_top(as->source);
    mdu_asm_list_line(as);
    *body = top->lines;
    size_t open = 1;
    for (mdu_span line; mdu_asm_next_line(as->source, &line);) {
        mdu_asm_statement statement = as->dialect->parse(as, line);
        mdu_asm_role role = statement.directive ? statement.directive->role : MDU_ASM_PLAIN;
        if (list) {
            mdu_asm_begin_line(as, line);
            mdu_asm_list_line(as);
        }
        open += role == MDU_ASM_OPENING;
        if (role == MDU_ASM_CLOSING && !--open) {
            /* A label on the closing line belongs to the body. */
            body->rest.end = mdu_span_empty(statement.label) ? line.at : statement.operation.at;
            return true;
        }
    }
    top->lines.number = body->number;
    top->ended = true;
    return mdu_asm_error(as->source, "this %s has no ENDM", opening);
}

static mdu_asm_macro *begin_macro(mdu_asm *as, mdu_span name) {
    mdu_span bare = name;
    mdu_take(&bare, '.');
    mdu_asm_statement taken = as->dialect->parse(as, bare);
    if (mdu_span_empty(name))
        mdu_asm_error(as->source, "the macro has no name");
    else if (mdu_asm_top(as->source)->scope)
        mdu_asm_error(as->source, "a macro cannot be defined inside a macro or a repeat");
    else if (taken.directive && taken.directive->role != MDU_ASM_SHORTHAND)
        mdu_asm_error(as->source, "'%.*s' is a directive: choose another name", MDU_QUOTE(name));
    else {
        mdu_asm_macro *macro = mdu_asm_find_or_add_macro(as->macros, name);
        if (macro && macro->pass == as->source->pass)
            mdu_asm_error(as->source, "the macro '%.*s' is already defined at %.150s:%lu",
                          MDU_QUOTE(name), macro->file, macro->body.number);
        else
            return macro;
    }
    return NULL;
}

static void run_macro(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span name = statement->label;
    if (mdu_span_empty(name)) {
        name = mdu_asm_take_name(&statement->operands);
        mdu_asm_take(&statement->operands, ',');
    }
    mdu_asm_macro *macro = begin_macro(as, name);
    if (macro)
        macro->faulty = !mdu_asm_read_parameters(as->source, &macro->parameters,
                                                 mdu_trimmed(statement->operands));
    mdu_lines body;
    if (take_body(as, &body, "MACRO", true) && macro) {
        macro->file = mdu_asm_top(as->source)->file;
        macro->body = body;
        macro->pass = as->source->pass;
    }
}

static void run_repeat(mdu_asm *as, mdu_asm_statement *statement) {
    const mdu_asm_frame *top = mdu_asm_top(as->source);
    int64_t count = 0;
    mdu_asm_place_label(as, statement);
    if (mdu_asm_settled(as->symbols, &count, &statement->operands, "the number of rounds of REPT",
                        0, MDU_ADDRESSES))
        mdu_asm_expect_end(as->source, statement->operands);
    mdu_asm_frame round = {.file = top->file, .call = top->call, .counted = true};
    if (!take_body(as, &round.lines, "REPT", false))
        return;
    unsigned errors = as->source->errors, muted = as->source->muted;
    for (; count > 0 && as->source->status == MDU_OK && !top->ended; count--) {
        round.scope = ++as->source->scopes;
        mdu_asm_enter(as, round);
        as->source->muted =
            muted + (as->source->errors > errors); /* later rounds would say the same */
    }
    as->source->muted = muted;
}

static void run_stray_end(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_error(as->source, "%s has no MACRO or REPT", statement->directive->name);
}

static void run_exit(mdu_asm *as, mdu_asm_statement *statement) {
    unsigned call = mdu_asm_top(as->source)->call;
    if (!call)
        mdu_asm_error(as->source, "EXITM is outside any macro");
    for (unsigned i = call; call && i <= as->source->depth; i++)
        as->source->frames[i].ended = true;
    mdu_asm_expect_end(as->source, statement->operands);
}

static void run_local(mdu_asm *as, mdu_asm_statement *statement) {
    if (!mdu_asm_top(as->source)->scope) {
        mdu_asm_error(as->source, "LOCAL is outside any macro or repeat");
        return;
    }
    do {
        mdu_span name = mdu_asm_take_name(&statement->operands);
        if (mdu_span_empty(name)) {
            mdu_asm_expected(as->source, "a name", statement->operands);
            return;
        }
        mdu_asm_declare_local(as->symbols, name);
    } while (mdu_asm_take(&statement->operands, ','));
    mdu_asm_expect_end(as->source, statement->operands);
}

const mdu_asm_directive mdu_asm_macro_directives[] = {{"MACRO", run_macro, MDU_ASM_OPENING},
                                                      {"REPT", run_repeat, MDU_ASM_OPENING},
                                                      {"ENDM", run_stray_end, MDU_ASM_CLOSING},
                                                      {"ENDR", run_stray_end, MDU_ASM_CLOSING},
                                                      {"EXITM", run_exit, MDU_ASM_PLAIN},
                                                      {"LOCAL", run_local, MDU_ASM_PLAIN},
                                                      {0}};
