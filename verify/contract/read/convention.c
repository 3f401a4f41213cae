/* The `call` line, and the registers that it takes from the rest of the contract. */
#include "verify/contract/read/reader.h"

#include "base/suggest.h"

static bool read_register(mdu_reader *reader, uint8_t *n, const char *role) {
    mdu_accept(reader, ",");
    mdu_span before = reader->rest;
    int named = mdu_register_named(mdu_take_name(reader));
    if (named < 0) {
        reader->rest = before;
        return mdu_refuse_missing(reader, role);
    }
    *n = (uint8_t)named;
    return true;
}

/* `taken` has a bit for each register that the style itself uses. */
static bool all_differ(mdu_reader *reader, unsigned taken, const uint8_t *named, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (taken >> named[i] & 1)
            return mdu_refuse(reader, "R%X cannot have two jobs in one call%s", named[i],
                              named[i] == 2 ? ": it is the stack pointer" : "");
        taken |= 1U << named[i];
    }
    return true;
}

static bool read_registers(mdu_reader *reader, mdu_convention *c) {
    const unsigned r2 = 1U << 2, r2_and_r3 = 3U << 2;
    uint64_t end = 0;
    switch (c->style) {
    case MDU_STYLE_SCRT:
        return c->is_elfos || mdu_at_end(reader) ||
               (read_register(reader, &c->call, "the CALL register") &&
                read_register(reader, &c->ret, "the RETURN register") &&
                read_register(reader, &c->link, "the LINK register") &&
                all_differ(reader, r2_and_r3, (uint8_t[]){c->call, c->ret, c->link}, 3));
    case MDU_STYLE_SEP:
        return read_register(reader, &c->pc, "the routine's PC register") &&
               read_register(reader, &c->back, "the register that it goes back to") &&
               all_differ(reader, r2, (uint8_t[]){c->pc, c->back}, 2);
    case MDU_STYLE_MARK:
        return read_register(reader, &c->pc, "the routine's PC register") &&
               all_differ(reader, r2, &c->pc, 1);
    case MDU_STYLE_SCAL:
        return read_register(reader, &c->link, "the LINK register") &&
               all_differ(reader, r2_and_r3, &c->link, 1);
    default:
        if (!mdu_read_number_in(reader, &end, "the end address", 0, 0xFFFF))
            return false;
        c->end = (uint16_t)end;
        return mdu_at_end(reader) || (read_register(reader, &c->pc, "the PC register") &&
                                      all_differ(reader, r2, &c->pc, 1));
    }
}

bool mdu_read_convention(mdu_reader *reader) {
    static const char *const styles[] = {"scrt", "sep", "mark", "scal", "jump", "elfos"};
    mdu_convention *convention = &reader->contract->convention;
    if (convention->line)
        return mdu_refuse(reader, "the contract has a 'call' line already");
    convention->line = reader->line;
    mdu_suggestion near = {.typed = mdu_take_name(reader)};
    for (unsigned style = 0; style < sizeof styles / sizeof *styles; style++) {
        mdu_suggest(&near, styles[style]);
        if (mdu_span_is(near.typed, styles[style])) {
            convention->is_elfos = style > MDU_STYLE_JUMP;
            convention->style = convention->is_elfos ? MDU_STYLE_SCRT : (mdu_call_style)style;
            return read_registers(reader, convention);
        }
    }
    if (near.best)
        return mdu_refuse(reader, "unknown call '%.*s'; did you mean '%s'?", MDU_QUOTE(near.typed),
                          near.best);
    return mdu_refuse(reader,
                      "unknown call '%.*s'; there are scrt, elfos, sep, mark, scal and jump",
                      MDU_QUOTE(near.typed));
}

static bool left_alone(mdu_reader *reader, unsigned n, const char *role, bool by_inputs_only) {
    for (const mdu_clause *step = reader->contract->steps; step; step = step->next) {
        if (step->place.cpu_cells & mdu_register_cells(n) &&
            (!by_inputs_only || mdu_step_is_input(step))) {
            reader->line = step->line;
            return mdu_refuse(reader, "R%X is %s in this call, so the contract cannot set it", n,
                              role);
        }
    }
    return true;
}

/* R3 where that is free, or else the first register that the contract has no use for. */
static uint8_t mark_callers_pc(const mdu_contract *contract) {
    uint64_t taken = contract->set_cells | contract->out_cells | mdu_register_cells(2) |
                     mdu_register_cells(contract->convention.pc);
    for (uint8_t n = 0; n < 16 && taken & mdu_register_cells(3); n++)
        if (!(taken & mdu_register_cells(n)))
            return n;
    return contract->convention.pc == 3 ? 0 : 3;
}

bool mdu_settle_convention(mdu_reader *reader) {
    mdu_contract *contract = reader->contract;
    mdu_convention *c = &contract->convention;
    uint64_t helpers = mdu_register_cells(c->call) | mdu_register_cells(c->ret);
    if (!left_alone(reader, c->pc, "the program counter", false))
        return false;
    switch (c->style) {
    case MDU_STYLE_SCRT:
        c->own_helpers = (contract->set_cells & helpers) == helpers;
        return left_alone(reader, c->link, "the link", false) &&
               left_alone(reader, c->call, "the CALL register", true) &&
               left_alone(reader, c->ret, "the RETURN register", true);
    case MDU_STYLE_SCAL:
        return left_alone(reader, c->link, "the link", false);
    case MDU_STYLE_MARK:
        c->back = mark_callers_pc(contract);
        return left_alone(reader, c->back, "the caller's program counter", false);
    case MDU_STYLE_SEP:
        return !contract->inlines ||
               left_alone(reader, c->back, "the pointer to the inline bytes", false);
    default:
        if (!contract->inlines)
            return true;
        reader->line = contract->inlines->line;
        return mdu_refuse(reader, "a jump has no caller for inline bytes to follow");
    }
}
