/*
 * The MDU on formulas. A state's own mdu_chip sees every access, so its time, counters and hazards
 * are right for all its inputs. An operation is done on the cells as it starts, since looking at Y
 * or Z before its end is a hazard.
 */
#include "verify/engines/proof/execute/prover.h"

static mdu_byte *unit_of(mdu_state *s, unsigned reg, unsigned unit) {
    return &s->is.cell[MDU_CELL_CHIP + 4 * reg + unit];
}

static mdu_bit *bit_of(mdu_state *s, unsigned reg, unsigned i) {
    return &unit_of(s, reg, s->is.wiring.config.units - 1U - i / 8)->bit[i % 8];
}

/* As mdu_detail_div_pulse. `both` is Z and then Y. */
static void run_the_pulses(mdu_circuit *c, mdu_bit *both, const mdu_bit *x, unsigned n) {
    mdu_bit spill = MDU_FALSE, less[32], *y = both + n;
    for (unsigned pulse = 0; pulse <= n; pulse++) {
        mdu_bit subtracts = mdu_or(c, spill, mdu_add_bits(c, less, y, x, n, MDU_TRUE, true));
        for (unsigned i = 0; i < n; i++)
            y[i] = mdu_choice(c, subtracts, less[i], y[i]);
        spill = y[n - 1];
        for (unsigned i = pulse < n ? 2 * n : n; i > 1; i--)
            both[i - 1] = both[i - 2];
        both[0] = subtracts;
    }
}

static void operate(mdu_circuit *c, mdu_state *s, bool divides) {
    unsigned n = 8U * s->is.wiring.config.units;
    mdu_bit x_bits[32] = {0}, both[64] = {0};
    for (unsigned i = 0; i < n; i++) {
        x_bits[i] = *bit_of(s, MDU_REG_X, i);
        both[i] = *bit_of(s, MDU_REG_Z, i);
        both[n + i] = *bit_of(s, MDU_REG_Y, i);
    }
    mdu_word x = mdu_word_of(x_bits, n, false), y = mdu_word_of(both + n, n, false);
    mdu_word z = mdu_word_of(both, divides ? 2 * n : n, false);
    if (divides) {
        const mdu_word *result = mdu_operate(c, MDU_DIVISION, &z, &x, MDU_BY_CHIP)->result;
        mdu_bit fits = mdu_word_less(c, &y, &x);
        run_the_pulses(c, both, x_bits, n);
        for (unsigned i = 0; i < 2 * n; i++)
            both[i] = mdu_choice(c, fits, mdu_word_bit(&result[i / n], i % n), both[i]);
        s->is.cell[MDU_CELL_OVERFLOW].bit[0] = mdu_not(fits);
    } else {
        mdu_word product = mdu_word_multiply_add(c, &x, &z, &y, MDU_BY_CHIP);
        for (unsigned i = 0; i < 2 * n; i++)
            both[i] = mdu_word_bit(&product, i);
    }
    for (unsigned i = 0; i < n; i++) {
        *bit_of(s, MDU_REG_Z, i) = both[i];
        *bit_of(s, MDU_REG_Y, i) = both[n + i];
    }
}

uint32_t mdu_reach_chips(mdu_prover *p, mdu_state *s, unsigned reg, bool write, mdu_byte *byte,
                         unsigned cycle) {
    bool controls = write && reg == MDU_REG_CONTROL;
    MDU_ASSERT(!controls || mdu_plain_bits(byte->bit, 8) != MDU_NOT_PLAIN);
    uint8_t word = controls ? (uint8_t)mdu_plain_bits(byte->bit, 8) : 0;
    mdu_access access = {.reg = (uint8_t)reg, .write = write, .value = word};
    mdu_wiring_access(&s->is.wiring, &access, s->is.wiring_time + cycle);
    if (mdu_failing_hazards(&access))
        return 0;
    uint32_t cell =
        reg == MDU_REG_CONTROL ? MDU_CELL_OVERFLOW : MDU_CELL_CHIP + 4 * reg + access.unit;
    mdu_byte *reached = &s->is.cell[cell];
    if (write)
        *reached = controls ? mdu_byte_of(0) : *byte;
    else
        *byte = *reached;
    for (unsigned unit = 0; unit < 4; unit++) {
        if (word & MDU_CONTROL_CLEAR_Z)
            *unit_of(s, MDU_REG_Z, unit) = mdu_byte_of(0);
        if (word & MDU_CONTROL_CLEAR_Y)
            *unit_of(s, MDU_REG_Y, unit) = mdu_byte_of(0);
    }
    if (word & (MDU_CONTROL_MULTIPLY | MDU_CONTROL_DIVIDE))
        operate(&p->circuit, s, word & MDU_CONTROL_DIVIDE);
    return cell;
}
