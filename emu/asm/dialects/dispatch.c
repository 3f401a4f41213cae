#include "emu/asm/dialects/dispatch.h"

#include "base/suggest.h"
#include "emu/asm/dialects/fields.h"

static void suggest_instruction(mdu_suggestion *suggestion) {
    for (unsigned code = 0; code < 256; code++)
        if (mdu_opcodes[code].cycles)
            mdu_suggest(suggestion, mdu_opcodes[code].mnemonic);
    for (const mdu_asm_directive *shorthand = mdu_asm_shorthands; shorthand->name; shorthand++)
        mdu_suggest(suggestion, shorthand->name);
}

static const char *nearest_operation(const mdu_asm *as, mdu_span word) {
    mdu_suggestion suggestion = {.typed = word};
    for (size_t i = 0; i < as->macros->names.count; i++)
        mdu_suggest(&suggestion, as->macros->names.items[i].name);
    suggest_instruction(&suggestion);
    for (size_t i = 0; i < as->operations.count; i++)
        mdu_suggest(&suggestion, as->operations.items[i].name);
    return suggestion.best;
}

/* Every later line that leans on it would be an error too, so the work ends. */
static bool refuse_asm02(mdu_asm *as, mdu_span word) {
    static const char *const words[] = {
        ".OP",   ".LINK",  ".SUPPRESS", ".ARCH",    ".ENDIAN", ".BINARY", ".INTEL",
        ".RCS",  ".SYM",   ".RELAX",    ".NORELAX", "#UNDEF",  "PROC",    "ENDP",
        "EXTRN", "PUBLIC", "VER",       "EVER",     "EEVER",   "DD",      "DF"};
    for (size_t i = 0; i < sizeof words / sizeof *words && as->source->checking; i++) {
        if (mdu_span_is(word, words[i])) {
            as->source->advice = NULL;
            mdu_asm_error(as->source, "'%.*s' belongs to Asm/02: give --dialect asm02",
                          MDU_QUOTE(word));
            if (as->source->status == MDU_OK && !as->source->muted)
                as->source->status = MDU_ERR_SYNTAX;
            return true;
        }
    }
    return false;
}

static void report_unknown(mdu_asm *as, const mdu_asm_statement *statement) {
    mdu_span word = statement->operation;
    if (refuse_asm02(as, word) || (statement->bare_label && refuse_asm02(as, statement->label)))
        return;
    if (mdu_span_empty(word) && mdu_peek(statement->operands, 0) == ',' && !statement->bare_label) {
        mdu_asm_expect_end(as->source, statement->operands);
        return;
    }
    if (statement->bare_label && mdu_asm_long_alias(statement->label)) {
        mdu_asm_error(as->source,
                      "in the first column '%.*s' is a label: indent it for the instruction",
                      MDU_QUOTE(statement->label));
        return;
    }
    if (statement->bare_label && !mdu_span_empty(word)) {
        mdu_asm_error(as->source, "unknown instruction: neither '%.*s' nor '%.*s' is one",
                      MDU_QUOTE(statement->label), MDU_QUOTE(word));
        return;
    }
    word = statement->bare_label ? statement->label : word;
    if (mdu_span_empty(word)) {
        mdu_asm_expected(as->source, "an instruction", statement->operands);
        return;
    }
    const char *near = mdu_asm_wants_hint(as->source) ? nearest_operation(as, word) : NULL;
    if (mdu_names_match(&as->macros->names, word))
        mdu_asm_error(as->source, "the macro '%.*s' is defined further down: move it up",
                      MDU_QUOTE(word));
    else if (mdu_span_is(word, "PUSH") || mdu_span_is(word, "POP"))
        mdu_asm_error(as->source,
                      "assemblers disagree on what '%.*s' stands for: define it as a macro",
                      MDU_QUOTE(word));
    else if (near)
        mdu_asm_error(as->source, "unknown instruction '%.*s'; did you mean %.60s?",
                      MDU_QUOTE(word), near);
    else
        mdu_asm_error(as->source, "unknown instruction '%.*s'%s", MDU_QUOTE(word),
                      as->source->rca ? "; a comment needs '..' before it" : "");
}

/* `title db "x"` in the first column is a label and data to its writer, and must not vanish. */
static void check_ignored(mdu_asm *as, const mdu_asm_statement *statement) {
    mdu_asm_statement hidden = {0};
    if (statement->operation.at == as->line.text.at && mdu_is_letter(*statement->operation.at) &&
        mdu_asm_take_operation(as, &hidden, statement->operands) && !hidden.long_alias)
        mdu_asm_error(as->source, "'%.*s' may be a label or a directive: add a colon, or indent it",
                      MDU_QUOTE(statement->operation));
}

/* `shll` alone in the first column. */
static void check_for_mistyped_instruction(mdu_asm *as, const mdu_asm_statement *statement) {
    size_t length = mdu_span_length(statement->label);
    if (!statement->bare_label || length < 3 || length > 5 ||
        mdu_asm_is_used(as->symbols, statement->label))
        return;
    mdu_suggestion suggestion = {.typed = statement->label};
    suggest_instruction(&suggestion);
    /* In RCA's syntax, `CALL ADD` in the first column is read as a label and an instruction. */
    bool alone = mdu_span_empty(statement->operation) && mdu_span_empty(statement->operands);
    bool may_be_call =
        suggestion.best && !suggestion.distance && statement->code >= 0 && as->source->rca;
    if (suggestion.best && (alone || may_be_call))
        mdu_asm_warn(as->source,
                     "'%.*s' is read as a label, and nothing uses it; did you mean the instruction "
                     "%s? A colon marks a label",
                     MDU_QUOTE(statement->label), suggestion.best);
}

bool mdu_asm_run_statement(mdu_asm *as, mdu_asm_statement *statement) {
    const mdu_asm_directive *directive = statement->directive;
    if (mdu_asm_skipping(as)) {
        if (directive && directive->role == MDU_ASM_CONDITION)
            directive->run(as, statement);
        return false;
    }
    if (!directive || (directive->role != MDU_ASM_NAMING && directive->role != MDU_ASM_OPENING &&
                       directive->role != MDU_ASM_MOVING))
        mdu_asm_place_label(as, statement);
    if (directive && directive->role == MDU_ASM_IGNORED)
        check_ignored(as, statement);
    unsigned long line = mdu_asm_top(as->source)->lines.number;
    if (directive)
        directive->run(as, statement);
    else if (statement->macro)
        mdu_asm_call(as, statement);
    else if (statement->code >= 0)
        mdu_asm_instruction(as, statement);
    else if (!mdu_span_empty(statement->operation) || !mdu_span_empty(statement->operands))
        report_unknown(as, statement);
    if (mdu_take(&statement->data, ','))
        mdu_asm_emit_constants(as, statement->data);
    bool has_read_body = line != mdu_asm_top(as->source)->lines.number;
    if (has_read_body || !as->source->checking)
        return false;
    check_for_mistyped_instruction(as, statement);
    return true;
}
