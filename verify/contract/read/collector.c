#include "verify/contract/read/collector.h"

/* The first `;` that is not within quotes. An apostrophe that nothing closes quotes nothing. */
static const char *comment_start(mdu_span line) {
    for (const char *at = line.at; at < line.end; at++) {
        if (*at == ';')
            return at;
        const char *closing =
            mdu_is_one_of(*at, "'\"") ? memchr(at + 1, *at, (size_t)(line.end - at - 1)) : NULL;
        at = closing ? closing : at;
    }
    return line.end;
}

static bool take_marked(mdu_span *line) {
    mdu_span comment = {comment_start(*line), line->end};
    if (!mdu_span_begins(comment, ";@"))
        return false;
    line->at = comment.at + 2;
    return true;
}

/* The text of a comment, without its `;`, an `@` or a later comment; empty if it has no keyword. */
static mdu_span line_in_comment(mdu_span comment) {
    mdu_take(&comment, ';');
    mdu_skip_blanks(&comment);
    mdu_take(&comment, '@');
    comment.end = comment_start(comment);
    bool fits = mdu_span_length(comment) <= MDU_MAX_LINE_LENGTH;
    mdu_keyword keyword = fits ? mdu_keyword_at(comment) : MDU_KEYWORDS;
    /* A comment such as "; cpu 1802" is a common remark. */
    return keyword >= MDU_KEYWORD_BOARD ? (mdu_span){comment.at, comment.at} : mdu_trimmed(comment);
}

static void widen_gap(collector *c, mdu_gap gap) {
    c->gap = gap > c->gap ? gap : c->gap;
}

bool mdu_no_line_is_open(collector *c) {
    c->reader.line = c->joining.file ? &c->joining : NULL;
    return !c->joining.text ||
           mdu_refuse(&c->reader, "the line ends in '\\', and no line of the contract follows it");
}

/* A line of source that has no `;@`. */
static bool pass_over(collector *c, mdu_span text, const char *file, unsigned long number) {
    mdu_span comment = {comment_start(text), text.end}, rest = comment;
    widen_gap(c, mdu_span_empty(mdu_trimmed((mdu_span){text.at, comment.at})) ? MDU_GAP_BLANK
                                                                              : MDU_GAP_CODE);
    if (!mdu_span_empty(mdu_trimmed((mdu_span){text.at, comment.at})) && !mdu_no_line_is_open(c))
        return false;
    mdu_take(&rest, ';');
    if (mdu_peek(mdu_trimmed(rest), 0) != '@' || mdu_span_empty(line_in_comment(comment)) ||
        c->miss_count == MAX_NEAR_MISSES)
        return true;
    near_miss *miss = mdu_reader_allocate(&c->reader, sizeof *miss);
    const char *copy = miss ? mdu_reader_copy(&c->reader, mdu_trimmed(comment)) : NULL;
    if (!copy)
        return false;
    *miss = (near_miss){{.text = copy, .file = file, .number = number}, c->count};
    c->misses[c->miss_count++] = miss;
    return true;
}

static bool add_whole_line(collector *c, mdu_span text, mdu_span comment, const char *file,
                           unsigned long number) {
    mdu_reader *reader = &c->reader;
    mdu_source_line here = {.text = "", .file = file, .number = number, .gap = (uint8_t)c->gap};
    c->gap = MDU_GAP_NONE;
    reader->line = file ? &here : NULL;
    mdu_source_line *line = NULL;
    if (c->count == MAX_LINES)
        mdu_refuse_limit(reader, "the contracts pass the limit of 65,536 lines");
    else if (mdu_span_length(text) > MDU_MAX_LINE_LENGTH)
        mdu_refuse_limit(reader, "a line of the contract passes the limit of 64 KiB");
    else if (memchr(text.at, '\0', mdu_span_length(text)))
        mdu_refuse(reader, "the line has a NUL byte in it, so this is no contract");
    else if ((here.text = mdu_reader_copy(reader, text)) &&
             (mdu_span_empty(comment) || (here.comment = mdu_reader_copy(reader, comment))))
        line = mdu_reader_allocate(reader, sizeof *line);
    reader->line = NULL;
    if (!line)
        return false;
    *line = here;
    c->lines[c->count++] = line;
    return mdu_begin_line(reader, line) != MDU_KEYWORDS || mdu_refuse_keyword(reader);
}

/* Whether it ends in a backslash that is not within quotes. */
static bool goes_on(mdu_span text) {
    for (const char *at = text.at; at < text.end; at++) {
        const char *closing =
            mdu_is_one_of(*at, "'\"") ? memchr(at + 1, *at, (size_t)(text.end - at - 1)) : NULL;
        if (*at == '"' && !closing)
            return false;
        at = closing ? closing : at;
    }
    return text.end[-1] == '\\';
}

bool mdu_collect_line(collector *c, mdu_span text, const char *file, unsigned long number) {
    mdu_span comment = line_in_comment((mdu_span){comment_start(text), text.end});
    text.end = comment_start(text);
    text = mdu_trimmed(text);
    bool is_hex = c->joining.text && mdu_digit_value(mdu_peek(text, 1)) < 16;
    if (mdu_span_empty(text) || (*text.at == '#' && !is_hex) || mdu_span_begins(text, "//")) {
        widen_gap(c, c->joining.text ? MDU_GAP_NONE : MDU_GAP_BLANK);
        return true;
    }
    bool is_open = goes_on(text);
    if (!c->joining.text && !is_open)
        return add_whole_line(c, text, comment, file, number);
    if (!c->joining.text) {
        c->joining = (mdu_source_line){.text = "", .file = file, .number = number};
        c->joined_length = 0;
    }
    text = mdu_trimmed((mdu_span){text.at, text.end - is_open});
    c->reader.line = file ? &c->joining : NULL;
    if (c->joined_length + mdu_span_length(text) > MDU_MAX_LINE_LENGTH)
        return mdu_refuse_limit(&c->reader, "a line of the contract passes the limit of 64 KiB");
    memcpy(c->joined + c->joined_length, text.at, mdu_span_length(text));
    c->joined_length += mdu_span_length(text);
    c->joined[c->joined_length++] = ' ';
    if (is_open)
        return true;
    c->joining.text = NULL;
    return add_whole_line(c, mdu_trimmed((mdu_span){c->joined, c->joined + c->joined_length}),
                          comment, file, c->joining.number);
}

bool mdu_collect_file(collector *c, mdu_span text, const char *name, bool is_source) {
    mdu_reader *reader = &c->reader;
    mdu_span line;
    reader->status = mdu_check_lines(text, name, reader->diagnostics);
    if (reader->status || !(name = mdu_reader_copy(reader, mdu_span_of(name))))
        return false;
    for (mdu_lines lines = {.rest = text}; !is_source && mdu_next_line(&lines, &line);)
        is_source = take_marked(&line);
    c->gap = MDU_GAP_CODE;
    for (mdu_lines lines = {.rest = text}; mdu_next_line(&lines, &line);)
        if (!(!is_source || take_marked(&line) ? mdu_collect_line : pass_over)(c, line, name,
                                                                               lines.number))
            return false;
    return mdu_no_line_is_open(c);
}
