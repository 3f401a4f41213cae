/* Hex digits as people type them from a page: with addresses, or bare. */
#include "emu/image/reader.h"

static bool store_line(mdu_image_reader *reader, mdu_span line) {
    for (mdu_span word; mdu_next_hex_word(&line, &word);)
        if (!mdu_reader_store_word(reader, word))
            return false;
    return true;
}

/* `DB 10` and `DC 10` are hex bytes, but far more likely to be source. */
static bool could_be_source(mdu_span line) {
    mdu_span first = mdu_take_word(&line);
    return mdu_span_is(first, "DB") || mdu_span_is(first, "DC");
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
    return digits == 4 && !mdu_span_empty(line) && mdu_is_only_bytes(line) &&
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
            if (!mdu_span_empty(line) && mdu_is_only_bytes(line))
                return mdu_reader_fail(reader, "these bytes have no address");
            if (!mdu_reader_skip_prose(reader, line)) /* a title, or words after the closing dot */
                return false;
            continue;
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

/* `addressed` allows an @ before a line's first word, and asks for one on the first line. */
static bool is_all_digits(mdu_span text, bool addressed) {
    mdu_lines lines = {.rest = text};
    bool found = false, begun = false;
    for (mdu_span line, word; mdu_next_line(&lines, &line);) {
        line = mdu_without_comment(line);
        if (addressed && mdu_peek(line, 0) == '@' && opens_with_address(&line)) {
            line.at += mdu_hex_run(line);
            begun = true;
        } else if (addressed && !begun && !mdu_span_empty(line)) {
            return false;
        }
        mdu_span rest = line;
        bool mnemonic = mdu_is_hex_mnemonic(mdu_take_word(&rest));
        size_t words = 0;
        for (rest = line; mdu_next_hex_word(&rest, &word); words++)
            if (!mdu_is_hex(word))
                return false;
        if (words && !mnemonic)
            found = found || !could_be_source(line) ||
                    (words > 2 && !memchr(line.at, ',', mdu_span_length(line)));
    }
    return found;
}

bool mdu_is_bare_digits(mdu_span text) {
    return is_all_digits(text, false);
}

bool mdu_is_memory_file(mdu_span text) {
    return is_all_digits(text, true);
}

mdu_span mdu_find_possible_address(mdu_span text, unsigned long *line_number) {
    mdu_lines lines = {.rest = text};
    mdu_span first = {0}, word;
    size_t bytes = 0;
    /* A long word that opens a line, and then single bytes, on that line or the next. */
    for (mdu_span line; mdu_next_line(&lines, &line);) {
        line = mdu_without_comment(line);
        for (bool opens = true; mdu_next_hex_word(&line, &word); opens = false) {
            if (mdu_span_length(word) == 2) {
                bytes++;
                continue;
            }
            first = opens && mdu_span_length(word) >= 4 ? word : (mdu_span){0};
            *line_number = lines.number;
            bytes = 0;
        }
        if (first.at && bytes >= (mdu_is_digit(*first.at) ? 2 : 4))
            return first;
        first = bytes ? (mdu_span){0} : first;
    }
    return (mdu_span){0};
}

bool mdu_opens_at(mdu_span text, uint16_t address) {
    mdu_lines lines = {.rest = text};
    for (mdu_span line, first; mdu_next_line(&lines, &line);) {
        line = mdu_without_comment(line);
        if (mdu_next_hex_word(&line, &first))
            return mdu_hex_run(first) == 4 &&
                   (mdu_hex_byte(first.at) << 8 | mdu_hex_byte(first.at + 2)) == address;
    }
    return false;
}

/* The columns that each word of a line takes with its blanks, or 0 if they differ or it is none. */
static size_t word_pitch(mdu_span line) {
    const char *end = mdu_take_word(&line).end;
    size_t pitch = 0;
    for (mdu_span word; !mdu_span_empty(word = mdu_take_word(&line)); end = word.end) {
        if (pitch && pitch != (size_t)(word.end - end))
            return 0;
        pitch = (size_t)(word.end - end);
    }
    return pitch;
}

/* od indents its lines, writes lower case, and gives each value the same columns: 3 for a byte. */
static bool may_be_words_of_od(mdu_span text) {
    mdu_lines lines = {.rest = text};
    bool found = false;
    for (mdu_span line; mdu_next_line(&lines, &line);) {
        mdu_span rest = line, first = mdu_take_word(&rest);
        if (mdu_span_empty(mdu_without_comment(line)))
            continue;
        size_t pitch =
            mdu_span_empty(mdu_trimmed(rest)) ? mdu_span_length(first) + 1 : word_pitch(line);
        if (first.at == line.at || pitch <= 3 || mdu_span_length(first) >= pitch)
            return false;
        for (; line.at < line.end; line.at++)
            if (!mdu_is_one_of(*line.at, " 0123456789abcdef"))
                return false;
        found = true;
    }
    return found;
}

void mdu_warn_of_od_words(mdu_image_reader *reader) {
    if (may_be_words_of_od(reader->lines.rest))
        mdu_reader_warn(reader, "its digits are read as hex in the order that they stand, which is "
                                "wrong if they come from od -An, whose words are low byte first, "
                                "octal or decimal; od -An -tx1 shows single bytes");
}

bool mdu_read_bare_digits(mdu_image_reader *reader) {
    mdu_warn_of_od_words(reader);
    for (mdu_span line; mdu_next_line(&reader->lines, &line);)
        if (!store_line(reader, mdu_without_comment(line)))
            return false;
    return true;
}
