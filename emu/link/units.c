/* Finds the libraries' files, assembles them, and makes a table of their procs. */
#include "base/array.h"
#include "base/file.h"
#include "base/report.h"
#include "emu/link/linker.h"

#include <stdlib.h>

enum {
    MAX_FILES = 10000,
    MAX_PROCS = 10000,
    MAX_PATH = 4096
};

static bool fail(mdu_linker *linker, mdu_status status, const char *path, const char *cause) {
    mdu_complain(linker->request->diagnostics, path, 0, "%s", cause);
    linker->status = status;
    return false;
}

static bool out_of_memory(mdu_linker *linker) {
    linker->status = mdu_out_of_memory(linker->request->diagnostics);
    return false;
}

static bool add_unit(mdu_linker *linker, mdu_asm *as, mdu_link_unit unit) {
    if (linker->unit_count == MAX_FILES)
        return fail(linker, MDU_ERR_LIMIT, unit.file->name,
                    "more than the limit of 10,000 files to link");
    if (!MDU_ARRAY_RESERVE(linker->units, linker->unit_room, linker->unit_count + 1))
        return out_of_memory(linker);
    linker->status = mdu_check_lines(mdu_text_span(&unit.file->source), unit.file->name,
                                     linker->request->diagnostics);
    if (linker->status != MDU_OK)
        return false;
    unit.first = linker->objects.count;
    mdu_asm02_assemble(as, &linker->objects, unit.file, unit.library != 0);
    unit.end = linker->objects.count;
    linker->units[linker->unit_count++] = unit;
    return (linker->status = as->source->status) == MDU_OK;
}

/* A folder may hold the program too, or a file that is included and cannot stand alone. */
static bool has_been_read(const mdu_linker *linker, const mdu_asm *as, mdu_file_id id) {
    for (size_t i = 0; i < linker->unit_count; i++)
        if (mdu_same_file(linker->units[i].id, id))
            return true;
    for (size_t i = 0; i < as->source->included_count; i++)
        if (mdu_same_file(as->source->included[i].id, id))
            return true;
    return false;
}

static bool add_file(mdu_linker *linker, mdu_asm *as, const char *path, unsigned library) {
    mdu_link_unit unit = {.library = library};
    if (mdu_identify_file(&unit.id, path) && has_been_read(linker, as, unit.id))
        return true;
    if (!mdu_image_may_open(linker->request->settings, path)) {
        linker->status = MDU_ERR_IO;
        return false;
    }
    if (!(unit.file = mdu_image_add_file(linker->image, path)))
        return out_of_memory(linker);
    linker->status = mdu_read_text(&unit.file->source, path, linker->request->diagnostics);
    return linker->status == MDU_OK && add_unit(linker, as, unit);
}

typedef struct {
    mdu_names names;
    bool is_out_of_memory;
} folder_listing;

/* As a shell's *.asm does, it leaves out hidden files, such as editors' and macOS's. */
static bool note_name(void *context, const char *name) {
    folder_listing *listing = context;
    const char *ending = strrchr(name, '.');
    if (*name != '.' && ending && mdu_span_is(mdu_span_of(ending), ".asm") &&
        !mdu_names_find(&listing->names, mdu_span_of(name)))
        listing->is_out_of_memory = !mdu_names_add(&listing->names, mdu_span_of(name), 0);
    return !listing->is_out_of_memory && listing->names.count <= MAX_FILES;
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const mdu_name *)a)->name, ((const mdu_name *)b)->name);
}

