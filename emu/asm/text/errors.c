/* Reports what is wrong with the line being read. */
#include "base/report.h"
#include "emu/asm/text/text.h"

enum {
    MAX_ERRORS = 1000,
    MAX_HINTS = 20
};

/* A fault inside a macro is reported where it stands, with the outermost call. */
static void report_to(mdu_asm_text *source, const mdu_diagnostics *to, const char *cause) {
    const mdu_asm_frame *top = mdu_asm_top(source);
    for (unsigned i = 1; i <= source->depth; i++) {
        const mdu_asm_frame *caller = &source->frames[i - 1];
        if (source->frames[i].is_call) {
            mdu_complain(to, top->file, top->lines.number, "%s (in the macro called at %.150s:%lu)",
                         cause, caller->file, caller->lines.number);
            return;
        }
    }
    mdu_complain(to, top->file, top->lines.number, "%s", cause);
}

static void report(mdu_asm_text *source, const char *cause) {
    report_to(source, source->request.diagnostics, cause);
}

bool mdu_asm_error(mdu_asm_text *source, const char *format, ...) {
    source->probe_failed = true;
    if (!source->checking || source->probing || source->muted || source->status != MDU_OK)
        return false;
    if (++source->errors > MAX_ERRORS) {
        report(source, "stopped at the limit of 1,000 errors");
        source->status = MDU_ERR_SYNTAX;
        return false;
    }
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (source->advice)
        snprintf(cause + strlen(cause), sizeof cause - strlen(cause), "%s", source->advice);
    report(source, cause);
    return false;
}

void mdu_asm_warn(mdu_asm_text *source, const char *format, ...) {
    if (!source->checking || source->probing || source->muted || source->status != MDU_OK ||
        source->holds_warnings || source->warnings > MDU_MAX_WARNINGS)
        return;
    char cause[400] = MDU_MORE_WARNINGS;
    va_list arguments;
    va_start(arguments, format);
    if (++source->warnings <= MDU_MAX_WARNINGS)
        vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    report_to(source, &source->request.settings->warnings, cause);
}

void mdu_asm_begin_probe(mdu_asm_text *source) {
    source->probing = true;
    source->probe_failed = false;
}

bool mdu_asm_end_probe(mdu_asm_text *source) {
    source->probing = false;
    return !source->probe_failed;
}

bool mdu_asm_over_limit(mdu_asm_text *source, const char *limit) {
    if (source->status == MDU_OK) {
        report(source, limit);
        source->status = MDU_ERR_LIMIT;
    }
    return false;
}

void mdu_asm_out_of_memory(mdu_asm_text *source) {
    if (source->status == MDU_OK)
        source->status = mdu_out_of_memory(source->request.diagnostics);
}

bool mdu_asm_expected(mdu_asm_text *source, const char *what, mdu_span found) {
    found = mdu_trimmed(found);
    if (mdu_span_empty(found))
        return mdu_asm_error(source, "%s is missing", what);
    return mdu_asm_error(source, "expected %s, not '%.*s'", what, MDU_QUOTE(found));
}

bool mdu_asm_expect_end(mdu_asm_text *source, mdu_span rest) {
    rest = mdu_trimmed(rest);
    if (mdu_peek(rest, 0) & 0x80)
        return mdu_asm_error(source, "'%.*s': only strings and comments may hold more than ASCII",
                             MDU_QUOTE(rest));
    return mdu_span_empty(rest) ||
           mdu_asm_error(source, "unexpected '%.*s'%s", MDU_QUOTE(rest),
                         *rest.at == ',' && !source->request.settings->dialect && !source->rca
                             ? "; RCA's data lists need --dialect rca"
                         : !mdu_is_letter(*rest.at) ? ""
                         : source->rca              ? "; a comment needs '..' before it"
                                                    : "; a comment needs a ';' before it");
}

bool mdu_asm_expect_comma(mdu_asm_text *source, mdu_span *text) {
    return mdu_asm_take(text, ',') ||
           mdu_asm_expected(source, "a comma with a second operand", *text);
}

bool mdu_asm_wants_hint(const mdu_asm_text *source) {
    return source->checking && !source->probing && !source->muted && source->errors < MAX_HINTS;
}
