/* Hex digits as people type them from a page: with addresses, as a dump, or bare. */
#include "emu/image/reader.h"

/* Words may be parted by commas too, and may begin with 0x, as in a C array. */
static bool next_bytes(mdu_span *line, mdu_span *word) {
    while (mdu_is_one_of(mdu_peek(*line, 0), " \t,"))
        line->at++;
    word->at = line->at;
    while (line->at < line->end && !mdu_is_blank(*line->at) && *line->at != ',')
        line->at++;
    word->end = line->at;
    if (mdu_span_length(*word) > 2 && mdu_span_begins(*word, "0x"))
        word->at += 2;
    return !mdu_span_empty(*word);
}

static bool store_line(mdu_image_reader *reader, mdu_span line) {
    for (mdu_span word; next_bytes(&line, &word);)
        if (!mdu_reader_store_word(reader, word))
            return false;
    return true;
}

static bool is_hex(mdu_span word) {
    return mdu_hex_run(word) == mdu_span_length(word);
}

/* `DB 10` and `DC 10` are hex bytes, but far more likely to be source. */
static bool could_be_source(mdu_span line) {
    mdu_span first = mdu_take_word(&line);
    return mdu_span_is(first, "DB") || mdu_span_is(first, "DC");
}

static bool is_only_bytes(mdu_span line) {
    for (mdu_span word; next_bytes(&line, &word);)
        if (!is_hex(word) || mdu_span_length(word) % 2)
            return false;
    return true;
}

/* Takes what stands before the address of `@0100:`, `0x0100:` or `0100:`, if the line has one. */
static bool opens_with_address(mdu_span *line) {
    mdu_span rest = *line;
    bool marked = mdu_take(&rest, '@');
    if (mdu_span_begins(rest, "0x"))
        rest.at += 2;
    size_t digits = mdu_hex_run(rest);
    if (!digits || (!marked && mdu_peek(rest, digits) != ':'))
        return false;
    *line = rest;
    return true;
}

bool mdu_is_typed(mdu_span line) {
    line = mdu_without_comment(line);
    char first = mdu_peek(line, 0);
    if (!opens_with_address(&line))
        return false;
    size_t digits = mdu_hex_run(line);
    line.at += digits;
    if (!mdu_take(&line, ':') || digits < 2)
        return false;
    if (mdu_is_digit(first))
        return true;
    /* `face:` may be a label. */
    if (line.at < line.end && line.end[-1] == '.')
        line.end--;
    return digits == 4 && !mdu_span_empty(line) && is_only_bytes(line) &&
           (first == '@' || !could_be_source(line));
}

bool mdu_read_typed(mdu_image_reader *reader) {
    bool open = false;
    for (mdu_span line; mdu_next_line(&reader->lines, &line);) {
        line = mdu_without_comment(line);
        if (mdu_span_empty(line))
            continue;
        bool closes = line.end[-1] == '.';
        line.end -= closes;
        if (opens_with_address(&line)) {
            if (!mdu_reader_take_address(reader, &reader->address, &line))
                return false;
            mdu_take(&line, ':');
        } else if (!open) {
            if (!mdu_span_empty(line) && is_only_bytes(line))
                return mdu_reader_fail(reader, "these bytes have no address");
            continue; /* a title, or words after the closing dot */
        } else if (mdu_hex_run(line) == 4 && mdu_is_blank(mdu_peek(line, 4)) &&
                   mdu_hex_run(mdu_trimmed((mdu_span){line.at + 4, line.end})) == 2) {
            return mdu_reader_fail(reader, "is '%.4s' an address? Give it a ':', or split it",
                                   line.at);
        }
        if (!store_line(reader, line))
            return false;
        open = !closes;
    }
    return true;
}

bool mdu_is_dump(mdu_span text) {
    mdu_lines lines = {.rest = text};
    size_t rows = 0, joined = 0, next = 0;
    for (mdu_span line, word; mdu_next_line(&lines, &line);) {
        line = mdu_without_comment(line);
        if (!next_bytes(&line, &word))
            continue;
        if (mdu_span_length(word) != 4 || !is_hex(word) || !is_only_bytes(line))
            return false;
        size_t address = (size_t)mdu_hex_byte(word.at) << 8 | mdu_hex_byte(word.at + 2);
        joined += rows++ && address == next;
        for (next = address; next_bytes(&line, &word);)
            next += mdu_span_length(word) / 2;
        if (next == address)
            return false;
    }
    /* Without colons, only addresses that follow on from each other tell a dump from bare digits.
     */
    return joined && 2 * joined >= rows - 1;
}

bool mdu_read_dump(mdu_image_reader *reader) {
    for (mdu_span line, word; mdu_next_line(&reader->lines, &line);) {
        line = mdu_without_comment(line);
        if (next_bytes(&line, &word) &&
            !(mdu_reader_take_address(reader, &reader->address, &word) && store_line(reader, line)))
            return false;
    }
    return true;
}

bool mdu_is_bare_digits(mdu_span text) {
    mdu_lines lines = {.rest = text};
    bool found = false;
    for (mdu_span line, word; mdu_next_line(&lines, &line);) {
        line = mdu_without_comment(line);
        mdu_span rest = line, first = mdu_take_word(&rest);
        /* These mnemonics are spelled with hex digits alone. */
        bool mnemonic = mdu_span_is(first, "ADD") || mdu_span_is(first, "ADC") ||
                        mdu_span_is(first, "DEC") || mdu_span_is(first, "DADD") ||
                        mdu_span_is(first, "DADC");
        size_t words = 0;
        for (rest = line; next_bytes(&rest, &word); words++)
            if (!is_hex(word))
                return false;
        if (words && !mnemonic)
            found = found || !could_be_source(line) ||
                    (words > 2 && !memchr(line.at, ',', mdu_span_length(line)));
    }
    return found;
}

bool mdu_read_bare_digits(mdu_image_reader *reader) {
    for (mdu_span line; mdu_next_line(&reader->lines, &line);)
        if (!store_line(reader, mdu_without_comment(line)))
            return false;
    return true;
}