static bool add_folder(mdu_linker *linker, mdu_asm *as, const char *folder, unsigned library) {
    folder_listing listing = {0};
    mdu_names *names = &listing.names;
    char reason[MDU_ERROR_TEXT_SIZE], path[MAX_PATH];
    if (!mdu_list_folder(folder, note_name, &listing))
        fail(linker, MDU_ERR_IO, folder, mdu_error_text(reason));
    else if (listing.is_out_of_memory)
        out_of_memory(linker);
    else if (names->count > MAX_FILES)
        fail(linker, MDU_ERR_LIMIT, folder, "more than the limit of 10,000 files to link");
    else if (!names->count)
        fail(linker, MDU_ERR_ARGUMENT, folder,
             "the folder has no *.asm file, and its subfolders are not searched");
    else /* nothing is looked up in the table after this */
        qsort(names->items, names->count, sizeof *names->items, by_name);
    for (size_t i = 0; i < names->count && linker->status == MDU_OK; i++) {
        if ((size_t)snprintf(path, sizeof path, "%s%s%s", folder, *mdu_last_name(folder) ? "/" : "",
                             names->items[i].name) >= sizeof path)
            fail(linker, MDU_ERR_LIMIT, folder, "a path is longer than the limit of 4,095 bytes");
        else if (!mdu_is_folder(path))
            add_file(linker, as, path, library);
    }
    mdu_names_clear(names);
    return linker->status == MDU_OK;
}

static bool assemble_all(mdu_linker *linker, mdu_asm *as) {
    mdu_link_unit program = {.file = linker->image->files, .is_used = true};
    const mdu_names *paths = &linker->request->settings->libraries;
    if (linker->request->may_include)
        mdu_identify_file(&program.id, program.file->name);
    bool able = program.file->source.chars ? add_unit(linker, as, program)
                                           : add_folder(linker, as, program.file->name, 1);
    for (unsigned i = 0; able && i < paths->count; i++)
        able = (mdu_is_folder(paths->items[i].name) ? add_folder : add_file)(
            linker, as, paths->items[i].name, i + 2);
    if (able && as->source->errors)
        linker->status = MDU_ERR_SYNTAX;
    return linker->status == MDU_OK;
}

static void note_in_proc(mdu_linker *linker, mdu_link_proc *proc, const mdu_record *record) {
    if (record->kind == MDU_RECORD_BYTE)
        proc->size = record->at + 1U;
    else if (record->kind == MDU_RECORD_SKIP)
        proc->size += record->value;
    if (!proc->unit->library)
        return;
    mdu_link_proc **first = NULL;
    if (record->kind == MDU_RECORD_PROC)
        first = &linker->symbols[record->name].proc;
    else if (record->kind == MDU_RECORD_PUBLIC)
        first = &linker->symbols[record->name].exporter;
    else if (record->kind == MDU_RECORD_LABEL)
        first = &linker->symbols[record->name].owner;
    if (first && !*first)
        *first = proc;
}

static void list_procs(mdu_linker *linker, mdu_link_unit *unit) {
    mdu_link_proc *proc = NULL;
    unit->first_proc = linker->proc_count;
    for (size_t i = unit->first; i < unit->end; i++) {
        const mdu_record *record = &linker->objects.records[i];
        if (record->kind == MDU_RECORD_ALIGN && unit->library && record->value > linker->last_step)
            linker->last_step = record->value;
        if (record->kind == MDU_RECORD_PROC) {
            linker->starts[linker->proc_count] = -1;
            proc = &linker->procs[linker->proc_count++];
            *proc = (mdu_link_proc){record, unit, .step = linker->last_step};
            linker->last_step = 1;
        }
        if (proc)
            note_in_proc(linker, proc, record);
        if (record->kind == MDU_RECORD_ENDP)
            proc = NULL;
    }
}

void mdu_link_read_units(mdu_linker *linker, mdu_asm *as) {
    if (!assemble_all(linker, as))
        return;
    size_t count = 0;
    for (size_t i = 0; i < linker->objects.count; i++) {
        const mdu_record *record = &linker->objects.records[i];
        if (record->kind == MDU_RECORD_PROC && ++count > MAX_PROCS) {
            mdu_link_error(linker, record, "more than the limit of 10,000 procs");
            linker->status = MDU_ERR_LIMIT;
            return;
        }
    }
    linker->procs = calloc(count + 1, sizeof *linker->procs);
    linker->starts = calloc(count + 1, sizeof *linker->starts);
    linker->symbols = calloc(linker->objects.names.count + 1, sizeof *linker->symbols);
    if (!linker->procs || !linker->starts || !linker->symbols) {
        out_of_memory(linker);
        return;
    }
    linker->last_step = 1;
    for (size_t i = 0; i < linker->unit_count; i++)
        list_procs(linker, &linker->units[i]);
}
