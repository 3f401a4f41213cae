/* The assembler, as the image loader and the linker call it. */
#ifndef MDU_EMU_ASM_ASSEMBLE_H
#define MDU_EMU_ASM_ASSEMBLE_H

#include "emu/asm/dialects/asm02/asm02.h"

/* Assembles the source of the one file that an otherwise empty image has. */
mdu_status mdu_assemble_image(mdu_image *image, const mdu_asm_request *request);

/* An assembler for the settings' dialect, whose files the image will own. NULL without memory. */
mdu_asm *mdu_asm_open(mdu_image *image, const mdu_asm_request *request);
void mdu_asm_close(mdu_asm *as);

#endif
