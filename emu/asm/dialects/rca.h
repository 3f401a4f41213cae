/* What the common syntax needs to know of RCA's. */
#ifndef MDU_EMU_ASM_DIALECTS_RCA_H
#define MDU_EMU_ASM_DIALECTS_RCA_H

#include "base/chars.h"

/* The first mark of level II that the statement has, or NULL. */
const char *mdu_asm_level_two_form(mdu_span statement);

#endif
