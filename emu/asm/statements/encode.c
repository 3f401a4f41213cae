/* Turns instructions into bytes. A faulty one keeps its length, so that later addresses hold. */
#include "emu/asm/statements/statements.h"

#include <inttypes.h>

typedef struct {
    unsigned number;     /* the register or the port */
    mdu_asm_value value; /* the immediate or the target */
} operands;

static unsigned checked_number(mdu_asm *as, mdu_asm_value value, bool port, bool from_one) {
    if (value.unknown)
        return from_one;
    if (port && (value.number < 1 || value.number > 7))
        mdu_asm_error(as->source, "there is no port %" PRId64 ": they are 1 to 7", value.number);
    else if (value.number < 0 || value.number > 15)
        mdu_asm_error(as->source, "there is no register %" PRId64 ": they are R0 to RF",
                      value.number);
    else if (from_one && !value.number)
        mdu_asm_error(as->source, "LDN cannot use R0: that opcode is IDL");
    else
        return (unsigned)value.number;
    return from_one;
}

static bool read_number(mdu_asm *as, unsigned *number, mdu_span *text, bool port, bool from_one) {
    mdu_asm_value value;
    *number = from_one;
    if (mdu_span_empty(*text))
        return mdu_asm_expected(as->source, port ? "a port" : "a register", *text);
    if (!mdu_asm_expression(as->symbols, &value, text))
        return false;
    *number = checked_number(as, value, port, from_one);
    return true;
}

static operands read_operands(mdu_asm *as, mdu_operand kind, bool from_one, mdu_span text) {
    operands read = {.value.unknown = true};
    bool paired = kind == MDU_OPERAND_REGISTER_WORD || kind == MDU_OPERAND_REGISTER_LONG;
    bool numbered = paired || kind == MDU_OPERAND_REGISTER || kind == MDU_OPERAND_PORT;
    bool valued = paired || (!numbered && kind != MDU_OPERAND_NONE);
    if ((!numbered || read_number(as, &read.number, &text, kind == MDU_OPERAND_PORT, from_one)) &&
        (!paired || mdu_asm_expect_comma(as->source, &text)) &&
        (!valued || mdu_asm_expression(as->symbols, &read.value, &text)))
        mdu_asm_expect_end(as->source, text);
    return read;
}

static bool check_target(mdu_asm *as, mdu_asm_value target) {
    return (target.number >= 0 && target.number <= 0xFFFF) ||
           mdu_asm_error(as->source,
                         "the target %" PRId64 " is outside the limit of 64 KiB (0 to 0xFFFF)",
                         target.number);
}

bool mdu_asm_check_page(mdu_asm *as, unsigned target) {
    uint32_t page = as->address & 0xFF00;
    return (target & 0xFF00) == page || as->address == MDU_ADDRESSES ||
           mdu_asm_error(as->source,
                         "the short branch to 0x%04X is off its page (0x%04" PRIX32
                         " to 0x%04" PRIX32 "): use a long branch, or %s",
                         target, page, page + 0xFF, as->asm02 ? ".align page" : "PAGE");
}

static void emit_short_target(mdu_asm *as, mdu_asm_value target) {
    if (!target.unknown && check_target(as, target))
        mdu_asm_check_page(as, (unsigned)target.number);
    mdu_asm_emit(as, (unsigned)(target.number & 0xFF));
}

static void emit_long_target(mdu_asm *as, mdu_asm_value target) {
    mdu_asm_emit_value(as, check_target(as, target) ? target : (mdu_asm_value){0}, 2);
}

void mdu_asm_emit_opcode(mdu_asm *as, unsigned code) {
    if (code >> 8)
        mdu_asm_emit(as, code >> 8);
    mdu_asm_emit(as, code & 0xFF);
    as->line.cycles += (code >> 8 ? mdu_prefixed_opcodes : mdu_opcodes)[code & 0xFF].cycles;
}

/* Whether its 0 is another instruction's opcode: LDN, OUT and INP. */
static bool counts_from_one(const mdu_asm_statement *statement) {
    return statement->code == 0x00 || statement->code == 0x60 || statement->code == 0x68;
}

unsigned mdu_asm_register_or_port(mdu_asm *as, const mdu_asm_statement *statement,
                                  mdu_asm_value value) {
    return checked_number(as, value, statement->operand == MDU_OPERAND_PORT,
                          counts_from_one(statement));
}

