#include "verify/call/board.h"

#include "emu/board/wiring.h"

typedef struct {
    const mdu_diagnostics *diagnostics;
    const mdu_source_line *line;
} at_line;

static void complain(void *context, const char *file, unsigned long line, const char *cause) {
    const at_line *at = context;
    (void)file;
    (void)line;
    mdu_complain_at(at->diagnostics, at->line, "%s", cause);
}

mdu_status mdu_wire_board(mdu_board_config *board, const mdu_contract *contract,
                          const mdu_diagnostics *diagnostics) {
    const mdu_board_config *lines = &contract->board;
    /* Each line's value is valid alone, and only an address can clash with another setting. */
    at_line at = {diagnostics, board->mapped ? NULL : contract->board_lines[MDU_SETTING_MDU_AT]};
    board->cpu = contract->board_lines[MDU_SETTING_CPU] ? lines->cpu : board->cpu;
    board->units = board->units ? board->units : lines->units;
    board->overflow_ef = board->overflow_ef ? board->overflow_ef : lines->overflow_ef;
    board->decoder = board->decoder ? board->decoder : lines->decoder;
    board->clock_hz = board->clock_hz ? board->clock_hz : lines->clock_hz;
    board->volts = board->volts ? board->volts : lines->volts;
    board->address = board->mapped ? board->address : lines->address;
    board->mapped |= lines->mapped;
    board->group = board->grouped ? board->group : lines->group;
    board->grouped |= lines->grouped;

    mdu_board_setting alone = mdu_setting_without_chips(board);
    if (alone == MDU_SETTINGS)
        return mdu_wiring_check(board, &(mdu_diagnostics){complain, &at});
    mdu_complain_at(diagnostics, contract->board_lines[alone],
                    contract->board_lines[alone]
                        ? "'%s' needs a line 'mdu N', the number of chips"
                        : "the board has wiring for an MDU, but no chips: --%s needs --mdu N",
                    mdu_setting_names[alone]);
    return MDU_ERR_ARGUMENT;
}
