/* Cells, origins and whole calls as text, and the text of a call read back. */
#ifndef MDU_VERIFY_WARNINGS_WORDING_H
#define MDU_VERIFY_WARNINGS_WORDING_H

#include "verify/engines/scalar/tracker.h"

enum {
    MDU_CELL_NAME_SIZE = 12,
    MDU_ORIGINS_TEXT_SIZE = 400
};

/* "R9.0", "DF", "M(2000)"; with `as_given`, "M(0x2000)". Returns `name`. */
char *mdu_name_cell(char name[MDU_CELL_NAME_SIZE], const mdu_task *task, uint32_t cell,
                    bool as_given);

/* "R9.0, read at 0012, was never set", for the first few origins that have any of these bits. */
char *mdu_name_origins(char text[MDU_ORIGINS_TEXT_SIZE], const mdu_task *task,
                       const mdu_sources *sources, const uint8_t *bits);

/* "a=0x05, R9.0=0xFF". The caller frees it; NULL without memory. */
char *mdu_spell_given(const mdu_task *task, const mdu_given *given);

mdu_status mdu_read_given(mdu_given *given, const mdu_task *task, const mdu_image *image,
                          const char *text, const mdu_diagnostics *diagnostics);

#endif
