/* The linker, as the image loader calls it. */
#ifndef MDU_EMU_LINK_LINK_H
#define MDU_EMU_LINK_LINK_H

#include "emu/asm/assemble.h"

/*
 * Assembles the one file that an otherwise empty image has, in Asm/02's dialect, and links it with
 * the settings' libraries. If that file has no text, it is a folder and the first library.
 */
mdu_status mdu_link_image(mdu_image *image, const mdu_asm_request *request);

#endif
