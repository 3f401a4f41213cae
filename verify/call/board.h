/* The board that a contract runs on. */
#ifndef MDU_VERIFY_CALL_BOARD_H
#define MDU_VERIFY_CALL_BOARD_H

#include "verify/contract/evaluate/contract.h"

/* Adds the contract's lines to the board of the options, as mdu_verify_options says. */
mdu_status mdu_wire_board(mdu_board_config *board, const mdu_contract *contract,
                          const mdu_diagnostics *diagnostics);

#endif
