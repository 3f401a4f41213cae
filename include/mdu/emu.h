/*
 * libmdu-emu: an 1802 core, a board with the CDP1855, program images, an assembler and a verifier.
 * This header includes all of it. The rules at the top of <mdu/mdu.h> hold here too.
 */
#ifndef MDU_EMU_H
#define MDU_EMU_H

#include <mdu/asm.h>
#include <mdu/board.h>
#include <mdu/cpu.h>
#include <mdu/diagnostics.h>
#include <mdu/draft.h>
#include <mdu/image.h>
#include <mdu/mdu.h>
#include <mdu/verify.h>

#endif
