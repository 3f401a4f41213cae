/*
 * Each instruction's effect and bus cycles, in micro-operations. This header is compiled once for
 * each user, which first defines the two types and the functions below; all of it is inlined, so an
 * engine pays nothing for the sharing. The core states the instructions on its own, and is the
 * oracle for this.
 *
 * `isa_machine` is the state, and `isa_byte` stands for a byte of it: a number, a column of them,
 * or a formula. P, X and the program counter are always plain numbers. Each function takes the
 * machine first. One that returns bool may return false to end the instruction there.
 *
 *     unsigned op_p(), op_x(), op_pc()          bool op_set_p(n), op_set_x(n)
 *     isa_byte op_d(), op_t()                   bool op_set_d(byte), op_set_t(byte)
 *     isa_byte op_constant(number)              bool op_set_q(level), op_set_ie(level)
 *     bool op_half(&byte, n, high)              bool op_set_half(n, high, byte)
 *     bool op_count(n, down)                    R(n) + 1, or R(n) - 1
 *     bool op_number(&number, byte)             its value, which decides what runs next
 *
 *     bool op_fetch(&byte, cycle)               the next byte of code
 *     bool op_load(&byte, n, cycle)             a read at R(n)
 *     bool op_store(n, byte, cycle)
 *     bool op_read_unused(n, offset, cycle)     a read at R(n) + offset, whose byte is not used
 *     bool op_input(&byte, port), op_output(port, byte)       both in MDU_EXECUTE_CYCLE
 *     bool op_is_1802()
 *     bool op_is_device(address)                false if a read there surely changes nothing
 *
 *     void op_logic(mdu_logic, byte)            D = D op byte
 *     void op_add(a, b, mdu_carry, subtract, decimal)    DF:D = a + b, or a - b
 *     void op_shift(mdu_carry, left)            D, with the bit that leaves going to DF
 *     bool op_branch(mdu_test, target)
 *     bool op_test(&holds, mdu_test)            as op_number; only for the test of a long skip
 *
 *     bool op_prefix(&code)                     the byte behind 68; false for an illegal opcode
 *     bool op_idle(), op_counter(code)          IDL; the 1805's 6800 to 680D
 *
 * A `cycle` is the machine cycle whose strobe makes the access: see MDU_FETCH_CYCLE.
 * A byte that a function gives stays valid to the end of the instruction.
 */
#include "emu/isa/micro_ops.h"

/* Bits 2:0 choose what is tested, and bit 3 inverts the test. */
MDU_INLINED mdu_test isa_test_of(unsigned n) {
    return (mdu_test){.subject = (uint8_t)(n & 7), .inverted = n & 8};
}

/* The page is that of the address byte, which may be the one after the opcode's. */
MDU_INLINED bool isa_short_branch(isa_machine *m, mdu_test test, unsigned cycle) {
    unsigned page = op_pc(m) & 0xFF00, low;
    isa_byte byte;
    return op_fetch(m, &byte, cycle) && op_number(m, &low, byte) && op_branch(m, test, page | low);
}

MDU_INLINED bool isa_fetch_address(isa_machine *m, unsigned *address, unsigned cycle) {
    isa_byte first, second;
    unsigned high, low;
    if (!op_fetch(m, &first, cycle) || !op_number(m, &high, first) ||
        !op_fetch(m, &second, cycle + 1) || !op_number(m, &low, second))
        return false;
    *address = high << 8 | low;
    return true;
}

/* NOP and the long skips read the next two bytes; an 1802 that stays reads the first twice. */
MDU_INLINED bool isa_read_skipped(isa_machine *m, mdu_test test) {
    bool moves_on = true;
    if (!op_is_device(m, op_pc(m)) && !op_is_device(m, (op_pc(m) + 1) & 0xFFFF))
        return true;
    return (!op_is_1802(m) || op_test(m, &moves_on, test)) && op_read_unused(m, op_p(m), 0, 2) &&
           op_read_unused(m, op_p(m), moves_on, 3);
}

/* A skip tests the opposite of the branch four opcodes before it, but for C8 and CC. */
MDU_INLINED bool isa_long_branch_or_skip(isa_machine *m, unsigned n) {
    unsigned target = (op_pc(m) + 2) & 0xFFFF;
    bool is_skip = n & 4 || n == 8;
    mdu_test test = n == 0xC ? (mdu_test){.subject = MDU_TEST_IE}
                             : isa_test_of(n == 8    ? 0
                                           : is_skip ? n ^ 0xC
                                                     : n);
    return (is_skip ? isa_read_skipped(m, test) : isa_fetch_address(m, &target, 2)) &&
           op_branch(m, test, target);
}

/* SKP and IRX. */
MDU_INLINED bool isa_pass_over(isa_machine *m, unsigned n, bool reads) {
    return (!reads || op_read_unused(m, n, 0, 2)) && op_count(m, n, false);
}

