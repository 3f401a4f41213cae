#include "emu/image/reader.h"

#include "base/report.h"

#include <inttypes.h>

bool mdu_reader_fail(mdu_image_reader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    mdu_vcomplain(reader->diagnostics, reader->image->files->name, reader->lines.number, format,
                  arguments);
    va_end(arguments);
    return false;
}

void mdu_reader_warn(mdu_image_reader *reader, const char *format, ...) {
    const mdu_diagnostics *to = &reader->settings->warnings;
    const char *name = reader->image->files->name;
    va_list arguments;
    va_start(arguments, format);
    if (++reader->warnings <= MDU_MAX_WARNINGS)
        mdu_vcomplain(to, name, reader->lines.number, format, arguments);
    else if (reader->warnings == MDU_MAX_WARNINGS + 1)
        mdu_complain(to, name, reader->lines.number, MDU_MORE_WARNINGS);
    va_end(arguments);
}

static bool check_address(mdu_image_reader *reader, uint64_t address) {
    return address < MDU_ADDRESSES ||
           mdu_reader_fail(reader, "address 0x%" PRIX64 " is past the limit of 64 KiB (0xFFFF)",
                           address);
}

bool mdu_reader_store(mdu_image_reader *reader, uint8_t byte) {
    mdu_image *image = reader->image;
    uint64_t address = reader->address++;
    if (!check_address(reader, address))
        return false;
    if (image->origin[address] && image->bytes[address] != byte)
        return mdu_reader_fail(reader, "it overlaps an earlier line: 0x%04X was %02X, and is %02X",
                               (unsigned)address, image->bytes[address], byte);
    image->bytes[address] = byte;
    image->origin[address] = image->files->name;
    return true;
}

uint8_t mdu_hex_byte(const char *digits) {
    return (uint8_t)(mdu_digit_value(digits[0]) << 4 | mdu_digit_value(digits[1]));
}

bool mdu_reader_store_word(mdu_image_reader *reader, mdu_span word) {
    if (mdu_hex_run(word) != mdu_span_length(word))
        return mdu_reader_fail(reader, "'%.*s' is not hex bytes", MDU_QUOTE(word));
    if (mdu_span_length(word) % 2)
        return mdu_reader_fail(reader, "'%.*s' has an odd number of hex digits: is it cut off?",
                               MDU_QUOTE(word));
    for (; word.at < word.end; word.at += 2)
        if (!mdu_reader_store(reader, mdu_hex_byte(word.at)))
            return false;
    return true;
}

bool mdu_reader_take_address(mdu_image_reader *reader, uint64_t *address, mdu_span *line) {
    size_t digits = mdu_hex_run(*line);
    if (digits == 0 || digits > 16)
        return mdu_reader_fail(reader, "expected a hex address, not '%.*s'", MDU_QUOTE(*line));
    for (*address = 0; digits--; line->at++)
        *address = *address << 4 | mdu_digit_value(*line->at);
    return check_address(reader, *address);
}

bool mdu_reader_set_start(mdu_image_reader *reader, uint64_t address) {
    if (!check_address(reader, address))
        return false;
    reader->image->start = (int32_t)address;
    return true;
}

bool mdu_reader_offer_start(mdu_image_reader *reader, uint64_t address) {
    if (address == 0 && (reader->image->start >= 0 || !reader->image->origin[0]))
        return true;
    return mdu_reader_set_start(reader, address);
}

mdu_span mdu_without_comment(mdu_span line) {
    for (mdu_span rest = line; rest.at < rest.end; rest.at++) {
        char c = *rest.at;
        if (c == ';' || c == '#' || ((c == '/' || c == '.') && mdu_peek(rest, 1) == c))
            return mdu_trimmed((mdu_span){line.at, rest.at});
    }
    return mdu_trimmed(line);
}

bool mdu_next_hex_word(mdu_span *line, mdu_span *word) {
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

bool mdu_is_hex_mnemonic(mdu_span word) {
    return mdu_span_is(word, "ADD") || mdu_span_is(word, "ADC") || mdu_span_is(word, "DEC") ||
           mdu_span_is(word, "DADD") || mdu_span_is(word, "DADC");
}

bool mdu_is_only_bytes(mdu_span line) {
    for (mdu_span word; mdu_next_hex_word(&line, &word);)
        if (!mdu_is_hex(word) || mdu_span_length(word) % 2)
            return false;
    return true;
}

bool mdu_is_ascii_text(mdu_span line) {
    for (; line.at < line.end; line.at++)
        if (((uint8_t)*line.at < ' ' && *line.at != '\t') || (uint8_t)*line.at > '~')
            return false;
    return true;
}
