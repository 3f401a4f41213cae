/* Cells and whole calls as text, and the text of a call read back. */
#ifndef MDU_VERIFY_CALL_GIVEN_TEXT_H
#define MDU_VERIFY_CALL_GIVEN_TEXT_H

#include "verify/call/given.h"
#include "verify/call/task.h"

enum {
    MDU_CELL_NAME_SIZE = 12
};

/* "R9.0", "DF", "M(2000)"; with `as_given`, "M(0x2000)". Returns `name`. */
char *mdu_name_cell(char name[MDU_CELL_NAME_SIZE], const mdu_task *task, uint32_t cell,
                    bool as_given);

/* "a=0x05, R9.0=0xFF". The caller frees it; NULL without memory. */
char *mdu_spell_given(const mdu_task *task, const mdu_given *given);

mdu_status mdu_read_given(mdu_given *given, const mdu_task *task, const mdu_image *image,
                          const char *text, const mdu_diagnostics *diagnostics);

#endif