MDU_INLINED bool isa_load_d(isa_machine *m, unsigned n, bool advance) {
    isa_byte byte;
    return op_load(m, &byte, n, 2) && (!advance || op_count(m, n, false)) && op_set_d(m, byte);
}

MDU_INLINED bool isa_push(isa_machine *m, unsigned n, isa_byte byte, unsigned cycle) {
    return op_store(m, n, byte, cycle) && op_count(m, n, true);
}

MDU_INLINED bool isa_port(isa_machine *m, unsigned n) {
    unsigned x = op_x(m);
    isa_byte byte;
    if (n & 8)
        return op_input(m, &byte, n & 7) && op_set_d(m, byte) && op_store(m, x, byte, 2);
    return op_load(m, &byte, x, 2) && op_output(m, n, byte) && op_count(m, x, false);
}

/* RET and DIS. */
MDU_INLINED bool isa_restore(isa_machine *m, bool enable) {
    isa_byte byte;
    unsigned saved;
    return op_load(m, &byte, op_x(m), 2) && op_number(m, &saved, byte) && op_set_ie(m, enable) &&
           op_count(m, op_x(m), false) && op_set_x(m, saved >> 4) && op_set_p(m, saved & 15);
}

MDU_INLINED bool isa_mark(isa_machine *m) {
    isa_byte t = op_constant(m, op_x(m) << 4 | op_p(m));
    return isa_push(m, 2, t, 2) && op_set_t(m, t) && op_set_x(m, op_p(m));
}

/* 74 to 77, 7C to 7F and F0 to FF: bit 3 is an immediate operand, and bit 7 leaves DF out. */
MDU_INLINED bool isa_arithmetic(isa_machine *m, unsigned opcode) {
    bool with_df = !(opcode & 0x80);
    if ((opcode & 7) == 6) {
        op_shift(m, with_df ? MDU_CARRY_DF : MDU_CARRY_CLEAR, opcode & 8);
        return true;
    }
    isa_byte operand;
    if (!(opcode & 8 ? op_fetch(m, &operand, 2) : op_load(m, &operand, op_x(m), 2)))
        return false;
    switch (opcode & 7) {
    case 0: /* LDX, LDI */
        return op_set_d(m, operand);
    case 4:
        op_add(m, op_d(m), operand, with_df ? MDU_CARRY_DF : MDU_CARRY_CLEAR, false, false);
        return true;
    case 5: /* SD */
        op_add(m, operand, op_d(m), with_df ? MDU_CARRY_DF : MDU_CARRY_SET, true, false);
        return true;
    case 7: /* SM */
        op_add(m, op_d(m), operand, with_df ? MDU_CARRY_DF : MDU_CARRY_SET, true, false);
        return true;
    default:
        op_logic(m, (mdu_logic)(opcode & 3), operand);
        return true;
    }
}

/* The 1805 moves words through T, which keeps the byte that passed last. */
MDU_INLINED bool isa_push_register(isa_machine *m, unsigned n) {
    isa_byte high, low;
    unsigned x = op_x(m);
    return op_half(m, &low, n, false) && op_half(m, &high, n, true) && op_set_t(m, low) &&
           isa_push(m, x, low, 4) && isa_push(m, x, high, 5);
}

MDU_INLINED bool isa_load_register(isa_machine *m, unsigned n, unsigned from, bool advance_twice,
                                   unsigned cycle) {
    isa_byte high, low;
    return op_load(m, &high, from, cycle) && op_count(m, from, false) &&
           op_load(m, &low, from, cycle + 1) && (!advance_twice || op_count(m, from, false)) &&
           op_set_t(m, high) && op_set_half(m, n, true, high) && op_set_half(m, n, false, low);
}

MDU_INLINED bool isa_copy_register(isa_machine *m, unsigned to, unsigned from) {
    isa_byte high, low;
    return op_half(m, &low, from, false) && op_half(m, &high, from, true) &&
           op_set_half(m, to, true, high) && op_set_half(m, to, false, low);
}

MDU_INLINED bool isa_standard_return(isa_machine *m, unsigned n) {
    isa_byte high, low;
    unsigned x = op_x(m), p = op_p(m);
    return op_half(m, &low, n, false) && op_half(m, &high, n, true) && op_count(m, x, false) &&
           op_set_half(m, p, true, high) && op_set_half(m, p, false, low) &&
           isa_load_register(m, n, x, false, 6);
}

/* DSAV. */
MDU_INLINED bool isa_save_t_d_df(isa_machine *m) {
    unsigned x = op_x(m);
    if (!op_count(m, x, true) || !isa_push(m, x, op_t(m), 4) || !isa_push(m, x, op_d(m), 5))
        return false;
    op_shift(m, MDU_CARRY_DF, false);
    return op_store(m, x, op_d(m), 6);
}

