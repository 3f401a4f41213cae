#include "verify/warnings/warnings.h"

#include "base/array.h"
#include "verify/call/given_text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static bool has_room_for(const mdu_warnings *warnings, const char *kind, const char *subject) {
    size_t of_its_kind = 0;
    for (size_t i = 0; i < warnings->count; i++) {
        if (strcmp(warnings->items[i].kind, kind) != 0)
            continue;
        if (!strncmp(warnings->items[i].message, subject, strlen(subject)))
            return false;
        of_its_kind++;
    }
    return of_its_kind < MDU_WARNINGS_PER_KIND;
}

static bool comes_after(const mdu_warning *a, const mdu_warning *b) {
    int order = strcmp(a->kind, b->kind);
    return (order ? order : strcmp(a->message, b->message)) > 0;
}

static bool insert(mdu_warnings *warnings, mdu_warning warning) {
    if (!MDU_ARRAY_RESERVE(warnings->items, warnings->room, warnings->count + 1))
        return false;
    size_t at = warnings->count++;
    for (; at && comes_after(&warnings->items[at - 1], &warning); at--)
        warnings->items[at] = warnings->items[at - 1];
    warnings->items[at] = warning;
    return true;
}

void mdu_warn_at(mdu_code_line at, mdu_warnings *warnings, const mdu_task *task,
                 const mdu_given *call, const char *kind, const char *subject, const char *format,
                 ...) {
    if (!has_room_for(warnings, kind, subject))
        return;
    char rest[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rest, sizeof rest, format, arguments);
    va_end(arguments);
    size_t size = strlen(subject) + strlen(rest) + 1;
    char *message = malloc(size), *given = call ? mdu_spell_given(task, call) : NULL;
    if (message)
        snprintf(message, size, "%s%s", subject, rest);
    if (message && (given || !call) &&
        insert(warnings, (mdu_warning){kind, message, given, at.file, at.line}))
        return;
    free(message);
    free(given);
    warnings->out_of_memory = true;
}

void mdu_warnings_after_proof(mdu_warnings *warnings) {
    static const char proved[] =
        "the proof shows that no value changes the result, as far as the contract states it";
    for (size_t i = 0; i < warnings->count; i++) {
        mdu_warning *warning = &warnings->items[i];
        const char *advice = strstr(warning->message, MDU_UNSET_ADVICE);
        if (!advice || strcmp(warning->kind, "unset") != 0)
            continue;
        size_t kept = (size_t)(advice - warning->message);
        char *message = realloc((void *)warning->message, kept + sizeof proved);
        warnings->out_of_memory |= !message;
        if (!message)
            return;
        memcpy(message + kept, proved, sizeof proved);
        warning->message = message;
    }
}

void mdu_warnings_free(mdu_warnings *warnings) {
    for (size_t i = 0; i < warnings->count; i++) {
        free((void *)warnings->items[i].message);
        free((void *)warnings->items[i].given);
    }
    free(warnings->items);
}
