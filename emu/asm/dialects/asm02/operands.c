/* Emits instructions and values, with the fixups that Asm/02 asks of the linker. */
#include "emu/asm/dialects/asm02/parts.h"

enum {
    RLDI = 0x68C0,
    SRET = 0x6890,
    NBR = 0x38,
    NLBR = 0xC8
};

static bool is_right(const mdu_asm02_term *term, mdu_asm02_fixups fixups) {
    if (term->is_no_sum || (term->locals && term->externals))
        return false;
    if (!term->locals && !term->externals)
        return !fixups.local && !fixups.external;
    mdu_record_kind asked = term->locals ? fixups.local : fixups.external;
    mdu_record_kind other = term->locals ? fixups.external : fixups.local;
    return term->locals + term->externals == 1 && fixups.needed && asked == fixups.needed && !other;
}

static void warn_of_fixups(mdu_asm *as, const mdu_asm02_value *value, mdu_asm02_fixups fixups) {
    const mdu_asm02_term *term = &value->term;
    const char *fault = "is not relocated as it should be";
    if (!fixups.local && !fixups.external)
        fault = "is not relocated here";
    else if (!term->locals && !term->externals && !term->is_no_sum)
        fault = "is no address, yet the start of the proc is added to it";
    else if (fixups.local == MDU_RECORD_ADD_WORD && fixups.needed == MDU_RECORD_ADD_LOW)
        fault = "is relocated as a word, with the byte behind it; write .0 for its low byte";
    mdu_asm_warn(as->source, "by a fault of Asm/02, which is kept, '%.*s' %s",
                 MDU_QUOTE(value->text), fault);
}

void mdu_asm02_relocate(mdu_asm *as, const mdu_asm02_value *value, mdu_asm02_fixups fixups) {
    const mdu_asm02_term *term = &value->term;
    if (!is_right(term, fixups))
        warn_of_fixups(as, value, fixups);
    mdu_record fixup = {(uint8_t)fixups.local, as->asm02->labels.noted_low, (uint16_t)as->address,
                        term->part == MDU_ASM02_HIGH ? term->low : (uint16_t)term->number,
                        .name = MDU_OWN_PROC};
    if (fixups.local)
        mdu_asm02_record(as, fixup);
    fixup.kind = (uint8_t)fixups.external;
    fixup.low = fixups.external_low;
    fixup.name = value->external;
    if (fixups.external)
        mdu_asm02_record(as, fixup);
}

void mdu_asm02_expect_fixed(mdu_asm *as, const mdu_asm02_value *value) {
    mdu_asm02_relocate(as, value, (mdu_asm02_fixups){0});
}

unsigned mdu_asm02_cut(mdu_asm *as, const mdu_asm02_value *value, unsigned bits) {
    int32_t number = value->term.number, span = 1 << bits;
    unsigned cut = (unsigned)number & (unsigned)(span - 1);
    if (bits == 8 && number >= 0xFF80 && number <= 0x10000) /* as -1 is */
        return cut;
    if (number >= span || number < (bits == 4 ? 0 : -span / 2))
        mdu_asm_warn(as->source, "'%.*s' is 0x%lX, and is cut to %u bits: 0x%X",
                     MDU_QUOTE(value->text), (unsigned long)(uint32_t)number, bits, cut);
    return cut;
}

void mdu_asm02_emit_byte(mdu_asm *as, const mdu_asm02_value *value, bool in_instruction) {
    mdu_asm02_part noted = as->asm02->labels.noted_part;
    mdu_record_kind asked = noted == MDU_ASM02_HIGH ? MDU_RECORD_ADD_HIGH : MDU_RECORD_ADD_LOW;
    mdu_asm02_fixups fixups = {.needed = value->term.part == MDU_ASM02_HIGH ? MDU_RECORD_ADD_HIGH
                                                                            : MDU_RECORD_ADD_LOW,
                               .external = value->has_external ? asked : MDU_RECORD_NONE,
                               .external_low = in_instruction ? as->asm02->labels.noted_low : 0};
    if (value->has_local && noted != MDU_ASM02_UNNOTED)
        fixups.local = noted == MDU_ASM02_WHOLE ? MDU_RECORD_ADD_WORD : asked;
    mdu_asm02_relocate(as, value, fixups);
    mdu_asm_emit(as, mdu_asm02_cut(as, value, 8));
}

