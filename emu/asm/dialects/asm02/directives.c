/* Asm/02's directives for names, addresses, procs and the linker. */
#include "emu/asm/dialects/asm02/parts.h"

static uint16_t fixed_word(mdu_asm *as, const mdu_asm02_value *value) {
    mdu_asm02_expect_fixed(as, value);
    return (uint16_t)mdu_asm02_cut(as, value, 16);
}

static uint16_t read_fixed(mdu_asm *as, const mdu_asm_statement *statement) {
    mdu_asm02_value value = mdu_asm02_evaluate_last(as, statement->operands);
    return fixed_word(as, &value);
}

static void run_equ(mdu_asm *as, mdu_asm_statement *statement) {
    uint16_t value = read_fixed(as, statement);
    if (mdu_span_empty(statement->label))
        mdu_asm_warn(as->source, "an EQU does nothing without a name and a colon before it");
    else
        mdu_asm02_define_label(as, statement->label, MDU_ASM02_CONSTANT, value);
}

static void run_org(mdu_asm *as, mdu_asm_statement *statement) {
    if (as->asm02->pass.proc) {
        mdu_asm_warn(as->source, "ORG is ignored inside a proc");
        return;
    }
    as->line.address = as->address = read_fixed(as, statement);
    as->line.has_address = true;
    as->misplaced = as->asm02->pass.needs_org = false;
}

static void run_end(mdu_asm *as, mdu_asm_statement *statement) {
    as->asm02->labels.allows_unknown = true;
    mdu_asm02_value start = mdu_asm02_evaluate_last(as, statement->operands);
    as->asm02->labels.allows_unknown = false;
    if (!start.failed)
        mdu_asm02_record(as, (mdu_record){MDU_RECORD_START, .value = fixed_word(as, &start)});
}

static mdu_span read_name(mdu_asm *as, mdu_span text) {
    mdu_skip_blanks(&text);
    mdu_span name = mdu_asm02_take_run(&text, MDU_ASM02_LABEL_MARKS);
    if (mdu_span_empty(name))
        mdu_asm_expected(as->source, "a name", text);
    else if (!mdu_asm_expect_end(as->source, text))
        name.end = name.at;
    return name;
}

static void run_proc(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm02 *own = as->asm02;
    if (own->pass.proc) {
        mdu_asm_error(as->source, "the PROC at %.150s:%lu has had no ENDP", own->pass.proc_file,
                      own->pass.proc_line);
        return;
    }
    own->pass.proc = ++own->pass.procs;
    own->pass.proc_file = mdu_asm_top(as->source)->file;
    own->pass.proc_line = mdu_asm_top(as->source)->lines.number;
    as->line.address = as->address = 0;
    as->line.has_address = true;
    as->misplaced = own->pass.needs_org = false;
    mdu_span name = read_name(as, statement->operands);
    if (mdu_span_empty(name))
        return;
    mdu_asm02_record(as, (mdu_record){MDU_RECORD_PROC, .name = mdu_asm02_name(as, name)});
    if (mdu_asm02_opens_label(name))
        mdu_asm02_define_label(as, name, MDU_ASM02_LABEL, 0);
    else
        mdu_asm_warn(as->source,
                     "nothing can call a proc with the name '%.*s'; is it from a #define?",
                     MDU_QUOTE(name));
}

static void run_endp(mdu_asm *as, mdu_asm_statement *statement) {
    if (!as->asm02->pass.proc)
        mdu_asm_error(as->source, "ENDP has no PROC");
    (void)statement; /* which may repeat the name */
    mdu_asm02_record(as, (mdu_record){.kind = MDU_RECORD_ENDP});
    as->asm02->pass.proc = 0;
    as->asm02->pass.needs_org = true;
}

static void run_extrn(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span rest = statement->operands, name = mdu_asm02_take_run(&rest, MDU_ASM02_LABEL_MARKS);
    if (mdu_span_empty(rest) && mdu_asm02_opens_label(name))
        mdu_asm02_define_label(as, name, MDU_ASM02_EXTERNAL, 0);
    else
        mdu_asm_warn(as->source, "EXTRN takes one name, and ignores '%.*s'",
                     MDU_QUOTE(statement->operands));
}

static void run_public(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span name = read_name(as, statement->operands);
    const mdu_asm02_label *label = mdu_span_empty(name) ? NULL : mdu_asm02_look_up(as, name);
    if (!label)
        return;
    if (as->asm02->pass.proc && (label->kind != MDU_ASM02_LABEL || !label->in_proc))
        mdu_asm_warn(as->source,
                     "'%.*s' is no label of this proc, yet other files get it with the proc's "
                     "start added",
                     MDU_QUOTE(name));
    mdu_asm02_record(as,
                     (mdu_record){MDU_RECORD_PUBLIC, .name = label->name, .value = label->value});
}

