/* One instruction, taken apart for the disassembler. */
#ifndef MDU_EMU_DISASM_INSTRUCTION_H
#define MDU_EMU_DISASM_INSTRUCTION_H

#include <mdu/asm.h>

typedef struct {
    char text[MDU_INSTRUCTION_TEXT_SIZE]; /* all but the target */
    size_t length;
    int32_t target; /* where it branches to or calls, or -1 */
} mdu_instruction;

/* `n` is at least 1. */
mdu_instruction mdu_decode_instruction(const uint8_t *bytes, size_t n, uint16_t address,
                                       mdu_cpu_model cpu);

#endif
