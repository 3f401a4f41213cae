/* Puts bytes into the image, and applies their fixups. */
#include "emu/link/linker.h"

static bool is_fixup(const mdu_record *record) {
    return record->kind >= MDU_RECORD_ADD_WORD;
}

void mdu_link_align(mdu_linker *linker, unsigned step) {
    linker->address += -linker->address & (step - 1);
}

static bool leaves_its_page(const mdu_record *branch, uint32_t start, uint32_t added) {
    return (start + branch->at) >> 8 != (uint16_t)(added + branch->value) >> 8U;
}

static void apply(mdu_linker *linker, const mdu_record *fixup, uint32_t start, uint32_t added) {
    uint8_t *bytes = linker->image->bytes;
    uint16_t at = (uint16_t)(start + fixup->at), next = (uint16_t)(at + 1);
    if (!linker->image->origin[at] || linker->image->line[at] != fixup->line)
        return; /* its byte is suppressed */
    if (fixup->kind == MDU_RECORD_ADD_WORD) {
        added += (uint32_t)bytes[at] << 8 | bytes[next];
        bytes[at] = (uint8_t)(added >> 8);
        bytes[next] = (uint8_t)added;
    } else if (fixup->kind == MDU_RECORD_ADD_HIGH) {
        bytes[at] = (uint8_t)(bytes[at] + ((added + fixup->low) >> 8));
        if ((added + fixup->low) >> 8 != (added + (fixup->value & 0xFFU)) >> 8)
            mdu_link_warn(linker, fixup,
                          "by a fault of Asm/02, which is kept, the high byte at 0x%04X is off by "
                          "one: put the whole sum in brackets, as in LDI (x+5).1 or MOV R7,(x+5)",
                          at);
    } else {
        bytes[at] = (uint8_t)(bytes[at] + added);
    }
    if (fixup->kind == MDU_RECORD_ADD_BRANCH && leaves_its_page(fixup, start, added))
        mdu_link_error(linker, fixup,
                       "once linked, the short branch at 0x%04X is off its page, since it goes to "
                       "0x%04X: use a long branch, or write '.link .align page' above the proc",
                       (uint16_t)(at - 1), (uint16_t)(added + fixup->value));
}

static void define(mdu_linker *linker, const mdu_record *record, uint32_t value) {
    mdu_link_symbol *symbol = &linker->symbols[record->name];
    if (symbol->definition) {
        mdu_link_error(linker, record, "'%.60s' is already a %s at %.300s:%lu",
                       mdu_link_name(linker, record),
                       symbol->definition->kind == MDU_RECORD_PROC ? "proc" : "public label",
                       symbol->definition->file, (unsigned long)symbol->definition->line);
        return;
    }
    symbol->definition = record;
    symbol->value = (uint16_t)value;
    linker->unresolved -= symbol->reference != NULL;
}

/* `is_misplaced` keeps a run of bytes to one error. */
static void store(mdu_linker *linker, const mdu_record *byte, uint32_t at, bool *is_misplaced) {
    mdu_image *image = linker->image;
    bool was_misplaced = *is_misplaced && at == linker->address;
    linker->address = at + 1;
    *is_misplaced = at >= MDU_ADDRESSES || image->origin[at];
    if (!*is_misplaced) {
        image->bytes[at] = (uint8_t)byte->value;
        image->origin[at] = byte->file;
        image->line[at] = byte->line;
    } else if (!was_misplaced && at >= MDU_ADDRESSES) {
        mdu_link_error(linker, byte, "once linked, this goes past the limit of 64 KiB (0xFFFF)");
    } else if (!was_misplaced) {
        mdu_link_error(linker, byte, "this overlaps %.300s:%lu at 0x%04X", image->origin[at],
                       (unsigned long)image->line[at], (unsigned)at);
    }
}

static void place(mdu_linker *linker, const mdu_record *record, uint32_t start,
                  bool *is_misplaced) {
    if (record->kind == MDU_RECORD_BYTE) {
        store(linker, record, start + record->at, is_misplaced);
    } else if (record->kind == MDU_RECORD_SKIP) {
        if (linker->address <= MDU_ADDRESSES) /* so that the sum cannot wrap */
            linker->address += record->value;
    } else if (record->kind == MDU_RECORD_ALIGN) {
        mdu_link_align(linker, record->value);
    } else if (record->kind == MDU_RECORD_PROC || record->kind == MDU_RECORD_PUBLIC) {
        define(linker, record, start + record->value);
    } else if (record->kind == MDU_RECORD_REQUIRE && !linker->symbols[record->name].request) {
        linker->symbols[record->name].request = record;
    } else if (is_fixup(record) && record->name != MDU_OWN_PROC &&
               !linker->symbols[record->name].reference) {
        linker->symbols[record->name].reference = record;
        linker->unresolved += !linker->symbols[record->name].definition;
    }
}