/* 1, with a warning, for a size that Asm/02 and Link/02 do not know. */
static uint16_t read_step(mdu_asm *as, mdu_span text) {
    static const char *const sizes[] = {"word", "dword", "qword", "para",
                                        "32",   "64",    "128",   "page"};
    for (unsigned i = 0; i < sizeof sizes / sizeof *sizes; i++)
        if (mdu_span_is(mdu_trimmed(text), sizes[i]))
            return (uint16_t)(2U << i);
    mdu_asm_warn(as->source,
                 "'%.*s' aligns nothing: the sizes are word, dword, qword, para, 32, 64, 128 and "
                 "page",
                 MDU_QUOTE(mdu_trimmed(text)));
    return 1;
}

static void run_align(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_skip(as, -as->address & (read_step(as, statement->operands) - 1U));
    as->line.address = as->address;
}

static void run_link(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span text = statement->operands, word = mdu_take_word(&text);
    if (mdu_span_is(word, ".align") && as->asm02->pass.proc) {
        mdu_asm_error(as->source, "Link/02 would tear the proc apart here: put this above PROC");
    } else if (mdu_span_is(word, ".align")) {
        mdu_asm02_record(as, (mdu_record){MDU_RECORD_ALIGN, .value = read_step(as, text)});
    } else if (mdu_span_is(word, ".requires")) {
        mdu_asm02_record(
            as, (mdu_record){MDU_RECORD_REQUIRE, .name = mdu_asm02_name(as, read_name(as, text))});
    } else if (mdu_span_is(word, ".library")) {
        if (!as->source->request.settings->libraries.count)
            mdu_asm_warn(as->source, "'%.*s' is not read: give its sources with --link",
                         MDU_QUOTE(mdu_trimmed(text)));
    } else if (!mdu_span_is(word, ".big")) {
        mdu_asm_expected(as->source, ".align, .requires, .library or .big behind .link",
                         statement->operands);
    }
}

static void run_endian(mdu_asm *as, mdu_asm_statement *statement) {
    as->asm02->pass.little_endian = mdu_span_is(statement->operands, "=little");
    if (!as->asm02->pass.little_endian && !mdu_span_is(statement->operands, "=big") &&
        !mdu_span_is(statement->operands, "=default"))
        mdu_asm_expected(as->source, "=big, =little or =default", statement->operands);
}

static void run_1805(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm02_drop(as, statement->operands);
    as->cpu = MDU_CPU_1805;
    if (as->asm02->run.starts) /* so the file is part of the program */
        as->image->cpu = as->cpu;
}

static void run_suppress(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm02_drop(as, statement->operands);
    as->asm02->pass.suppressed = true;
}

const mdu_asm_directive mdu_asm02_directives[] = {{"EQU", run_equ, MDU_ASM_NAMING},
                                                  {"ORG", run_org, MDU_ASM_PLAIN},
                                                  {"END", run_end, MDU_ASM_PLAIN},
                                                  {"PROC", run_proc, MDU_ASM_PLAIN},
                                                  {"ENDP", run_endp, MDU_ASM_PLAIN},
                                                  {"EXTRN", run_extrn, MDU_ASM_PLAIN},
                                                  {"PUBLIC", run_public, MDU_ASM_PLAIN},
                                                  {".OP", mdu_asm02_define_pattern, MDU_ASM_PLAIN},
                                                  {".ALIGN", run_align, MDU_ASM_PLAIN},
                                                  {".LINK", run_link, MDU_ASM_PLAIN},
                                                  {".ENDIAN", run_endian, MDU_ASM_PLAIN},
                                                  {".1805", run_1805, MDU_ASM_PLAIN},
                                                  {".SUPPRESS", run_suppress, MDU_ASM_PLAIN},
                                                  {".ARCH", NULL, MDU_ASM_IGNORED},
                                                  {".BINARY", NULL, MDU_ASM_IGNORED},
                                                  {".INTEL", NULL, MDU_ASM_IGNORED},
                                                  {".RCS", NULL, MDU_ASM_IGNORED},
                                                  {".LIST", NULL, MDU_ASM_IGNORED},
                                                  {".SYM", NULL, MDU_ASM_IGNORED},
                                                  {".RELAX", NULL, MDU_ASM_IGNORED},
                                                  {".NORELAX", NULL, MDU_ASM_IGNORED},
                                                  {0}};
