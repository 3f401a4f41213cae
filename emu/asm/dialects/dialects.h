/* The top layer: each syntax, as a list of directives and the hooks that read its lines. */
#ifndef MDU_EMU_ASM_DIALECTS_DIALECTS_H
#define MDU_EMU_ASM_DIALECTS_DIALECTS_H

#include "emu/asm/statements/statements.h"

extern const mdu_asm_dialect mdu_asm_common_dialect, mdu_asm_rca_dialect;

#endif
