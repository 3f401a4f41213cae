/* Hands a statement to whatever its operation names, in the common syntax and in RCA's. */
#ifndef MDU_EMU_ASM_DIALECTS_DISPATCH_H
#define MDU_EMU_ASM_DIALECTS_DISPATCH_H

#include "emu/asm/statements/statements.h"

/* Returns whether its line may get warnings: it was run and checked, and is still the current one.
 */
bool mdu_asm_run_statement(mdu_asm *as, mdu_asm_statement *statement);

#endif
