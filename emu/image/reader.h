/* What the readers of the text formats share. A new format adds a pair of functions here. */
#ifndef MDU_EMU_IMAGE_READER_H
#define MDU_EMU_IMAGE_READER_H

#include "base/lines.h"
#include "emu/image/image.h"

typedef struct {
    mdu_image *image; /* holds this one file */
    const mdu_load_options *options;
    const mdu_image_settings *settings;
    const mdu_diagnostics *diagnostics;
    mdu_lines lines;
    uint64_t address; /* of the next byte */
    unsigned warnings;
} mdu_image_reader;

/* Complains about the current line. Returns false, as each function below does after it has. */
bool mdu_reader_fail(mdu_image_reader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void mdu_reader_warn(mdu_image_reader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Passes over a line that is not of the format. It refuses a record there, and warns of digits. */
bool mdu_reader_skip_prose(mdu_image_reader *reader, mdu_span line);

/* Puts a byte at reader->address, and steps that. */
bool mdu_reader_store(mdu_image_reader *reader, uint8_t byte);

/* Stores a word that is pairs of hex digits. */
bool mdu_reader_store_word(mdu_image_reader *reader, mdu_span word);

/* Takes the hex digits of an address within 64K. */
bool mdu_reader_take_address(mdu_image_reader *reader, uint64_t *address, mdu_span *line);

bool mdu_reader_set_start(mdu_image_reader *reader, uint64_t address);

/* For a field that writers fill with 0 when they have no start: 0 counts if there is code at 0. */
bool mdu_reader_offer_start(mdu_image_reader *reader, uint64_t address);

/* The value of the two hex digits at `digits`. */
uint8_t mdu_hex_byte(const char *digits);

/* Takes the next word. Commas part words too, and a word's 0x is dropped, as in a C array. */
bool mdu_next_hex_word(mdu_span *line, mdu_span *word);

static inline bool mdu_is_hex(mdu_span word) {
    return mdu_hex_run(word) == mdu_span_length(word);
}

/* Whether the word is one of the mnemonics that are spelled with hex digits alone. */
bool mdu_is_hex_mnemonic(mdu_span word);

/* Whether each word is pairs of hex digits. */
bool mdu_is_only_bytes(mdu_span line);

/* Whether the line has three words of bytes in a row, or a byte behind an address. */
bool mdu_may_hold_bytes(mdu_span line);

bool mdu_is_ascii_text(mdu_span line);

/* Whether the word is an Intel HEX record or an S-record, as long as its count says. */
bool mdu_is_whole_record(mdu_span word);

/* A record without the line number or the `> ` of a mail before it; any other line as it is. */
mdu_span mdu_without_margin(mdu_span line);

/* The line without its outer blanks, and without a comment behind `;`, `#`, `//` or `..`. */
mdu_span mdu_without_comment(mdu_span line);

/* Each format: whether a trimmed line gives it away, and the reader of a whole file. */
bool mdu_is_intel_hex(mdu_span line);
bool mdu_read_intel_hex(mdu_image_reader *reader);
bool mdu_is_s_record(mdu_span line);
bool mdu_read_s_records(mdu_image_reader *reader);
bool mdu_is_colon_text(mdu_span line);
bool mdu_read_colon_text(mdu_image_reader *reader);
bool mdu_is_ut4(mdu_span line);
bool mdu_read_ut4(mdu_image_reader *reader);
bool mdu_is_typed(mdu_span line);
bool mdu_read_typed(mdu_image_reader *reader);

typedef enum {
    MDU_UNLIKE,
    MDU_LIKELY, /* it may also be bare digits */
    MDU_CERTAIN
} mdu_likeness;

/* No single line gives these away, so their tests take the whole text. */
mdu_likeness mdu_is_dump(mdu_span text);
bool mdu_read_dump(mdu_image_reader *reader);
bool mdu_is_bare_digits(mdu_span text);
bool mdu_read_bare_digits(mdu_image_reader *reader);
/* Bare digits with `@0100` among them, as Verilog's $readmemh takes. mdu_read_typed reads it. */
bool mdu_is_memory_file(mdu_span text);

/* Before the first line is read: warns if the text may be od's words without their addresses. */
void mdu_warn_of_od_words(mdu_image_reader *reader);

/* In bare digits: a word that stands like an address before bytes, and its line. Else NULLs. */
mdu_span mdu_find_possible_address(mdu_span text, unsigned long *line_number);

/* Whether the text's first word is this address. */
bool mdu_opens_at(mdu_span text, uint16_t address);

#endif
