/*
 * The bytes are cut into pieces, which are then put in every order. A register is a piece, and so
 * is an operand's worth of memory; later rounds cut memory into words, and then all into bytes.
 * Orders in which each operand's pieces only rise or only fall come before the others.
 */
#include "verify/draft/operands.h"

enum {
    MOST_PIECES = 6, /* for every order */
    MOST_ORDERLY_PIECES = 9,
    MOST_LOOSE_BYTES = 5 /* for which registers are cut in halves */
};

typedef struct {
    uint8_t first, size; /* in the set */
} piece;

typedef struct {
    const mdu_survey *survey;
    const mdu_byte_set *bytes;
    unsigned count;
    piece pieces[MDU_MAX_INPUT_BYTES];
    bool orderly, big_endian;
    uint8_t order[MDU_MAX_INPUT_BYTES];
    mdu_operands operands;
    mdu_operands_fn *try_way;
    void *context;
} arranger;

static uint32_t cell_at(const arranger *a, unsigned position) {
    return a->survey->bytes[a->bytes->byte[position]].cell;
}

static unsigned cut(arranger *a, unsigned level) {
    mdu_shape shape = a->operands.shape;
    unsigned whole = (unsigned)mdu_common_divisor(shape.a, shape.b);
    unsigned most = level == 0 ? whole : level == 1 && whole > 2 ? 2 : level == 1 ? whole : 1;
    a->count = 0;
    for (unsigned i = 0; i < a->bytes->count; i++) {
        bool in_memory = cell_at(a, i) >= MDU_CELL_MEMORY;
        unsigned room = in_memory ? most : most == 1 && a->bytes->count <= MOST_LOOSE_BYTES ? 1 : 2;
        if (i && mdu_cells_adjoin(cell_at(a, i - 1), cell_at(a, i)) &&
            a->pieces[a->count - 1].size < room)
            a->pieces[a->count - 1].size++;
        else
            a->pieces[a->count++] = (piece){(uint8_t)i, 1};
    }
    return a->count;
}

/* An operand lies inline as a whole or not at all, and a float does not. */
static bool can_be_written(const arranger *a) {
    const mdu_operands *o = &a->operands;
    for (unsigned i = 0; i < a->bytes->count; i++) {
        bool is_inline = mdu_survey_is_inline(a->survey, o->byte[i]);
        if (is_inline !=
                mdu_survey_is_inline(a->survey, o->byte[i < o->shape.a ? 0 : o->shape.a]) ||
            (is_inline && o->shape.domain == MDU_ON_FLOATS))
            return false;
    }
    return true;
}

/* `in_operand` pieces of the present operand have been placed. */
static bool place(arranger *a, unsigned placed, unsigned at, unsigned in_operand, bool is_orderly) {
    if (placed == a->count)
        return is_orderly != a->orderly || !can_be_written(a) ||
               a->try_way(a->context, &a->operands);
    unsigned split = a->operands.shape.a;
    in_operand = at == split ? 0 : in_operand;
    for (unsigned n = 0; n < a->count; n++) {
        piece p = a->pieces[n];
        const uint8_t *last = a->order + placed;
        bool turns = in_operand > 1 && (last[-2] < last[-1]) != (last[-1] < n);
        if (memchr(a->order, (int)n, placed) || (at < split && at + p.size > split) ||
            (turns && a->orderly))
            continue;
        bool reversed = a->big_endian && cell_at(a, p.first) >= MDU_CELL_MEMORY;
        for (unsigned i = 0; i < p.size; i++)
            a->operands.byte[at + i] = a->bytes->byte[p.first + (reversed ? p.size - 1 - i : i)];
        a->order[placed] = (uint8_t)n;
        if (!place(a, placed + 1, at + p.size, in_operand + 1, is_orderly && !turns))
            return false;
    }
    return true;
}

bool mdu_each_way(const mdu_survey *survey, const mdu_byte_set *bytes, mdu_shape shape,
                  unsigned round, mdu_operands_fn *try_way, void *context) {
    arranger a = {.survey = survey,
                  .bytes = bytes,
                  .orderly = round % 2 == 0,
                  .operands = {.shape = shape},
                  .try_way = try_way,
                  .context = context};
    unsigned before = round / 2 ? cut(&a, round / 2 - 1) : 0;
    if (cut(&a, round / 2) == before || a.count > (round ? MOST_PIECES : MOST_ORDERLY_PIECES))
        return true;
    bool has_two_orders = false;
    for (unsigned n = 0; n < a.count; n++)
        has_two_orders |= a.pieces[n].size > 1 && cell_at(&a, a.pieces[n].first) >= MDU_CELL_MEMORY;
    if (!place(&a, 0, 0, 0, true))
        return false;
    a.big_endian = true;
    return !has_two_orders || place(&a, 0, 0, 0, true);
}
