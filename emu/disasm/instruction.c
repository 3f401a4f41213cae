#include "emu/disasm/instruction.h"

#include "emu/isa/opcodes.h"

#include <string.h>

static void describe(mdu_instruction *out, const mdu_opcode *opcode, const uint8_t *bytes,
                     uint16_t address) {
    size_t last = opcode->length - 1U, room = sizeof out->text;
    unsigned number = bytes[bytes[0] == MDU_OPCODE_PREFIX] & 0xF;
    unsigned word = last ? (unsigned)bytes[last - 1] << 8 | bytes[last] : 0;
    const char *name = opcode->mnemonic;
    switch ((mdu_operand)opcode->operand) {
    case MDU_OPERAND_NONE:
        snprintf(out->text, room, "%s", name);
        break;
    case MDU_OPERAND_REGISTER:
        snprintf(out->text, room, "%s R%X", name, number);
        break;
    case MDU_OPERAND_PORT:
        snprintf(out->text, room, "%s %u", name, number & 7);
        break;
    case MDU_OPERAND_BYTE:
        snprintf(out->text, room, "%s 0x%02X", name, bytes[last]);
        break;
    case MDU_OPERAND_SHORT_BRANCH:
        snprintf(out->text, room, "%s ", name);
        out->target = (int32_t)(((address + last) & 0xFF00) | bytes[last]);
        break;
    case MDU_OPERAND_LONG_BRANCH:
        snprintf(out->text, room, "%s ", name);
        out->target = (int32_t)word;
        break;
    case MDU_OPERAND_REGISTER_WORD:
        snprintf(out->text, room, "%s R%X, 0x%04X", name, number, word);
        break;
    case MDU_OPERAND_REGISTER_LONG:
        snprintf(out->text, room, "%s R%X, ", name, number);
        out->target = (int32_t)word;
        break;
    }
}

mdu_instruction mdu_decode_instruction(const uint8_t *bytes, size_t n, uint16_t address,
                                       mdu_cpu_model cpu) {
    mdu_instruction out = {.length = 1, .target = -1};
    const mdu_opcode *opcode = mdu_opcode_decode(cpu, bytes[0], n > 1 ? bytes[1] : 0);
    if (opcode && opcode->length <= n) {
        out.length = opcode->length;
        describe(&out, opcode, bytes, address);
    } else {
        snprintf(out.text, sizeof out.text, "DB 0x%02X", bytes[0]);
    }
    return out;
}

size_t mdu_disassemble(char text[MDU_INSTRUCTION_TEXT_SIZE], const uint8_t *bytes, size_t n,
                       uint16_t address, mdu_cpu_model cpu) {
    text[0] = '\0';
    if (!n)
        return 0;
    mdu_instruction instruction = mdu_decode_instruction(bytes, n, address, cpu);
    size_t used = strlen(instruction.text);
    memcpy(text, instruction.text, used + 1);
    if (instruction.target >= 0)
        snprintf(text + used, MDU_INSTRUCTION_TEXT_SIZE - used, "0x%04X",
                 (unsigned)instruction.target);
    return instruction.length;
}