void mdu_asm02_emit_word(mdu_asm *as, const mdu_asm02_value *value, bool little_endian) {
    bool can_be_right = value->term.part == MDU_ASM02_WHOLE && !little_endian;
    mdu_asm02_relocate(
        as, value,
        (mdu_asm02_fixups){.needed = can_be_right ? MDU_RECORD_ADD_WORD : MDU_RECORD_NONE,
                           .local = value->has_local ? MDU_RECORD_ADD_WORD : MDU_RECORD_NONE,
                           .external =
                               value->has_external ? MDU_RECORD_ADD_WORD : MDU_RECORD_NONE});
    unsigned word = mdu_asm02_cut(as, value, 16);
    mdu_asm_emit(as, little_endian ? word & 0xFF : word >> 8);
    mdu_asm_emit(as, little_endian ? word >> 8 : word & 0xFF);
}

void mdu_asm02_check_branch(mdu_asm *as, const mdu_asm02_value *target) {
    unsigned address = mdu_asm02_cut(as, target, 16);
    if (!target->failed && mdu_asm_check_page(as, address) && as->asm02->pass.proc &&
        !target->has_local && !target->has_external)
        mdu_asm_warn(as->source,
                     "'%.*s' is no label of this proc, so the short branch is not relocated",
                     MDU_QUOTE(target->text));
}

/* Asm/02 relocates no operand of the 1805's own instructions. */
static void emit_operand(mdu_asm *as, mdu_operand kind, mdu_asm02_value value, bool is_prefixed) {
    if (is_prefixed) {
        mdu_asm02_expect_fixed(as, &value);
        value = (mdu_asm02_value){
            .text = value.text, .term.number = value.term.number, .failed = value.failed};
    }
    if (kind == MDU_OPERAND_BYTE) {
        mdu_asm02_emit_byte(as, &value, true);
    } else if (kind != MDU_OPERAND_SHORT_BRANCH) {
        mdu_asm02_emit_word(as, &value, false);
    } else {
        mdu_asm02_check_branch(as, &value);
        mdu_asm02_relocate(
            as, &value,
            (mdu_asm02_fixups){.needed = MDU_RECORD_ADD_BRANCH,
                               .local = value.has_local ? MDU_RECORD_ADD_BRANCH : MDU_RECORD_NONE});
        mdu_asm_emit(as, (unsigned)value.term.number & 0xFF);
    }
}

static unsigned read_register_or_port(mdu_asm *as, const mdu_asm_statement *statement,
                                      mdu_span *text) {
    mdu_asm02_value value = mdu_asm02_evaluate(as, text);
    mdu_asm02_expect_fixed(as, &value);
    unsigned number = mdu_asm02_cut(as, &value, statement->operand == MDU_OPERAND_PORT ? 16 : 4);
    return mdu_asm_register_or_port(as, statement,
                                    (mdu_asm_value){.number = number, .unknown = value.failed});
}

/* The operands as Asm/02 has them. */
static mdu_operand kind_of_operand(mdu_asm *as, const mdu_asm_statement *statement) {
    if (statement->code == RLDI)
        mdu_asm_warn(as->source, "by a fault of Asm/02, which is kept, RLDI emits no word: a DW "
                                 "must follow it");
    if (statement->code == SRET)
        mdu_asm_warn(as->source, "by a fault of Asm/02, which is kept, SRET always uses R0");
    if (statement->code == NBR || statement->code == NLBR || statement->code == SRET)
        return MDU_OPERAND_NONE;
    return statement->code == RLDI ? MDU_OPERAND_REGISTER : statement->operand;
}

void mdu_asm02_instruction(mdu_asm *as, const mdu_asm_statement *statement) {
    mdu_span text = statement->operands;
    mdu_operand kind = kind_of_operand(as, statement);
    bool is_prefixed = statement->code >> 8, paired = kind == MDU_OPERAND_REGISTER_LONG;
    bool numbered = paired || kind == MDU_OPERAND_REGISTER || kind == MDU_OPERAND_PORT;
    if (is_prefixed && as->cpu != MDU_CPU_1805)
        mdu_asm_error(as->source,
                      "%.*s is an instruction of the 1805: give --cpu 1805, or write .1805",
                      MDU_QUOTE(statement->operation));
    unsigned number = numbered ? read_register_or_port(as, statement, &text) : 0;
    mdu_asm_emit_opcode(as, (unsigned)statement->code | number);
    if (paired ? mdu_asm_expect_comma(as->source, &text) : !numbered && kind != MDU_OPERAND_NONE)
        emit_operand(as, kind, mdu_asm02_evaluate_last(as, text), is_prefixed);
    else if (statement->code != RLDI && statement->code != SRET)
        mdu_asm02_drop(as, text);
}