void mdu_link_place_proc(mdu_linker *linker, const mdu_link_proc *proc) {
    uint32_t start = linker->address;
    unsigned errors = linker->errors;
    bool is_misplaced = false;
    linker->starts[proc - linker->procs] = (int32_t)start;
    proc->unit->is_used = true;
    for (const mdu_record *at = proc->first; at->kind != MDU_RECORD_ENDP; at++) {
        place(linker, at, start, &is_misplaced);
        if (at->kind == MDU_RECORD_LABEL)
            linker->symbols[at->name].is_proc_label = true;
        else if (at->kind == MDU_RECORD_START && !proc->unit->library)
            linker->image->start = at->value;
    }
    if (linker->errors == errors && linker->address > MDU_ADDRESSES)
        mdu_link_error(linker, proc->first,
                       "once linked, this goes past the limit of 64 KiB (0xFFFF)");
    if (linker->errors != errors)
        return;
    for (const mdu_record *at = proc->first; at->kind != MDU_RECORD_ENDP; at++)
        if (is_fixup(at) && at->name == MDU_OWN_PROC)
            apply(linker, at, start, start);
}

void mdu_link_place_program(mdu_linker *linker) {
    const mdu_link_unit *program = linker->units;
    const mdu_link_proc *proc = linker->procs;
    bool is_misplaced = false;
    for (size_t i = 0; !program->library && i < program->end; i++) {
        const mdu_record *record = &linker->objects.records[i];
        if (record->kind == MDU_RECORD_PROC) {
            mdu_link_place_proc(linker, proc++);
            while (linker->objects.records[i].kind != MDU_RECORD_ENDP)
                i++;
        } else if (record->kind == MDU_RECORD_LABEL || record->kind == MDU_RECORD_CONSTANT) {
            linker->symbols[record->name].is_program_label = true;
        } else if (record->kind == MDU_RECORD_START) {
            linker->image->start = record->value;
        } else {
            place(linker, record, 0, &is_misplaced);
        }
    }
}

bool mdu_link_fits(const mdu_linker *linker, const mdu_link_proc *proc, uint32_t start) {
    for (uint32_t at = start; at < start + proc->size; at++)
        if (at >= MDU_ADDRESSES || linker->image->origin[at])
            return false;
    for (const mdu_record *at = proc->first; at->kind != MDU_RECORD_ENDP; at++)
        if (at->kind == MDU_RECORD_ADD_BRANCH && at->name == MDU_OWN_PROC &&
            leaves_its_page(at, start, start))
            return false;
    return true;
}

bool mdu_link_next_record(mdu_link_walk *walk) {
    const mdu_linker *linker = walk->linker;
    walk->unit = walk->unit ? walk->unit : linker->units;
    while (walk->next < linker->objects.count) {
        while (walk->next == walk->unit->end)
            walk->unit++;
        const mdu_record *record = walk->record = &linker->objects.records[walk->next++];
        if (record->kind == MDU_RECORD_PROC || record->kind == MDU_RECORD_ENDP)
            walk->proc =
                record->kind == MDU_RECORD_PROC ? &linker->procs[walk->procs_passed++] : NULL;
        int32_t start = walk->proc ? linker->starts[walk->procs_passed - 1] : 0;
        walk->start = (uint32_t)start;
        if (walk->proc ? start >= 0
                       : !walk->unit->library ||
                             (walk->unit->is_used && record->kind == MDU_RECORD_CONSTANT))
            return true;
    }
    return false;
}

void mdu_link_resolve(mdu_linker *linker) {
    for (mdu_link_walk walk = {.linker = linker}; mdu_link_next_record(&walk);)
        if (is_fixup(walk.record) && walk.record->name != MDU_OWN_PROC)
            apply(linker, walk.record, walk.start, linker->symbols[walk.record->name].value);
}
