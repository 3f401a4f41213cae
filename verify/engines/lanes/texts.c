#include "verify/engines/lanes/texts.h"

#include "verify/engines/lanes/expressions.h"
#include "verify/engines/lanes/slots.h"

/* There is one for each text of the contract. */
struct lane_texts {
    mdu_string lane[MDU_BLOCK];
};

bool mdu_lanes_init_texts(mdu_lanes *e) {
    return (e->texts = take_aligned(&e->arena, e->task->contract->text_count * sizeof *e->texts));
}

static mdu_string *texts_of(const mdu_lanes *e, const mdu_place *place) {
    return e->texts[place->text_number].lane;
}

const mdu_string *mdu_lanes_texts(const mdu_lanes *e, const mdu_place *place) {
    return texts_of(e, place);
}

static bool lengths_agree(const mdu_lanes *e, unsigned a, unsigned b) {
    for (const mdu_clause *step = e->task->contract->steps; step; step = step->next)
        if (step->place.is_text &&
            texts_of(e, &step->place)[a].length != texts_of(e, &step->place)[b].length)
            return false;
    return true;
}

bool mdu_lanes_make_texts(mdu_lanes *e) {
    const uint8_t *mask = mdu_lanes_selected(e);
    bool any = false;
    for (const mdu_clause *step = e->task->contract->steps; step; step = step->next) {
        any |= step->place.is_text;
        for (unsigned lane = 0; step->place.is_text && lane < MDU_BLOCK; lane++) {
            mdu_typed value;
            if (!mask[lane] || !mdu_lanes_typed_value(e, &value, &step->expr, lane))
                continue;
            mdu_string *text = &texts_of(e, &step->place)[lane];
            text->length = value.text.length;
            memcpy(text->chars, value.text.chars, text->length);
            if (value.text.length >= step->place.parts->count)
                mdu_lanes_has_no_value(e, lane);
        }
        mdu_lanes_drop_without_value(e);
    }
    return any;
}

void mdu_lanes_take_equal_lengths(mdu_lanes *e, uint8_t *left) {
    _Alignas(64) uint8_t equal[MDU_BLOCK];
    unsigned first = (unsigned)((const uint8_t *)memchr(left, 0xFF, MDU_BLOCK) - left);
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        equal[lane] = left[lane] && lengths_agree(e, first, lane) ? 0xFF : 0;
        left[lane] ^= equal[lane];
    }
    mdu_lanes_select(e, equal);
}

/* Each lane's COUNT, or NULL for a place that has none. */
static const uint32_t *counts_of(mdu_lanes *e, const mdu_place *place) {
    return mdu_place_is_counted(place) ? mdu_lanes_compute(e, &place->length, 1)->word : NULL;
}

bool mdu_lanes_set_text(mdu_lanes *e, const mdu_cells *cells, const mdu_place *place) {
    const mdu_string *texts = texts_of(e, place);
    const uint8_t *mask = mdu_lanes_selected(e);
    unsigned length = texts[(const uint8_t *)memchr(mask, 0xFF, MDU_BLOCK) - mask].length;
    const uint32_t *counts = counts_of(e, place);
    for (unsigned lane = 0; counts && lane < MDU_BLOCK; lane++)
        if (mask[lane] && (uint16_t)counts[lane] != length)
            mdu_lanes_has_no_value(e, lane);
    for (unsigned i = 0; i < length + mdu_nul_bytes(place); i++) {
        lane_value value = 0;
        if (!columns_left(e, COLUMNS_PER_STEP))
            return false;
        uint8_t *column = i < length ? new_column(e, &value) : NULL;
        for (unsigned lane = 0; column && lane < MDU_BLOCK; lane++)
            column[lane] = (uint8_t)texts[lane].chars[i];
        if (!mdu_lanes_poke(e, cells->cell[i] - MDU_CELL_MEMORY, (lane_byte){value, MDU_STORED}))
            return false;
    }
    return true;
}

mdu_marks mdu_lanes_read_text(mdu_lanes *e, const lane_group *g, const mdu_cells *cells,
                              const mdu_place *place) {
    _Alignas(64) uint8_t open[MDU_BLOCK];
    mdu_string *texts = texts_of(e, place);
    mdu_marks marks = 0;
    copy_column(e, open, mdu_lanes_selected(e));
    const uint32_t *counts = counts_of(e, place);
    for (unsigned lane = 0; counts && lane < MDU_BLOCK; lane++) {
        if (open[lane])
            mdu_string_set_count(&texts[lane], (uint16_t)counts[lane]);
        open[lane] &= texts[lane].length ? 0xFF : 0;
    }
    for (unsigned i = 0; i < cells->count && e->ops.count_mask(open); i++) {
        lane_byte byte = cell_of(e, g, cells->cell[i]);
        const uint8_t *column = column_of(e, byte.value);
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
            if (!open[lane])
                continue;
            if (!counts) {
                texts[lane].length = (uint8_t)i;
                texts[lane].is_unended = column[lane];
            }
            if (i < MDU_MAX_TEXT)
                texts[lane].chars[i] = (char)column[lane];
            open[lane] = (counts ? i + 1 < texts[lane].length : column[lane]) ? 0xFF : 0;
        }
        marks |= byte.marks;
        discard_if_new(e, byte.value);
    }
    return marks;
}
