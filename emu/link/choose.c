/* Says which of the libraries' procs are taken, and in what order. */
#include "base/entry_names.h"
#include "base/suggest.h"
#include "emu/link/linker.h"

static bool is_placed(const mdu_linker *linker, const mdu_link_proc *proc) {
    return linker->starts[proc - linker->procs] >= 0;
}

static bool is_needed(const mdu_linker *linker, const mdu_link_proc *proc) {
    const mdu_link_symbol *symbol = &linker->symbols[proc->first->name];
    return !is_placed(linker, proc) &&
           (proc->is_wanted || (!symbol->definition && (symbol->reference || symbol->request)));
}

/* Link/02 takes whichever it meets first. A library may override another, but not itself. */
static void check_for_double(mdu_linker *linker, const mdu_link_proc *taken) {
    const char *name = mdu_link_name(linker, taken->first);
    const mdu_link_proc *end = linker->procs + linker->proc_count;
    for (const mdu_link_proc *other = linker->symbols[taken->first->name].proc; other < end;
         other++) {
        if (other == taken || other->first->name != taken->first->name)
            continue;
        if (other->unit->library == taken->unit->library)
            mdu_link_error(linker, other->first, "'%.60s' is already a proc at %.300s:%lu", name,
                           taken->first->file, (unsigned long)taken->first->line);
        else
            mdu_link_warn(linker, other->first,
                          "the proc '%.60s' is not linked, since the one at %.300s:%lu is", name,
                          taken->first->file, (unsigned long)taken->first->line);
    }
}

/* No other linker's layout has to be matched, so the proc goes to the first page that suits it. */
static void find_room(mdu_linker *linker, const mdu_link_proc *proc) {
    mdu_link_align(linker, proc->step);
    uint32_t start = linker->address;
    while (start < MDU_ADDRESSES && !mdu_link_fits(linker, proc, start))
        start = (start | 0xFF) + 1;
    if (start < MDU_ADDRESSES)
        linker->address = start;
}

/* Returns whether it took any. Link/02 obeys each ALIGN that it passes, for a proc or not. */
static bool scan(mdu_linker *linker, bool is_extra) {
    bool took = false;
    for (size_t i = 0; i < linker->proc_count; i++) {
        const mdu_link_proc *proc = &linker->procs[i];
        if (!is_extra)
            mdu_link_align(linker, proc->step);
        if (!is_needed(linker, proc))
            continue;
        if (is_extra)
            find_room(linker, proc);
        check_for_double(linker, proc);
        mdu_link_place_proc(linker, proc);
        took = true;
    }
    if (!is_extra)
        mdu_link_align(linker, linker->last_step);
    return took;
}

/* Where Link/02 gives up, a public label pulls in its proc. Returns whether one does. */
static bool want_exporters(mdu_linker *linker) {
    bool found = false;
    for (size_t i = 0; i < linker->objects.names.count; i++) {
        const mdu_link_symbol *symbol = &linker->symbols[i];
        if (symbol->reference && !symbol->definition && symbol->exporter)
            found = symbol->exporter->is_wanted = true;
    }
    return found;
}

static bool want(mdu_linker *linker, mdu_span name) {
    const mdu_names *names = &linker->objects.names;
    const mdu_name *entry = mdu_names_match(names, name);
    const mdu_link_symbol *symbol = entry ? &linker->symbols[entry - names->items] : NULL;
    if (!symbol || symbol->definition || symbol->is_program_label)
        return false;
    mdu_link_proc *proc = symbol->proc            ? symbol->proc
                          : symbol->exporter      ? symbol->exporter
                          : symbol->is_proc_label ? NULL
                                                  : symbol->owner;
    if (proc)
        proc->is_wanted = true;
    return proc != NULL;
}

static bool want_entries_in(mdu_linker *linker, mdu_image_file *file) {
    bool found = false;
    mdu_lines lines = {.rest = mdu_text_span(&file->source)};
    for (mdu_span name; !file->is_linked && mdu_next_entry_name(&lines, &name, true);)
        found |= linker->request->settings->requires_entries && want(linker, name);
    file->is_linked = true;
    return found;
}

/* The contracts that count are those in the files that are used, or in a folder that is checked. */
static bool want_entries(mdu_linker *linker) {
    bool found = false;
    for (size_t i = 0; i < linker->unit_count; i++) {
        const mdu_link_unit *unit = &linker->units[i];
        if (unit->file->is_linked || (!unit->is_used && unit->library != 1))
            continue;
        found |= want_entries_in(linker, unit->file);
        for (size_t at = unit->first; at < unit->end; at++)
            if (linker->objects.records[at].kind == MDU_RECORD_INCLUDE)
                found |= want_entries_in(linker, linker->objects.records[at].included);
    }
    return found;
}

static void report_missing(mdu_linker *linker, const mdu_link_symbol *symbol) {
    const mdu_record *at = symbol->reference;
    const char *name = mdu_link_name(linker, at);
    mdu_suggestion near = {.typed = mdu_span_of(name)};
    for (size_t i = 0; linker->errors < 20 && i < linker->objects.names.count; i++)
        if (linker->symbols[i].definition || linker->symbols[i].proc || linker->symbols[i].exporter)
            mdu_suggest(&near, linker->objects.names.items[i].name);
    if (symbol->is_program_label || symbol->is_proc_label)
        mdu_link_error(linker, at, "'%.60s' is a label that no PUBLIC exports", name);
    else if (near.best)
        mdu_link_error(linker, at,
                       "no proc or public label is called '%.60s'; did you mean '%.60s'?%s", name,
                       near.best, near.distance ? "" : " Case counts in the linker");
    else
        mdu_link_error(linker, at,
                       "no proc or public label is called '%.60s'; --link names the sources to "
                       "take it from",
                       name);
}

static void warn_of_requests(mdu_linker *linker) {
    for (size_t i = 0; i < linker->objects.names.count; i++) {
        const mdu_link_symbol *symbol = &linker->symbols[i];
        if (symbol->request && !symbol->definition)
            mdu_link_warn(linker, symbol->request, "'%.60s' is required, but is not linked: %s",
                          mdu_link_name(linker, symbol->request),
                          symbol->proc ? "Link/02 stops as soon as no reference is open"
                                       : "no proc has that name");
    }
}

void mdu_link_take_procs(mdu_linker *linker) {
    const mdu_names *required = &linker->request->settings->required;
    while (linker->status == MDU_OK && linker->unresolved &&
           (scan(linker, false) || want_exporters(linker)))
        continue;
    bool is_asked = want_entries(linker);
    for (size_t i = 0; i < required->count; i++)
        is_asked |= want(linker, mdu_span_of(required->items[i].name));
    while (linker->status == MDU_OK && is_asked)
        is_asked = scan(linker, true) || want_exporters(linker) || want_entries(linker);
    if (linker->status != MDU_OK)
        return;
    for (size_t i = 0; i < linker->objects.names.count; i++)
        if (linker->symbols[i].reference && !linker->symbols[i].definition)
            report_missing(linker, &linker->symbols[i]);
    if (linker->status == MDU_OK)
        warn_of_requests(linker);
}
