/*
 * Gives the image its symbols: the procs, the public labels and the program's own names. A name in
 * a proc is `proc.name`. It, and a library's constant, is also `name` if that has only one value.
 */
#include "base/report.h"
#include "emu/link/linker.h"

enum {
    AMBIGUOUS = 1 /* the tag that keeps a name out of the image */
};

static mdu_name *add(mdu_linker *linker, mdu_names *names, const char *name, uint16_t value,
                     bool is_constant) {
    mdu_name *entry = mdu_names_find(names, mdu_span_of(name));
    if (entry || linker->status != MDU_OK)
        return entry;
    if (names->count == MDU_MAX_NAMES) {
        mdu_complain(linker->request->diagnostics, linker->image->files->name, 0,
                     "more than the limit of 500,000 symbols");
        linker->status = MDU_ERR_LIMIT;
    } else if ((entry = mdu_names_add(names, mdu_span_of(name), value))) {
        entry->is_constant = is_constant;
    } else {
        linker->status = mdu_out_of_memory(linker->request->diagnostics);
    }
    return entry;
}

static void add_label(mdu_linker *linker, mdu_names *short_names, const mdu_link_walk *walk) {
    const mdu_record *record = walk->record;
    const char *name = mdu_link_name(linker, record);
    bool is_constant = record->kind == MDU_RECORD_CONSTANT;
    uint16_t value = (uint16_t)(record->value + (is_constant ? 0 : walk->start));
    if (!walk->proc && !walk->unit->library) {
        add(linker, &linker->image->symbols, name, value, is_constant);
        return;
    }
    if (walk->proc && walk->proc->first->name != record->name) {
        char full[2 * MDU_ASM_MAX_NAME + 2];
        snprintf(full, sizeof full, "%s.%s", mdu_link_name(linker, walk->proc->first), name);
        add(linker, &linker->image->symbols, full, value, is_constant);
    }
    mdu_name *entry = add(linker, short_names, name, value, is_constant);
    if (entry && entry->value != value)
        entry->tag = AMBIGUOUS;
}

void mdu_link_export_symbols(mdu_linker *linker) {
    mdu_names short_names = {0}, *symbols = &linker->image->symbols;
    for (mdu_link_walk walk = {.linker = linker}; mdu_link_next_record(&walk);) {
        const mdu_record *record = walk.record;
        if (record->kind == MDU_RECORD_PROC || (record->kind == MDU_RECORD_PUBLIC && walk.proc))
            add(linker, symbols, mdu_link_name(linker, record), linker->symbols[record->name].value,
                false);
        else if (record->kind == MDU_RECORD_LABEL || record->kind == MDU_RECORD_CONSTANT)
            add_label(linker, &short_names, &walk);
    }
    for (size_t i = 0; i < short_names.count; i++)
        if (mdu_names_match(symbols, mdu_span_of(short_names.items[i].name)))
            short_names.items[i].tag = AMBIGUOUS;
    if (linker->status == MDU_OK)
        linker->status =
            mdu_image_add_symbols(linker->image, &short_names, linker->request->diagnostics);
    mdu_names_clear(&short_names);
}
