/* Parts a state into one for each value of a byte or two that must be plain. */
#include "verify/engines/proof/execute/explore.h"

static mdu_byte *byte_of_cell(mdu_state *s, uint32_t cell) {
    return cell < MDU_CELL_MEMORY ? &s->is.cell[cell]
                                  : &mdu_stored_at(s, cell - MDU_CELL_MEMORY)->value;
}

/* True if the next pass will keep the paths apart that made this register lose its value. */
static bool learn_pointer(mdu_prover *p, const mdu_state *s, uint32_t first_cell) {
    for (uint32_t cell = first_cell; cell < first_cell + 2; cell++) {
        mdu_point *point = &p->flow->points[s->merged_at[cell]];
        if (s->merged_at[cell] && !(point->apart >> cell / 2 & 1)) {
            point->apart |= (uint16_t)(1U << cell / 2);
            return p->flow->changed = true;
        }
    }
    return false;
}

void mdu_split_state(mdu_prover *p, mdu_state *s, uint32_t cell, unsigned cells,
                     const char *obstacle) {
    mdu_circuit *c = &p->circuit;
    MDU_ASSERT(cells == 1 || (cells == 2 && cell + 2 <= MDU_CELL_D));
    mdu_bit bits[16], is[MDU_MAX_SPLIT_VALUES], rest = mdu_care_of(p, s);
    unsigned values[MDU_MAX_SPLIT_VALUES], count = 0;
    if (cells == 2 && (learn_pointer(p, s, cell) || p->flow->changed)) {
        mdu_state_free(p, s);
        return;
    }
    for (unsigned i = 0; i < 8 * cells; i++)
        mdu_solver_mention(mdu_path_solver(p), bits[i] = byte_of_cell(s, cell + i / 8)->bit[i % 8]);
    mdu_answer answer = mdu_plain_bits(bits, 8 * cells) == MDU_NOT_PLAIN ? MDU_FOUND : MDU_OPEN;
    while (answer &&
           (answer = mdu_solve(p->solver, rest, MDU_TRUE, MDU_SPLIT_CONFLICTS)) == MDU_FOUND &&
           count < MDU_MAX_SPLIT_VALUES) {
        values[count] = 0;
        is[count] = MDU_TRUE;
        for (unsigned i = 0; i < 8 * cells; i++) {
            bool value = mdu_solver_value(p->solver, bits[i]);
            values[count] |= (unsigned)value << i;
            is[count] = mdu_and(c, is[count], bits[i] ^ !value);
        }
        rest = mdu_and(c, rest, mdu_not(is[count++]));
    }
    if (answer != MDU_NEVER) {
        mdu_end_without_return(p, s, obstacle);
        return;
    }
    for (unsigned i = 0; i < count; i++) { /* the last takes all that is left */
        mdu_state *part = mdu_state_copy(p, s);
        part->path = mdu_path_and(&p->paths, s->path, i + 1 < count ? is[i] : MDU_TRUE);
        s->path = mdu_path_and(&p->paths, s->path, mdu_not(is[i]));
        for (unsigned k = 0; k < cells; k++)
            *byte_of_cell(part, cell + k) = mdu_byte_of(values[i] >> 8 * k);
        mdu_set_waiting(p, part);
    }
    mdu_state_free(p, s);
}
