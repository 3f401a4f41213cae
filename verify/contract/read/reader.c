/* The contract reader's memory, complaints and tokens. */
#include "verify/contract/read/reader.h"

#include "base/report.h"
#include "base/suggest.h"

#include <stdio.h>
#include <stdlib.h>

#define ARENA_LIMIT ((size_t)32 << 20)

void *mdu_reader_allocate(mdu_reader *reader, size_t size) {
    if (reader->arena->bytes + size > ARENA_LIMIT) {
        mdu_refuse_limit(reader, "the contracts pass the limit of 32 MiB in memory");
        return NULL;
    }
    void *memory = mdu_arena_take(reader->arena, size, NULL);
    if (!memory)
        reader->status = mdu_out_of_memory(reader->diagnostics);
    return memory;
}

const char *mdu_reader_copy(mdu_reader *reader, mdu_span text) {
    char *copy = mdu_reader_allocate(reader, mdu_span_length(text) + 1);
    return copy ? memcpy(copy, text.at, mdu_span_length(text)) : NULL;
}

__attribute__((format(printf, 3, 0))) static void complain(const mdu_diagnostics *diagnostics,
                                                           const mdu_source_line *line,
                                                           const char *format, va_list arguments) {
    char cause[440];
    vsnprintf(cause, sizeof cause, format, arguments);
    if (line && !line->file)
        mdu_complain(diagnostics, NULL, 0, "'%.60s': %s", line->text, cause);
    else
        mdu_complain(diagnostics, line ? line->file : NULL, line ? line->number : 0, "%s", cause);
}

void mdu_complain_at(const mdu_diagnostics *diagnostics, const mdu_source_line *line,
                     const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain(diagnostics, line, format, arguments);
    va_end(arguments);
}

bool mdu_refuse(mdu_reader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain(reader->diagnostics, reader->line, format, arguments);
    va_end(arguments);
    reader->status = MDU_ERR_SYNTAX;
    return false;
}

bool mdu_refuse_limit(mdu_reader *reader, const char *limit) {
    mdu_refuse(reader, "%s", limit);
    reader->status = MDU_ERR_LIMIT;
    return false;
}

bool mdu_refuse_missing(mdu_reader *reader, const char *what) {
    if (mdu_at_end(reader))
        return mdu_refuse(reader, "%s is missing at the end of the line", what);
    return mdu_refuse(reader, "expected %s, not '%.*s'", what, MDU_QUOTE(reader->rest));
}

bool mdu_at_end(mdu_reader *reader) {
    mdu_skip_blanks(&reader->rest);
    return mdu_span_empty(reader->rest);
}

bool mdu_accept(mdu_reader *reader, const char *token) {
    if (mdu_at_end(reader) || !mdu_span_begins(reader->rest, token))
        return false;
    reader->rest.at += strlen(token);
    return true;
}

bool mdu_require(mdu_reader *reader, const char *token) {
    char quoted[8];
    snprintf(quoted, sizeof quoted, "'%s'", token);
    return mdu_accept(reader, token) || mdu_refuse_missing(reader, quoted);
}

mdu_span mdu_take_name(mdu_reader *reader) {
    mdu_skip_blanks(&reader->rest);
    const char *first = reader->rest.at;
    for (char c; c = mdu_peek(reader->rest, 0),
                 mdu_is_letter(c) || c == '_' || (mdu_is_digit(c) && reader->rest.at != first);)
        reader->rest.at++;
    return (mdu_span){first, reader->rest.at};
}

static bool is_named(const char *known, mdu_span name) {
    return strlen(known) == mdu_span_length(name) && !memcmp(known, name.at, strlen(known));
}

int mdu_variable_named(const mdu_contract *contract, mdu_span name) {
    for (unsigned i = 0; contract && i < contract->input_count + contract->output_count; i++)
        if (is_named(contract->variables[i].name, name))
            return (int)i;
    return -1;
}

mdu_let *mdu_let_named(const mdu_reader *reader, mdu_span name) {
    for (unsigned i = 0; reader->contract && i < reader->let_count; i++)
        if (is_named(reader->lets[i].name, name))
            return &reader->lets[i];
    return NULL;
}

static const char *const keywords[MDU_KEYWORD_BOARD] = {
    "entry",  "call",  "inline", "in",    "range", "set",     "where",  "known", "out",
    "expect", "keeps", "writes", "limit", "let",   "measure", "common", "use"};

static mdu_keyword take_keyword(mdu_reader *reader) {
    mdu_span start = reader->rest, word = mdu_take_name(reader);
    unsigned keyword = 0;
    while (keyword < MDU_KEYWORD_BOARD && !mdu_span_is(word, keywords[keyword]))
        keyword++;
    if (keyword < MDU_KEYWORD_BOARD)
        return (mdu_keyword)keyword;
    reader->rest = start;
    return mdu_take_setting(reader) < MDU_SETTINGS ? MDU_KEYWORD_BOARD : MDU_KEYWORDS;
}

mdu_keyword mdu_keyword_at(mdu_span text) {
    return take_keyword(&(mdu_reader){.rest = text});
}

mdu_keyword mdu_begin_line(mdu_reader *reader, const mdu_source_line *line) {
    reader->line = line;
    reader->rest = mdu_span_of(line->text);
    return take_keyword(reader);
}

bool mdu_refuse_keyword(mdu_reader *reader) {
    mdu_span text = mdu_span_of(reader->line->text);
    mdu_suggestion near = {.typed = mdu_take_word(&text)};
    for (unsigned i = 0; i < MDU_KEYWORD_BOARD; i++)
        mdu_suggest(&near, keywords[i]);
    for (unsigned i = 0; i < MDU_SETTINGS; i++)
        mdu_suggest(&near, mdu_setting_names[i]);
    if (mdu_span_is(near.typed, "input") || mdu_span_is(near.typed, "output"))
        near.best = mdu_span_is(near.typed, "input") ? "in" : "out";
    if (near.best)
        return mdu_refuse(reader, "unknown keyword '%.*s'; did you mean '%s'?",
                          MDU_QUOTE(near.typed), near.best);
    return mdu_refuse(
        reader,
        "unknown keyword '%.*s'; a line begins with entry, call, inline, in, range, "
        "set, where, known, out, expect, keeps, writes, limit, let, measure, common or use"
        ", or wires the board as mdu and clock do",
        MDU_QUOTE(near.typed));
}
