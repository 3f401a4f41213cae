/* The directives that define names, check things, or include or end source. */
#include "emu/asm/statements/statements.h"

/* The name stands before the directive, or behind it as in `.EQU name, 5`. */
static void define(mdu_asm *as, mdu_asm_statement *statement, mdu_asm_kind kind) {
    mdu_span name = statement->label, *text = &statement->operands;
    if (mdu_span_empty(name)) {
        name = mdu_asm_take_name(text);
        if (mdu_span_empty(name) || !mdu_asm_take(text, ',')) {
            mdu_asm_error(as->source, "%s needs a name before it", statement->directive->name);
            return;
        }
    }
    mdu_asm_value value;
    if (mdu_asm_expression(as->symbols, &value, text))
        mdu_asm_expect_end(as->source, *text);
    mdu_asm_define(as->symbols, name, value, kind);
}

static void run_equ(mdu_asm *as, mdu_asm_statement *statement) {
    define(as, statement, MDU_ASM_CONSTANT);
}

static void run_set(mdu_asm *as, mdu_asm_statement *statement) {
    define(as, statement, MDU_ASM_VARIABLE);
}

/* Elsewhere it stands for its text, which is its value only if that is a single term. */
static void run_define(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span *text = &statement->operands, name = mdu_asm_take_name(text);
    mdu_asm_value value = {.number = 1};
    if (mdu_span_empty(name)) {
        mdu_asm_expected(as->source, "a name", *text);
        return;
    }
    if (!mdu_span_empty(*text) && !mdu_asm_term(as->symbols, &value, text))
        value = (mdu_asm_value){.unknown = true};
    else if (!mdu_span_empty(*text))
        mdu_asm_error(as->source,
                      "#define takes one value: put it in brackets, or use EQU or MACRO");
    mdu_asm_define(as->symbols, name, value, MDU_ASM_CONSTANT);
}

static void run_cpu(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span name = statement->operands;
    if (mdu_span_begins(name, "CDP"))
        name.at += 3;
    if (mdu_span_length(name) == 5 && mdu_upper(name.end[-1]) == 'A')
        name.end--;
    if (mdu_span_is(name, "1802"))
        as->cpu = MDU_CPU_1802;
    else if (mdu_span_is(name, "1804") || mdu_span_is(name, "1805") || mdu_span_is(name, "1806"))
        as->cpu = as->image->cpu = MDU_CPU_1805;
    else
        mdu_asm_expected(as->source, "1802 or 1805", statement->operands);
}

/* `.1805` */
static void run_cpu_name(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_expect_end(as->source, statement->operands);
    run_cpu(as, &(mdu_asm_statement){.operands = mdu_span_of(statement->directive->name)});
}

static void run_end(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_value start;
    mdu_asm_top(as->source)->ended = true;
    if (mdu_asm_top(as->source)->scope)
        mdu_asm_error(as->source, "END is inside a macro or a repeat; ENDM closes those");
    if (mdu_span_empty(statement->operands) ||
        !mdu_asm_expression(as->symbols, &start, &statement->operands) ||
        !mdu_asm_expect_end(as->source, statement->operands))
        return;
    if (start.number < 0 || start.number > 0xFFFF)
        mdu_asm_error(as->source, "the start address is outside the limit of 64 KiB (0 to 0xFFFF)");
    else
        as->image->start = (int32_t)start.number;
}

static void run_error(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span text = statement->operands;
    mdu_asm_error(as->source, "ERROR %.*s", (int)mdu_span_length(text), text.at);
}

static void run_assert(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span text = statement->operands;
    mdu_asm_value value;
    if (mdu_asm_expression(as->symbols, &value, &text) && mdu_asm_expect_end(as->source, text) &&
        !value.unknown && !value.number)
        mdu_asm_error(as->source, "'%.*s' does not hold", MDU_QUOTE(statement->operands));
}

/* These shape other assemblers' listings. */
static void run_nothing(mdu_asm *as, mdu_asm_statement *statement) {
    (void)as;
    (void)statement;
}

static mdu_span unquoted(mdu_span name) {
    char first = mdu_peek(name, 0);
    if (mdu_span_length(name) >= 2 && mdu_is_one_of(first, "\"'<") &&
        name.end[-1] == (first == '<' ? '>' : first))
        return (mdu_span){name.at + 1, name.end - 1};
    return name;
}

static void run_include(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_frame frame;
    if (mdu_asm_open_include(as->source, &frame, unquoted(statement->operands)))
        mdu_asm_enter(as, frame);
}

const mdu_asm_directive mdu_asm_general_directives[] = {{"EQU", run_equ, MDU_ASM_NAMING},
                                                        {"=", run_equ, MDU_ASM_NAMING},
                                                        {"SET", run_set, MDU_ASM_NAMING},
                                                        {":=", run_set, MDU_ASM_NAMING},
                                                        {"DEFINE", run_define, MDU_ASM_PLAIN},
                                                        {"CPU", run_cpu, MDU_ASM_PLAIN},
                                                        {"1802", run_cpu_name, MDU_ASM_PLAIN},
                                                        {"1805", run_cpu_name, MDU_ASM_PLAIN},
                                                        {"END", run_end, MDU_ASM_PLAIN},
                                                        {"ERROR", run_error, MDU_ASM_PLAIN},
                                                        {"ASSERT", run_assert, MDU_ASM_PLAIN},
                                                        {"INCLUDE", run_include, MDU_ASM_PLAIN},
                                                        {"INCL", run_include, MDU_ASM_PLAIN},
                                                        {"LIST", run_nothing, MDU_ASM_IGNORED},
                                                        {"NOLIST", run_nothing, MDU_ASM_IGNORED},
                                                        {"LISTING", run_nothing, MDU_ASM_IGNORED},
                                                        {"TITLE", run_nothing, MDU_ASM_IGNORED},
                                                        {"TITL", run_nothing, MDU_ASM_IGNORED},
                                                        {"EJECT", run_nothing, MDU_ASM_IGNORED},
                                                        {"EJCT", run_nothing, MDU_ASM_IGNORED},
                                                        {0}};
