/* The settings of a board by name, as both the command's flags and a contract's lines give them. */
#ifndef MDU_BASE_BOARD_SETTINGS_H
#define MDU_BASE_BOARD_SETTINGS_H

#include "base/chars.h"

#include <mdu/board.h>

typedef enum {
    MDU_SETTING_CPU,
    MDU_SETTING_MDU,
    MDU_SETTING_MDU_AT,
    MDU_SETTING_MDU_GROUP,
    MDU_SETTING_OVERFLOW_EF,
    MDU_SETTING_DECODER,
    MDU_SETTING_CLOCK,
    MDU_SETTING_VOLTS,
    MDU_SETTINGS
} mdu_board_setting;

/* "cpu", "mdu-at" and so on. */
extern const char *const mdu_setting_names[MDU_SETTINGS];

/* The setting of that name, in either case, or MDU_SETTINGS. */
mdu_board_setting mdu_setting_named(mdu_span name);

/* How a value's owner reads an address, which may need its program's symbols, and hears of faults.
 */
typedef struct {
    bool (*read_address)(void *context, uint16_t *address, const char *text);
    mdu_diagnostics diagnostics; /* its context serves both */
} mdu_setting_reader;

/* Sets the fields of one setting from its value. A complaint calls the setting `what`. */
bool mdu_read_setting(mdu_board_config *board, mdu_board_setting setting, const char *what,
                      const char *text, const mdu_setting_reader *reader);

/* The first setting that the board has and that needs chips, if it has none; else MDU_SETTINGS. */
mdu_board_setting mdu_setting_without_chips(const mdu_board_config *board);

/* Whether the decoder would get more than its 6.5 V. */
static inline bool mdu_board_overloads_decoder(const mdu_board_config *board) {
    return board->decoder == MDU_DECODER_CDP1881 && board->volts == 10;
}

#endif
