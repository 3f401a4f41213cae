/* The sites that lanes may have reached by the state in which they return. */
#include "verify/engines/lanes/judge.h"

#include "verify/engines/lanes/effects.h"
#include "verify/engines/lanes/expressions.h"
#include "verify/engines/lanes/notices.h"
#include "verify/engines/lanes/slots.h"
#include "verify/engines/lanes/variables.h"

/* One output, and the lanes in which the contract needs it, once those have been asked for. */
typedef struct {
    _Alignas(64) uint8_t lanes[MDU_BLOCK];
    unsigned variable;
    bool known;
    const mdu_string *texts; /* if the output is text, only those count that are `least` long */
    unsigned least;
} need;

static void notice_if_needed(mdu_lanes *e, need *n, mdu_site site, lane_value only,
                             mdu_marks marks) {
    _Alignas(64) uint8_t others[MDU_BLOCK], lanes[MDU_BLOCK];
    if (!mdu_watches(e->watch, site))
        return;
    if (!n->known) {
        bool always = e->task->outputs_that_count >> n->variable & 1;
        copy_column(e, n->lanes, always ? mdu_lanes_selected(e) : column_of(e, 0));
        for (const mdu_clause *x = e->task->contract->expects; x && !always; x = x->next)
            mdu_lanes_mark_needing(e, n->lanes, &x->expr, n->variable);
        n->known = true;
    }
    e->ops.split(others, lanes, n->lanes, column_of(e, only), 0xFF, 0);
    for (unsigned lane = 0; n->texts && lane < MDU_BLOCK; lane++)
        lanes[lane] &= n->texts[lane].length >= n->least ? 0xFF : 0;
    mdu_lanes_notice(e, site, lanes, marks);
}

static void notice_output(mdu_lanes *e, const lane_group *g, const mdu_place *place,
                          unsigned output) {
    const uint8_t *mask = mdu_lanes_selected(e);
    need n;
    n.variable = e->task->contract->input_count + output;
    n.known = false;
    n.texts = mdu_lanes_variables(e)[n.variable].texts;
    n.least = 0;
    mdu_cells cells;
    mdu_place_cells(&cells, place, mdu_lanes_locator(e));
    for (unsigned cell = 0; place->registers >> cell / 2; cell++)
        if (place->registers >> cell / 2 & 1 && g->marks[cell] & MDU_UNSET)
            notice_if_needed(e, &n, mdu_result_site(output, 0), 1, g->marks[cell]);
    unsigned longest = 0, nul = mdu_nul_bytes(place);
    for (unsigned lane = 0; n.texts && lane < MDU_BLOCK; lane++)
        longest = mask[lane] && n.texts[lane].length > longest ? n.texts[lane].length : longest;
    for (unsigned i = 0; i < (n.texts ? longest + nul : cells.count); i++) {
        n.least = i + 1 - nul;
        lane_byte byte = cell_of(e, g, cells.cell[i]);
        discard_if_new(e, byte.value);
        if (byte.marks & MDU_UNSET)
            notice_if_needed(e, &n, mdu_result_site(output, i), 1, byte.marks);
        if (byte.marks & MDU_EXPOSED)
            notice_if_needed(e, &n, mdu_site_at(MDU_SITE_EXPOSED_RESULT, output), 1, byte.marks);
        if (byte.marks & MDU_INVALID)
            notice_if_needed(e, &n, mdu_site_at(MDU_SITE_INVALID, output),
                             g->slot[SLOT_READ_INVALID], byte.marks);
    }
}

static void notice_changed_image(mdu_lanes *e, const lane_group *g, unsigned slot) {
    _Alignas(64) uint8_t same[MDU_BLOCK], changed[MDU_BLOCK];
    _Alignas(64) uint16_t at[MDU_BLOCK];
    const mdu_layout *layout = e->layout;
    const uint8_t *bytes = column_of(e, g->slot[slot]), *mask = mdu_lanes_selected(e);
    lane_address address = e->slots.address[slot];
    if (!base_of(address)) {
        mdu_site site = mdu_site_at(MDU_SITE_IMAGE_CHANGED, address);
        if (mdu_watches(e->watch, site) &&
            e->ops.split(same, changed, mask, bytes, 0xFF, layout->bytes[address]) & MDU_SOME_NO)
            mdu_lanes_notice(e, site, changed, 0);
    } else if (mdu_lanes_touches_image(e, address)) {
        mdu_lanes_list_addresses(e, at, address);
        for (unsigned i = 0; i < MDU_BLOCK; i++)
            changed[i] = (bytes[i] ^ layout->bytes[at[i]]) & layout->known[at[i]] &&
                                 mdu_watches(e->watch, mdu_site_at(MDU_SITE_IMAGE_CHANGED, at[i]))
                             ? mask[i]
                             : 0;
        mdu_lanes_notice(e, MDU_SITES, changed, 0);
    }
}

/* The marks of a group may be too many to tell the two unsure sites apart. */
static void notice_re1(mdu_lanes *e, const lane_group *g) {
    const uint8_t *mask = mdu_lanes_selected(e);
    mdu_marks marks = g->marks[MDU_CELL_RE1];
    mdu_site site = mdu_unsure_re1_site(e->task, marks);
    if (mdu_lanes_has_changed(e, g, MDU_CELL_RE1))
        mdu_lanes_notice(e, mdu_site_at(MDU_SITE_RE1, MDU_RE1_CHANGED), mask, 0);
    if (site != MDU_SITES)
        mdu_lanes_notice(e, site, mask, marks);
    if (site != MDU_SITES && marks & MDU_UNITED)
        mdu_lanes_notice(e, mdu_site_at(MDU_SITE_RE1, MDU_RE1_DERIVED), mask, marks);
}

void mdu_lanes_notice_the_end(mdu_lanes *e, const lane_group *g, uint64_t outputs) {
    const mdu_contract *contract = e->task->contract;
    if (contract->convention.style != MDU_STYLE_SEP)
        mdu_lanes_notice(e, mdu_exit_site(e->task, 0), mdu_lanes_selected(e), 0);
    unsigned output = 0;
    for (const mdu_clause *out = contract->outs; out && outputs; out = out->next, output++)
        if (outputs >> output & 1)
            notice_output(e, g, &out->place, output);
    if (mdu_lanes_has_changed(e, g, MDU_CELL_IE) && mdu_must_keep_ie(contract))
        mdu_lanes_notice(e, mdu_site_at(MDU_SITE_IE_CHANGED, 0), mdu_lanes_selected(e), 0);
    if (mdu_must_keep_re1(contract))
        notice_re1(e, g);
    for (unsigned slot = e->slots.first; slot < e->slots.count; slot++)
        if (base_of(e->slots.address[slot]) || e->layout->known[e->slots.address[slot]])
            notice_changed_image(e, g, slot);
}
