/* Looks up the word that names a directive or an instruction. */
#include "emu/asm/statements/statements.h"

enum {
    MAX_REMEMBERED = 1 << 16
};

/*
 * An entry of as->operations has a directive's index, and its table plus 1 as the tag; or a
 * mnemonic's code, with the kind of its operand from bit 16 up, and the tag 0.
 */
bool mdu_asm_learn_directives(mdu_asm *as) {
    const mdu_asm_directive *const *tables = as->dialect->tables;
    for (uint32_t table = 0; tables[table]; table++) {
        for (int64_t i = 0; tables[table][i].name; i++) {
            mdu_name *entry = mdu_names_add(&as->operations, mdu_span_of(tables[table][i].name), i);
            if (!entry)
                return false;
            entry->tag = table + 1;
        }
    }
    return true;
}

/* A search of the opcodes is slow, so both of its outcomes are remembered. */
static const mdu_name *find_entry(mdu_asm *as, mdu_span word) {
    const mdu_name *entry = mdu_names_match(&as->operations, word);
    if (entry || mdu_span_length(word) >= sizeof mdu_opcodes->mnemonic ||
        mdu_names_find(&as->not_mnemonics, word))
        return entry;
    uint16_t code;
    const mdu_opcode *opcode = mdu_opcode_find(&code, word.at, mdu_span_length(word));
    if (!opcode && as->not_mnemonics.count == MAX_REMEMBERED)
        return NULL;
    entry = opcode ? mdu_names_add(&as->operations, mdu_span_of(opcode->mnemonic),
                                   opcode->operand << 16 | code)
                   : mdu_names_add(&as->not_mnemonics, word, 0);
    if (!entry)
        mdu_asm_out_of_memory(as->source);
    return opcode ? entry : NULL;
}

static const mdu_asm_directive *directive_of(const mdu_asm *as, const mdu_name *entry) {
    return entry && entry->tag ? &as->dialect->tables[entry->tag - 1][entry->value] : NULL;
}

const mdu_asm_directive *mdu_asm_find_directive(const mdu_asm *as, mdu_span word) {
    return directive_of(as, mdu_names_match(&as->operations, word));
}

bool mdu_asm_find_operation(mdu_asm *as, mdu_asm_statement *statement, mdu_span word) {
    const mdu_name *entry = find_entry(as, word);
    statement->directive = directive_of(as, entry);
    if (entry && !entry->tag) {
        statement->code = (int32_t)(entry->value & 0xFFFF);
        statement->operand = (mdu_operand)(entry->value >> 16);
    }
    return entry != NULL;
}