static operands read_instruction(mdu_asm *as, const mdu_asm_statement *statement) {
    mdu_operand kind = statement->operand;
    bool from_one = kind != MDU_OPERAND_NONE && counts_from_one(statement);
    return read_operands(as, kind, from_one, statement->operands);
}

void mdu_asm_instruction(mdu_asm *as, const mdu_asm_statement *statement) {
    if (statement->code >> 8 && as->cpu != MDU_CPU_1805)
        mdu_asm_error(as->source,
                      "%.*s is an instruction of the 1805: give --cpu 1805, or write CPU 1805",
                      MDU_QUOTE(statement->operation));
    operands read = read_instruction(as, statement);
    mdu_asm_emit_opcode(as, (unsigned)statement->code | read.number);
    switch (statement->operand) {
    case MDU_OPERAND_BYTE:
        if (as->dialect->gives_low_byte && read.value.number <= 0xFFFF &&
            read.value.number > 0xFF && as->dialect->gives_low_byte(statement->operands))
            read.value.number &= 0xFF;
        mdu_asm_emit_value(as, read.value, 1);
        break;
    case MDU_OPERAND_REGISTER_WORD:
        mdu_asm_emit_value(as, read.value, 2);
        break;
    case MDU_OPERAND_SHORT_BRANCH:
        emit_short_target(as, read.value);
        break;
    case MDU_OPERAND_LONG_BRANCH:
    case MDU_OPERAND_REGISTER_LONG:
        emit_long_target(as, read.value);
        break;
    default:
        break;
    }
}

bool mdu_asm_is_whole_instruction(mdu_asm *as, const mdu_asm_statement *statement) {
    mdu_asm_begin_probe(as->source);
    read_instruction(as, statement);
    return mdu_asm_end_probe(as->source);
}

enum {
    LDI = 0xF8,
    PLO = 0xA0,
    PHI = 0xB0,
    SEP_CALL = 0xD4,
    SEP_RETURN = 0xD5
};

/* Returns the value. */
static uint16_t emit_load(mdu_asm *as, const mdu_asm_statement *statement) {
    operands read = read_operands(as, MDU_OPERAND_REGISTER_WORD, false, statement->operands);
    mdu_asm_check_width(as, read.value, 2);
    for (unsigned high = 2; high--;) {
        mdu_asm_emit_opcode(as, LDI);
        mdu_asm_emit(as, (uint64_t)read.value.number >> 8 * high & 0xFF);
        mdu_asm_emit_opcode(as, (high ? PHI : PLO) | read.number);
    }
    return (uint16_t)read.value.number;
}

static void run_load(mdu_asm *as, mdu_asm_statement *statement) {
    emit_load(as, statement);
}

static void run_move(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span text = statement->operands, to = mdu_asm_take_item(&text);
    mdu_take(&text, ',');
    mdu_span from = mdu_trimmed(text);
    if (mdu_register_named(from) >= 0)
        mdu_asm_error(as->source,
                      "'mov %.*s,%.*s' copies a register in some assemblers and loads its number "
                      "in others: write GHI, PHI, GLO and PLO, define a macro, or use LOAD",
                      MDU_QUOTE(to), MDU_QUOTE(from));
    uint16_t value = emit_load(as, statement);
    if (!as->source->checking || as->warned_mov || as->source->errors ||
        value >> 8 == (value & 0xFF))
        return;
    as->warned_mov = true;
    mdu_asm_warn(
        as->source,
        "every MOV leaves the low byte in D (here %02X), where Asm/02's usual macro leaves "
        "the high one (%02X): write LOAD, or define MOV as a macro",
        value & 0xFFU, (unsigned)value >> 8);
}

static void run_call(mdu_asm *as, mdu_asm_statement *statement) {
    operands read = read_operands(as, MDU_OPERAND_LONG_BRANCH, false, statement->operands);
    mdu_asm_emit_opcode(as, SEP_CALL);
    emit_long_target(as, read.value);
}

static void run_return(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_expect_end(as->source, statement->operands);
    mdu_asm_emit_opcode(as, SEP_RETURN);
}

const mdu_asm_directive mdu_asm_shorthands[] = {
    {"LOAD", run_load, MDU_ASM_SHORTHAND},  {"MOV", run_move, MDU_ASM_SHORTHAND},
    {"CALL", run_call, MDU_ASM_SHORTHAND},  {"RETN", run_return, MDU_ASM_SHORTHAND},
    {"RTN", run_return, MDU_ASM_SHORTHAND}, {0}};
