/* The tracker's records: marks, visits, origins and uses. */
#include "verify/engines/scalar/tracker.h"

void mdu_tracker_reset(mdu_tracker *tracker) {
    const mdu_machine *machine = tracker->machine;
    for (size_t i = 0; i < machine->store_count; i++)
        tracker->marks[MDU_CELL_MEMORY + machine->stores[i].address] = 0;
    while (tracker->visit_count)
        tracker->visited[tracker->visits[--tracker->visit_count].site / 8] = 0;
    uint64_t unset = tracker->task->layout.unset_cells | ~(uint64_t)0 << MDU_CPU_CELLS;
    for (uint32_t cell = 0; cell < MDU_CELL_MEMORY; cell++)
        tracker->marks[cell] = unset >> cell & 1 ? mdu_marks_at_home(cell) : 0;
    for (unsigned i = 0; i < MDU_CHIP_CELLS; i++)
        if (i % 4 >= tracker->task->options.board.units)
            tracker->marks[MDU_CELL_CHIP + i] = 0;
    tracker->marks[MDU_CELL_OVERFLOW] = 0;
}

void mdu_tracker_set(mdu_tracker *tracker, uint32_t cell, bool is_set) {
    if (cell < MDU_CELL_MEMORY)
        tracker->marks[cell] = is_set ? 0 : mdu_marks_at_home(cell);
    else
        tracker->marks[mdu_tracker_fold(tracker, cell)] = is_set ? MDU_STORED : 0;
}

void mdu_tracker_expose(mdu_tracker *tracker, unsigned r2) {
    const mdu_machine *machine = tracker->machine;
    for (size_t i = 0; i < machine->store_count; i++) {
        unsigned address = machine->stores[i].address;
        mdu_marks *marks = &tracker->marks[MDU_CELL_MEMORY + address];
        if (*marks & MDU_STORED && mdu_is_exposed(&tracker->task->layout, r2 - address))
            *marks |= MDU_EXPOSED;
    }
}

void mdu_tracker_begin(mdu_tracker *tracker) {
    const mdu_cpu_state *state = &tracker->machine->cpu.state;
    tracker->callers_r2 = state->r[2];
    if (state->ie)
        mdu_tracker_expose(tracker, state->r[2]);
}

void mdu_tracker_visit(mdu_tracker *tracker, mdu_site site, unsigned address) {
    /* Stores may have very many sites, which must not crowd the others out. */
    bool is_store =
        mdu_kind_of(site) == MDU_SITE_STORE_IN_IMAGE || mdu_kind_of(site) == MDU_SITE_IMAGE_CHANGED;
    if (mdu_tracker_has_visited(tracker, site) ||
        tracker->visit_count >= (is_store ? MDU_MAX_VISITS / 2 : MDU_MAX_VISITS))
        return;
    tracker->visited[site / 8] |= (uint8_t)(1 << site % 8);
    tracker->visits[tracker->visit_count++] = (mdu_visit){site, tracker->pc, (uint16_t)address};
}

void mdu_tracker_use(mdu_tracker *tracker, mdu_site site, const mdu_trail *trail) {
    mdu_sources *sources = tracker->sources;
    if (tracker->is_of_the_other) {
        if (!(MDU_OTHERS_KINDS >> mdu_kind_of(site) & 1))
            return;
        site = mdu_site_at(MDU_SITE_OTHER, 0);
    }
    mdu_tracker_visit(tracker, site, 0);
    if (!trail)
        return;
    mdu_use *use = sources->uses;
    while (use < sources->uses + sources->use_count && use->site != site)
        use++;
    if (use == sources->uses + MDU_MAX_USES)
        return;
    if (use == sources->uses + sources->use_count)
        sources->uses[sources->use_count++] = (mdu_use){.site = site};
    uint64_t all = 0;
    for (unsigned i = 0; i < 8; i++)
        all |= trail->bit[i];
    for (unsigned i = 0; i < MDU_ORIGINS_PER_PASS; i++)
        use->bits[sources->first + i] |= (uint8_t)(all >> 8 * i);
}

static mdu_trail *hold(mdu_sources *sources) {
    return &sources->held[sources->held_count++ % (sizeof sources->held / sizeof *sources->held)];
}

const mdu_trail *mdu_tracker_origin(mdu_tracker *tracker, uint32_t cell, uint32_t pc) {
    mdu_sources *sources = tracker->sources;
    if (!sources)
        return NULL;
    unsigned n = 0;
    pc |= tracker->is_of_the_other ? MDU_BY_THE_OTHER : 0;
    while (n < sources->origin_count &&
           (sources->origins[n].cell != cell || sources->origins[n].pc != pc))
        n++;
    if (n == sources->origin_count && n < MDU_MAX_ORIGINS)
        sources->origins[sources->origin_count++] = (mdu_origin){cell, pc};
    mdu_trail *trail = hold(sources);
    bool is_traced = n < MDU_MAX_ORIGINS && n - sources->first < MDU_ORIGINS_PER_PASS;
    for (unsigned i = 0; i < 8; i++)
        trail->bit[i] = is_traced && i < mdu_cell_bits(cell)
                            ? (uint64_t)1 << (8 * (n - sources->first) + i)
                            : 0;
    return trail;
}

const mdu_trail *mdu_tracker_trail(mdu_tracker *tracker, uint32_t cell, uint32_t pc) {
    if (!tracker->sources)
        return NULL;
    mdu_marks marks = tracker->marks[cell];
    if (cell < MDU_CELL_MEMORY ? mdu_marks_home(marks) == cell + 1 : !(marks & MDU_STORED))
        return mdu_tracker_origin(tracker, cell, pc);
    mdu_trail *trail = hold(tracker->sources);
    *trail = tracker->sources->trails[cell];
    return trail;
}
