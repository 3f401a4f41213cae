#include "verify/contract/read/commons.h"

#include "base/suggest.h"

static mdu_common *common_named(mdu_commons *commons, mdu_span name) {
    for (mdu_common *c = commons->items; c < commons->items + commons->count; c++)
        if (strlen(c->name) == mdu_span_length(name) && !memcmp(c->name, name.at, strlen(c->name)))
            return c;
    return NULL;
}

static bool read_sole_name(mdu_reader *reader, mdu_span *name) {
    *name = mdu_take_name(reader);
    if (mdu_span_empty(*name))
        return mdu_refuse_missing(reader, "a name");
    return mdu_at_end(reader) || mdu_refuse_missing(reader, "the end of the line");
}

static bool open_common(mdu_commons *commons, mdu_reader *reader) {
    mdu_span name;
    if (!read_sole_name(reader, &name))
        return false;
    if (common_named(commons, name))
        return mdu_refuse(reader, "there is a 'common %.*s' already", MDU_QUOTE(name));
    if (commons->count == MDU_MAX_COMMONS)
        return mdu_refuse_limit(reader, "the contracts pass the limit of 256 'common' lines");
    commons->open = &commons->items[commons->count++];
    *commons->open = (mdu_common){
        .name = mdu_reader_copy(reader, name), .line = reader->line, .first = commons->line_count};
    return commons->open->name != NULL;
}

bool mdu_commons_offer(mdu_commons *commons, mdu_reader *reader, bool *is_taken,
                       const mdu_source_line *line) {
    mdu_keyword keyword = mdu_begin_line(reader, line);
    if (keyword == MDU_KEYWORD_ENTRY)
        commons->open = NULL;
    *is_taken = keyword == MDU_KEYWORD_COMMON || commons->open;
    if (keyword == MDU_KEYWORD_COMMON)
        return open_common(commons, reader);
    if (!commons->open)
        return true;
    if (commons->line_count == MDU_MAX_CONTRACT_LINES)
        return mdu_refuse_limit(reader, "the contracts pass the limit of 65,536 lines");
    commons->lines[commons->line_count++] = line;
    commons->open->count++;
    return true;
}

void mdu_commons_begin_contract(mdu_commons *commons) {
    for (unsigned i = 0; i < commons->count; i++)
        commons->items[i].is_used = false;
}

static bool declares(mdu_commons *commons, mdu_reader *reader) {
    mdu_common *common = common_named(commons, mdu_take_name(reader));
    if (!common || common->is_used)
        return false;
    common->is_used = true;
    for (size_t i = 0; i < common->count; i++) {
        mdu_keyword keyword = mdu_begin_line(reader, commons->lines[common->first + i]);
        if (keyword == MDU_KEYWORD_IN || keyword == MDU_KEYWORD_OUT ||
            (keyword == MDU_KEYWORD_USE && declares(commons, reader)))
            return true;
    }
    return false;
}

bool mdu_use_declares(mdu_commons *commons, mdu_reader *reader) {
    mdu_commons_begin_contract(commons);
    return !reader->line->file && declares(commons, reader);
}

static bool refuse_unknown(const mdu_commons *commons, mdu_reader *reader, mdu_span name) {
    mdu_suggestion near = {.typed = name};
    for (unsigned i = 0; i < commons->count; i++)
        mdu_suggest(&near, commons->items[i].name);
    if (near.best)
        return mdu_refuse(reader, "there is no 'common %.*s'; did you mean '%.60s'?",
                          MDU_QUOTE(name), near.best);
    return mdu_refuse(reader, "there is no 'common %.*s'", MDU_QUOTE(name));
}

bool mdu_take_in(mdu_commons *commons, mdu_reader *reader, const mdu_source_line **lines,
                 size_t *count, const mdu_source_line *line) {
    mdu_span name;
    if (mdu_begin_line(reader, line) != MDU_KEYWORD_USE) {
        if (*count == MDU_MAX_CONTRACT_LINES)
            return mdu_refuse_limit(reader, "the contract passes the limit of 65,536 lines");
        lines[(*count)++] = line;
        return true;
    }
    if (!read_sole_name(reader, &name))
        return false;
    mdu_common *common = common_named(commons, name);
    if (!common)
        return refuse_unknown(commons, reader, name);
    if (common->is_open)
        return mdu_refuse(reader, "'common %.*s' uses itself", MDU_QUOTE(name));
    bool done = true;
    common->is_open = true;
    for (size_t i = 0; done && !common->is_used && i < common->count; i++)
        done = mdu_take_in(commons, reader, lines, count, commons->lines[common->first + i]);
    common->is_open = false;
    common->is_used = true;
    return done;
}

static void mark_named(mdu_commons *commons, mdu_reader *reader,
                       const mdu_source_line *const *lines, size_t count) {
    for (size_t i = 0; commons->count && i < count; i++) {
        bool is_use = mdu_begin_line(reader, lines[i]) == MDU_KEYWORD_USE;
        mdu_common *common = is_use ? common_named(commons, mdu_take_name(reader)) : NULL;
        if (common)
            common->is_named = true;
    }
}

bool mdu_find_unused_commons(mdu_commons *commons, mdu_reader *reader,
                             const mdu_source_line *const *lines, size_t count) {
    mark_named(commons, reader, lines, count);
    mark_named(commons, reader, commons->lines, commons->line_count);
    for (const mdu_common *c = commons->items; c < commons->items + commons->count; c++) {
        bool expects = false;
        for (size_t i = 0; !c->is_named && i < c->count; i++)
            expects |= mdu_begin_line(reader, commons->lines[c->first + i]) == MDU_KEYWORD_EXPECT;
        if (expects && !mdu_add_slip(reader, c->line,
                                     "has an 'expect' that no contract takes in: add a 'use' line, "
                                     "or drop it"))
            return false;
    }
    return true;
}
