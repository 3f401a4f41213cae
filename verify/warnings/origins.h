/* Says where unset bits came from. */
#ifndef MDU_VERIFY_WARNINGS_ORIGINS_H
#define MDU_VERIFY_WARNINGS_ORIGINS_H

#include "verify/engines/scalar/tracker.h"

enum {
    MDU_ORIGINS_TEXT_SIZE = 400
};

/*
 * "R9.0, read at 0012, was never set", for the first few origins that have any of these bits.
 * *first is the first instruction that it names.
 */
char *mdu_name_origins(char text[MDU_ORIGINS_TEXT_SIZE], mdu_code_line *first, const mdu_task *task,
                       const mdu_sources *sources, const uint8_t *bits);

#endif
