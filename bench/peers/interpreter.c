/*
 * The baseline: a bare switch interpreter of the 1802, on one flat array. It counts cycles, and has
 * no callbacks, interrupts, limits or checks. Ports 4 to 7 go straight to a chip.
 */
#include "bench/emulator.h"

#define SIDE BENCH_INTERPRETER

typedef struct {
    uint16_t r[16];
    uint64_t cycles, chip_cycles;
    mdu_chip chip;
} cpu;

/* clang-format off */
#define FOUR(code) (code): case (code) + 1: case (code) + 2: case (code) + 3
#define ROW(code) FOUR(code): case FOUR((code) + 4): case FOUR((code) + 8): case FOUR((code) + 12)
#define ADD(a, b, carry) d = (a) + (b) + (carry), df = d >> 8, d &= 0xFF
#define SUBTRACT(a, b, carry) ADD(a, (b) ^ 0xFFU, carry)
#define SHORT(taken) r[p] = (uint16_t)((taken) ? (r[p] & 0xFF00) | m[r[p]] : r[p] + 1)
#define LONG(taken) cycles++, r[p] = (uint16_t)((taken) ? m[r[p]] << 8 | m[(uint16_t)(r[p] + 1)] : r[p] + 2)
#define SKIP(taken) cycles++, r[p] = (uint16_t)(r[p] + ((taken) ? 2 : 0))
#define CATCH_UP() mdu_chip_clock(&c->chip, 8 * (cycles - c->chip_cycles)), c->chip_cycles = cycles

/* From R3 until SEP R5. */
static void call(cpu *restrict c, uint8_t *restrict m) {
    uint16_t *r = c->r;
    uint64_t cycles = c->cycles;
    unsigned d = 0, df = 0, p = 3, x = 2, t = 0, q = 0, ie = 1, old;
    for (;;) {
        unsigned opcode = m[r[p]++], n = opcode & 15;
        cycles += 2;
        switch (opcode) {
        case ROW(0x00): d = m[r[n]]; break;
        case ROW(0x10): r[n]++; break;
        case ROW(0x20): r[n]--; break;
        case 0x30: case FOUR(0x3C): SHORT(1); break;
        case 0x31: SHORT(q); break;
        case 0x32: SHORT(!d); break;
        case 0x33: SHORT(df); break;
        case 0x38: case FOUR(0x34): SHORT(0); break;
        case 0x39: SHORT(!q); break;
        case 0x3A: SHORT(d); break;
        case 0x3B: SHORT(!df); break;
        case ROW(0x40): d = m[r[n]++]; break;
        case ROW(0x50): m[r[n]] = (uint8_t)d; break;
        case FOUR(0x60): r[x]++; break;
        case FOUR(0x64): CATCH_UP(); mdu_chip_write(&c->chip, (mdu_reg)(n & 3), m[r[x]++]); break;
        case FOUR(0x68): d = m[r[x]] = 0; break;
        case FOUR(0x6C): CATCH_UP(); d = m[r[x]] = mdu_chip_read(&c->chip, (mdu_reg)(n & 3)); break;
        case 0x70: case 0x71: old = m[r[x]++], x = old >> 4, p = old & 15, ie = !n; break;
        case 0x72: d = m[r[x]++]; break;
        case 0x73: m[r[x]--] = (uint8_t)d; break;
        case 0x74: ADD(d, m[r[x]], df); break;
        case 0x75: SUBTRACT(m[r[x]], d, df); break;
        case 0x76: old = d, d = d >> 1 | df << 7, df = old & 1; break;
        case 0x77: SUBTRACT(d, m[r[x]], df); break;
        case 0x78: m[r[x]] = (uint8_t)t; break;
        case 0x79: t = x << 4 | p, m[r[2]--] = (uint8_t)t, x = p; break;
        case 0x7A: case 0x7B: q = n & 1; break;
        case 0x7C: ADD(d, m[r[p]++], df); break;
        case 0x7D: SUBTRACT(m[r[p]++], d, df); break;
        case 0x7E: ADD(d, d, df); break;
        case 0x7F: SUBTRACT(d, m[r[p]++], df); break;
        case ROW(0x80): d = r[n] & 0xFF; break;
        case ROW(0x90): d = r[n] >> 8; break;
        case ROW(0xA0): r[n] = (uint16_t)((r[n] & 0xFF00) | d); break;
        case ROW(0xB0): r[n] = (uint16_t)((r[n] & 0xFF) | d << 8); break;
        case 0xC0: LONG(1); break;
        case 0xC1: LONG(q); break;
        case 0xC2: LONG(!d); break;
        case 0xC3: LONG(df); break;
        case 0xC4: SKIP(0); break;
        case 0xC5: SKIP(!q); break;
        case 0xC6: SKIP(d); break;
        case 0xC7: SKIP(!df); break;
        case 0xC8: SKIP(1); break;
        case 0xC9: LONG(!q); break;
        case 0xCA: LONG(d); break;
        case 0xCB: LONG(!df); break;
        case 0xCC: SKIP(ie); break;
        case 0xCD: SKIP(q); break;
        case 0xCE: SKIP(!d); break;
        case 0xCF: SKIP(df); break;
        case ROW(0xD0): if ((p = n) == 5) { c->cycles = cycles; return; } break;
        case ROW(0xE0): x = n; break;
        case 0xF0: d = m[r[x]]; break;
        case 0xF1: d |= m[r[x]]; break;
        case 0xF2: d &= m[r[x]]; break;
        case 0xF3: d ^= m[r[x]]; break;
        case 0xF4: ADD(d, m[r[x]], 0); break;
        case 0xF5: SUBTRACT(m[r[x]], d, 1); break;
        case 0xF6: df = d & 1, d >>= 1; break;
        case 0xF7: SUBTRACT(d, m[r[x]], 1); break;
        case 0xF8: d = m[r[p]++]; break;
        case 0xF9: d |= m[r[p]++]; break;
        case 0xFA: d &= m[r[p]++]; break;
        case 0xFB: d ^= m[r[p]++]; break;
        case 0xFC: ADD(d, m[r[p]++], 0); break;
        case 0xFD: SUBTRACT(m[r[p]++], d, 1); break;
        case 0xFE: ADD(d, d, 0); break;
        default: SUBTRACT(d, m[r[p]++], 1);
        }
    }
}
/* clang-format on */

static void interpret(void *context) {
    bench_machine *machine = context;
    cpu c = {.r[2] = BENCH_STACK};
    mdu_chip_init(&c.chip, machine->routine->units ? machine->routine->units : 1);
    for (unsigned i = 0; i < BENCH_CALLS; i++) {
        bench_operands(&c.r[7], &c.r[8], i);
        c.r[3] = BENCH_ENTRY;
        call(&c, machine->memory);
        bench_check_result(machine, c.r[7], c.r[8], (uint32_t)c.r[12] << 16 | c.r[11]);
    }
    machine->cycles = c.cycles;
}
BENCH_PEER(interpret)
