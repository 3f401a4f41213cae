/* The assembler, as the image loader calls it. */
#ifndef MDU_EMU_ASM_ASSEMBLE_H
#define MDU_EMU_ASM_ASSEMBLE_H

#include "emu/asm/text/text.h"

/* Assembles the source of the one file that an otherwise empty image has. */
mdu_status mdu_assemble_image(mdu_image *image, const mdu_asm_request *request);

#endif
