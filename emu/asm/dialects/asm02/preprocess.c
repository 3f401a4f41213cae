/* The lines that begin with `#`. */
#include "emu/asm/dialects/asm02/parts.h"

mdu_span mdu_asm02_without_comment(mdu_span line) {
    const char *at = line.at;
    for (bool quoted = false; at < line.end && (quoted || *at != ';'); at++)
        quoted ^= *at == '\'';
    return mdu_trimmed((mdu_span){line.at, at});
}

/* Asm/02 takes all up to a blank for the name. */
static mdu_span take_name(mdu_asm *as, mdu_span *text) {
    mdu_span name = mdu_take_word(text), rest = name;
    mdu_asm02_take_run(&rest, "_");
    if (mdu_span_empty(name))
        mdu_asm_expected(as->source, "a name", name);
    else if (!mdu_span_empty(rest))
        mdu_asm_warn(as->source, "all of '%.*s' is read as the name: only a blank ends it",
                     MDU_QUOTE(name));
    return name;
}

static void run_define(mdu_asm *as, mdu_span text) {
    mdu_span name = take_name(as, &text);
    if (mdu_asm02_is_defined(as, name))
        mdu_asm_error(as->source,
                      "'%.*s' is already defined; #undef it first, or put a default for -D "
                      "between #ifndef and #endif",
                      MDU_QUOTE(name));
    else if (!mdu_span_empty(name))
        mdu_asm02_define(as, name,
                         mdu_span_empty(text) ? mdu_span_of("1") : mdu_asm02_without_comment(text));
}

static void run_undef(mdu_asm *as, mdu_span text) {
    mdu_span name = take_name(as, &text);
    if (mdu_span_empty(text))
        mdu_asm02_undefine(as, name);
    else
        mdu_asm_warn(as->source, "an #undef does nothing if text or a comment follows its name");
}

static void run_include(mdu_asm *as, mdu_span text) {
    mdu_asm_frame frame;
    mdu_span name = mdu_take_word(&text);
    mdu_image_file *file = NULL;
    if (mdu_is_one_of(mdu_peek(name, 0), "\"'<"))
        mdu_asm_error(as->source, "Asm/02 takes the file's name without quotes");
    else
        file = mdu_asm_open_include(as->source, &frame, name);
    if (!file)
        return;
    mdu_asm02_drop(as, mdu_asm02_without_comment(text));
    mdu_asm02_record(as, (mdu_record){MDU_RECORD_INCLUDE, .included = file});
    mdu_asm_enter(as, frame);
}

static void run_error(mdu_asm *as, mdu_span text) {
    mdu_asm_error(as->source, "#error %.*s", (int)mdu_span_length(text), text.at);
}

static void decide(mdu_asm *as, mdu_asm_condition *condition, mdu_span text) {
    if (!condition)
        return;
    condition->active = false;
    text = mdu_asm02_without_comment(text);
    if (condition->decided || !mdu_asm02_replace(as, &text, true))
        return;
    mdu_asm02_value value = mdu_asm02_evaluate_last(as, text);
    condition->active = condition->decided = mdu_asm02_cut(as, &value, 16) != 0;
}

static void run_if(mdu_asm *as, mdu_span text) {
    decide(as, mdu_asm_open_condition(as), text);
}

static void run_elif(mdu_asm *as, mdu_span text) {
    decide(as, mdu_asm_current_condition(as, "#elif"), text);
}

static void test_name(mdu_asm *as, mdu_span text, bool wanted) {
    mdu_asm_condition *condition = mdu_asm_open_condition(as);
    if (!condition || condition->decided)
        return;
    condition->active = condition->decided =
        mdu_asm02_is_defined(as, take_name(as, &text)) == wanted;
    mdu_asm02_drop(as, mdu_asm02_without_comment(text));
}

static void run_ifdef(mdu_asm *as, mdu_span text) {
    test_name(as, text, true);
}

static void run_ifndef(mdu_asm *as, mdu_span text) {
    test_name(as, text, false);
}

static void run_else(mdu_asm *as, mdu_span text) {
    mdu_asm_condition *condition = mdu_asm_current_condition(as, "#else");
    if (!condition)
        return;
    mdu_asm02_drop(as, mdu_asm02_without_comment(text));
    if (condition->had_else) {
        mdu_asm_warn(as->source, "the #if of line %lu has had its #else, and this one undoes it",
                     condition->line);
        bool is_skipped_whole = condition > as->conditions && !condition[-1].active;
        condition->active = !condition->active && !is_skipped_whole;
        return;
    }
    condition->active = !condition->decided;
    condition->decided = condition->had_else = true;
}

static void run_endif(mdu_asm *as, mdu_span text) {
    (void)text;
    if (mdu_asm_current_condition(as, "#endif"))
        as->open_conditions--;
}

static const struct {
    const char *name;
    void (*run)(mdu_asm *as, mdu_span text);
    bool is_condition;
    const char *then; /* the characters that may follow the name; NULL for any */
} directives[] = {{"define", run_define, false, " "},   {"undef", run_undef, false, " \t"},
                  {"include", run_include, false, " "}, {"error", run_error, false, NULL},
                  {"if", run_if, true, " \t("},         {"ifdef", run_ifdef, true, " \t"},
                  {"ifndef", run_ifndef, true, " \t"},  {"elif", run_elif, true, " "},
                  {"else", run_else, true, NULL},       {"endif", run_endif, true, NULL}};

void mdu_asm02_preprocess(mdu_asm *as, mdu_span line) {
    for (size_t i = 0; i < sizeof directives / sizeof *directives; i++) {
        size_t length = strlen(directives[i].name);
        if (mdu_span_length(line) < length || memcmp(line.at, directives[i].name, length) != 0)
            continue;
        mdu_span rest = {line.at + length, line.end};
        if (directives[i].then && !mdu_span_empty(rest) &&
            !mdu_is_one_of(*rest.at, directives[i].then))
            continue;
        if (directives[i].is_condition || !mdu_asm_skipping(as))
            directives[i].run(as, mdu_trimmed(rest));
        return;
    }
    if (!mdu_asm_skipping(as) || mdu_span_begins(line, "el"))
        mdu_asm_warn(as->source,
                     "'#%.*s' is ignored: a directive is in lower case, with no blank before its "
                     "name and a space behind it",
                     MDU_QUOTE(line));
}