/* DBNZ counts before it fetches its address, which shows only if it counts the program counter. */
MDU_INLINED bool isa_decrement_and_branch(isa_machine *m, unsigned n) {
    mdu_test test = {.subject = MDU_TEST_REGISTER_ZERO, .n = (uint8_t)n, .inverted = true};
    bool counts_pc = n == op_p(m);
    if (counts_pc && !op_count(m, n, true))
        return false;
    if (counts_pc)
        test = (mdu_test){.subject = MDU_TEST_ALWAYS, .inverted = !op_pc(m)};
    test.may_repeat = true;
    unsigned target;
    return isa_fetch_address(m, &target, 4) && (counts_pc || op_count(m, n, true)) &&
           op_branch(m, test, target);
}

/* The bits of the code say: 3, immediate; 7, without DF; 0, subtract. */
MDU_INLINED bool isa_decimal(isa_machine *m, unsigned code) {
    isa_byte operand;
    if (!(code & 8 ? op_fetch(m, &operand, 3) : op_load(m, &operand, op_x(m), 3)))
        return false;
    mdu_carry plain = code & 1 ? MDU_CARRY_SET : MDU_CARRY_CLEAR;
    op_add(m, op_d(m), operand, code & 0x80 ? plain : MDU_CARRY_DF, code & 1, true);
    return true;
}

MDU_INLINED bool isa_prefixed(isa_machine *m) {
    unsigned code;
    isa_byte low;
    if (!op_prefix(m, &code))
        return false;
    unsigned n = code & 15;
    switch (code >> 4) {
    case 0x0:
        return op_counter(m, code);
    case 0x2:
        return isa_decrement_and_branch(m, n);
    case 0x3: /* BCI, BXI */
        return isa_short_branch(
            m,
            (mdu_test){.subject = n & 1 ? MDU_TEST_EXTERNAL_INTERRUPT : MDU_TEST_COUNTER_INTERRUPT,
                       .may_repeat = !(n & 1)},
            3);
    case 0x6: /* RLXA */
        return isa_load_register(m, n, op_x(m), true, 3);
    case 0x8: /* SCAL */
        return isa_push_register(m, n) && isa_copy_register(m, n, op_p(m)) &&
               isa_load_register(m, op_p(m), n, true, 8);
    case 0x9: /* SRET */
        return isa_standard_return(m, n);
    case 0xA: /* RSXD */
        return isa_push_register(m, n);
    case 0xB: /* RNX */
        return op_half(m, &low, n, false) && op_set_t(m, low) && isa_copy_register(m, op_x(m), n);
    case 0xC: /* RLDI */
        return isa_load_register(m, n, op_p(m), true, 3);
    default:
        return code == 0x76 ? isa_save_t_d_df(m) : isa_decimal(m, code);
    }
}

MDU_INLINED bool isa_row_7(isa_machine *m, unsigned opcode) {
    switch (opcode) {
    case 0x70: /* RET */
    case 0x71: /* DIS */
        return isa_restore(m, opcode == 0x70);
    case 0x72: /* LDXA */
        return isa_load_d(m, op_x(m), true);
    case 0x73: /* STXD */
        return isa_push(m, op_x(m), op_d(m), 2);
    case 0x78: /* SAV */
        return op_store(m, op_x(m), op_t(m), 2);
    case 0x79:
        return isa_mark(m);
    case 0x7A: /* REQ */
    case 0x7B: /* SEQ */
        return op_set_q(m, opcode & 1);
    default:
        return isa_arithmetic(m, opcode);
    }
}

/* The opcode has been fetched. False if a micro-operation ended the instruction. */
MDU_INLINED bool isa_execute(isa_machine *m, unsigned opcode) {
    unsigned n = opcode & 15;
    isa_byte byte;
    if (opcode >> 6 == 2) { /* GLO, GHI, PLO and PHI: half of most routines, so ahead of the rest */
        bool high = opcode & 0x10;
        return opcode & 0x20 ? op_set_half(m, n, high, op_d(m))
                             : op_half(m, &byte, n, high) && op_set_d(m, byte);
    }
    switch (opcode >> 4) {
    case 0x0: /* IDL, whose read no longer matters, and LDN */
        return n ? isa_load_d(m, n, false) : op_idle(m);
    case 0x1: /* INC */
        return op_count(m, n, false);
    case 0x2: /* DEC */
        return op_count(m, n, true);
    case 0x3: /* SKP, and the short branches */
        return n == 8 ? isa_pass_over(m, op_p(m), true) : isa_short_branch(m, isa_test_of(n), 2);
    case 0x4: /* LDA */
        return isa_load_d(m, n, true);
    case 0x5: /* STR */
        return op_store(m, n, op_d(m), 2);
    case 0x6: /* IRX, OUT, the prefix and INP */
        return !n       ? isa_pass_over(m, op_x(m), op_is_1802(m))
               : n == 8 ? isa_prefixed(m)
                        : isa_port(m, n);
    case 0x7:
        return isa_row_7(m, opcode);
    case 0xC:
        return isa_long_branch_or_skip(m, n);
    case 0xD: /* SEP */
        return op_set_p(m, n);
    case 0xE: /* SEX */
        return op_set_x(m, n);
    default:
        return isa_arithmetic(m, opcode);
    }
}
