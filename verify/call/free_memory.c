/* Finds memory that a routine has no known use for. */
#include "verify/call/layout.h"

#include "emu/board/wiring.h"
#include "verify/contract/evaluate/bounds.h"

#include <stdlib.h>

enum {
    FREE,
    NEAR_A_POINTER, /* a register or a symbol points here, so it may be a buffer */
    TAKEN
};

typedef struct {
    const mdu_contract *contract;
    uint16_t address_mask;
    mdu_bounds registers[16];
    /* Where runs of each use begin (+1) and end (-1), so that a long run costs no more. */
    int32_t edges[TAKEN + 1][MDU_ADDRESSES + 1];
} survey;

/* An address that may be nearly anything tells nothing. */
static void mark(survey *s, mdu_bounds address, uint32_t before, uint32_t after, unsigned use) {
    mdu_wide spread = mdu_wide_subtract(address.high, address.low);
    uint32_t size = s->address_mask + 1U, count = spread.limb[0] + before + after;
    if (!mdu_wide_fits(spread, 16, false) || spread.limb[0] > size / 16 * 15)
        return;
    uint32_t first = (address.low.limb[0] - before) % size;
    uint32_t end = first + (count < size ? count : size);
    s->edges[use][first]++;
    if (end > size) {
        s->edges[use][0]++;
        end -= size;
    }
    s->edges[use][end]--;
}

static void mark_place(survey *s, const mdu_place *place) {
    for (const mdu_part *part = place->parts; part; part = part->next)
        if (part->cell == MDU_CELL_MEMORY)
            mark(s, mdu_expr_bounds(&part->address, s->contract->variables, s->registers), 0,
                 part->count, TAKEN);
}

static mdu_bounds any_register_value(void) {
    return (mdu_bounds){mdu_wide_of(0), mdu_wide_of(0xFFFF)};
}

/* Follows a step into the bounds of the registers that it sets. */
static void follow(survey *s, const mdu_clause *step) {
    mdu_bounds value = mdu_expr_bounds(&step->expr, s->contract->variables, s->registers);
    bool is_exact = !mdu_wide_compare(value.low, value.high);
    unsigned at = 0;
    for (const mdu_part *part = step->place.parts; part; part = part->next) {
        unsigned bits = part->count * mdu_cell_bits(part->cell);
        if (part->cell < MDU_CELL_D) {
            mdu_bounds *r = &s->registers[part->cell / 2];
            mdu_wide field = mdu_wide_of(mdu_wide_field(&value.low, at, bits));
            if (bits == 16 && is_exact)
                *r = (mdu_bounds){field, field};
            else if (bits == 16 && step->place.bits == 16 && !mdu_wide_negative(value.low))
                *r = value;
            else if (part->cell % 2 && is_exact)
                *r = (mdu_bounds){mdu_wide_of(field.limb[0] << 8),
                                  mdu_wide_of(field.limb[0] << 8 | 0xFF)};
            else if (bits == 8 && part->cell % 2 == 0)
                *r = (mdu_bounds){mdu_wide_of(r->low.limb[0] & 0xFF00),
                                  mdu_wide_of(r->high.limb[0] | 0xFF)};
            else
                *r = any_register_value();
        }
        at += bits;
    }
}

static void survey_contract(survey *s) {
    const mdu_contract *contract = s->contract;
    for (unsigned n = 0; n < 16; n++)
        s->registers[n] = any_register_value();
    for (const mdu_clause *step = contract->steps; step; step = step->next) {
        mark_place(s, &step->place);
        follow(s, step);
    }
    const mdu_clause *const lists[] = {contract->outs, contract->keeps, contract->writes};
    for (unsigned i = 0; i < 3; i++)
        for (const mdu_clause *clause = lists[i]; clause; clause = clause->next)
            mark_place(s, &clause->place);
    for (unsigned n = 0; n < 16; n++)
        mark(s, s->registers[n], 256, 256, NEAR_A_POINTER);
    mark(s, s->registers[2], MDU_STACK_BYTES, 1, TAKEN);
    mdu_wide end = mdu_wide_of(contract->convention.end);
    if (contract->convention.style == MDU_STYLE_JUMP)
        mark(s, (mdu_bounds){end, end}, 0, 1, TAKEN);
}

/* DS and EQU give a program variables that are no part of its image. */
static void survey_symbols(survey *s, const mdu_names *symbols) {
    for (size_t i = 0; i < symbols->count; i++) {
        int64_t value = symbols->items[i].value;
        mdu_wide address = mdu_wide_of((uint64_t)value);
        if (value >= 0 && value < MDU_ADDRESSES)
            mark(s, (mdu_bounds){address, address}, 0, 256, NEAR_A_POINTER);
    }
}

/*
 * Two fifths of the way into the longest gap. A program's own variables tend to lie next to its
 * code, or at a round address such as 0x8000, which the middle would often be.
 */
static int32_t best_gap(const survey *s, const mdu_layout *layout, const mdu_board_config *board,
                        uint32_t size, bool avoid_pointers) {
    uint32_t best = 0, best_length = 0, length = 0;
    int32_t taken = 0, near = 0;
    for (uint32_t address = 0; address <= layout->address_mask; address++) {
        taken += s->edges[TAKEN][address];
        near += s->edges[NEAR_A_POINTER][address];
        bool used = taken || (avoid_pointers && near) || layout->known[address] ||
                    (layout->page_has_mdu[address >> 8] &&
                     mdu_wiring_mapped(board, (uint16_t)address) != MDU_NOT_SELECTED);
        length = used ? 0 : length + 1;
        if (length > best_length) {
            best_length = length;
            best = address + 1 - length;
        }
    }
    if (best_length < size)
        return MDU_NONE_FREE;
    uint32_t page = (best + (best_length - size) * 2 / 5) & 0xFF00;
    return (int32_t)(page >= best ? page : best);
}

int32_t mdu_find_free_memory(const mdu_layout *layout, const mdu_contract *contract,
                             const mdu_board_config *board, uint32_t size) {
    survey *s = calloc(1, sizeof *s);
    if (!s)
        return MDU_SEARCH_FAILED;
    s->contract = contract;
    s->address_mask = layout->address_mask;
    survey_contract(s);
    survey_symbols(s, &layout->image->symbols);
    int32_t found = best_gap(s, layout, board, size, true);
    if (found < 0)
        found = best_gap(s, layout, board, size, false);
    free(s);
    return found;
}
