/* The lines that wire the board: `cpu`, `mdu`, `clock` and the rest. */
#include "verify/contract/read/reader.h"

#include <stdio.h>

mdu_board_setting mdu_take_setting(mdu_reader *reader) {
    mdu_span name = mdu_take_name(reader);
    if (mdu_peek(reader->rest, 0) == '-' && mdu_is_letter(mdu_peek(reader->rest, 1))) {
        reader->rest.at++;
        name.end = mdu_take_name(reader).end;
    }
    return mdu_setting_named(name);
}

static void refuse(void *reader, const char *file, unsigned long line, const char *cause) {
    (void)file;
    (void)line;
    mdu_refuse(reader, "%s", cause);
}

/* Away from the contract, so that no input hides a symbol, and the fingerprint stays the flag's. */
static bool read_address(void *context, uint16_t *address, const char *text) {
    mdu_reader *reader = context;
    mdu_contract *contract = reader->contract;
    uint64_t value = 0;
    reader->rest = mdu_span_of(text);
    reader->contract = NULL;
    bool done = mdu_read_number_in(reader, &value, "the address", 0, 0xFFFF);
    reader->contract = contract;
    *address = (uint16_t)value;
    return done && (mdu_at_end(reader) || mdu_refuse_missing(reader, "the end of the line"));
}

bool mdu_read_board_line(mdu_reader *reader) {
    mdu_contract *contract = reader->contract;
    reader->rest = mdu_span_of(reader->line->text);
    mdu_board_setting setting = mdu_take_setting(reader);
    if (mdu_at_end(reader))
        return mdu_refuse_missing(reader, "a value");
    char what[16];
    snprintf(what, sizeof what, "'%s'", mdu_setting_names[setting]);
    contract->board_lines[setting] = reader->line;
    return mdu_read_setting(&contract->board, setting, what, reader->rest.at,
                            &(mdu_setting_reader){read_address, {refuse, reader}});
}
