#include "base/report.h"
#include "emu/link/linker.h"

enum {
    MAX_ERRORS = 1000
};

void mdu_link_error(mdu_linker *linker, const mdu_record *at, const char *format, ...) {
    if (linker->status == MDU_OK)
        linker->status = MDU_ERR_SYNTAX;
    if (++linker->errors > MAX_ERRORS + 1)
        return;
    char cause[512] = "stopped at the limit of 1,000 errors";
    va_list arguments;
    va_start(arguments, format);
    if (linker->errors <= MAX_ERRORS)
        vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    mdu_complain(linker->request->diagnostics, at->file, at->line, "%s", cause);
}

void mdu_link_warn(mdu_linker *linker, const mdu_record *at, const char *format, ...) {
    const mdu_diagnostics *to = &linker->request->settings->warnings;
    va_list arguments;
    va_start(arguments, format);
    if (++linker->warnings <= MDU_MAX_WARNINGS)
        mdu_vcomplain(to, at->file, at->line, format, arguments);
    else if (linker->warnings == MDU_MAX_WARNINGS + 1)
        mdu_complain(to, at->file, at->line, MDU_MORE_WARNINGS);
    va_end(arguments);
}
