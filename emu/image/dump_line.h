/* One line of a dump: an address, groups of digits, and perhaps the same bytes as text. */
#ifndef MDU_EMU_IMAGE_DUMP_LINE_H
#define MDU_EMU_IMAGE_DUMP_LINE_H

#include "base/chars.h"

typedef enum {
    MDU_DUMP_BLANK,
    MDU_DUMP_ROW,
    MDU_DUMP_REPEAT,  /* `*`: the row above goes on up to the next address */
    MDU_DUMP_ADDRESS, /* alone, as od and hexdump give the end */
    MDU_DUMP_OTHER
} mdu_dump_kind;

/* What a row's text column says about its groups. */
typedef enum {
    MDU_DUMP_NO_TEXT,
    MDU_DUMP_TEXT_FITS,     /* in either order of a group's bytes */
    MDU_DUMP_TEXT_FORWARD,  /* only as the bytes stand */
    MDU_DUMP_TEXT_REVERSED, /* only with each group low byte first */
    MDU_DUMP_TEXT_DIFFERS
} mdu_dump_text;

typedef struct {
    mdu_dump_kind kind;
    mdu_span address; /* its digits */
    mdu_span groups;  /* of a row, all of them digits; else what is not */
    bool has_colon;
    mdu_dump_text text;
    size_t digits;      /* of all groups */
    size_t width;       /* of the widest group */
    bool has_order;     /* a group would be other bytes if it were read from its end */
    bool single_spaced; /* one blank stands before each group */
} mdu_dump_line;

/* What the whole dump shows, and one line cannot. */
typedef struct {
    /*
     * Text that is itself hex digits, as `04` is for the bytes 30 34, is taken for more groups
     * unless this is set or the address is as long as a program writes it.
     */
    bool has_text;
    bool has_full_addresses; /* of three digits or more, so that two digits are no address */
} mdu_dump_style;

mdu_dump_line mdu_split_dump_line(mdu_span line, mdu_dump_style style);

/* Whether the line is a row of xxd -b: groups of bits, and a character for each eight at most. */
bool mdu_is_row_of_bits(mdu_span line);

/* Whether the address has the six digits or more that od, xxd and hexdump write. */
static inline bool mdu_has_long_address(const mdu_dump_line *line) {
    return mdu_span_length(line->address) >= 6;
}

#endif
