/* Runs the linker's steps, and takes the caller's settings for it. */
#include "base/report.h"
#include "emu/link/linker.h"

#include <mdu/asm.h>

#include <stdlib.h>

static mdu_status add_once(mdu_names *names, const char *name) {
    if (mdu_names_find(names, mdu_span_of(name)))
        return MDU_OK;
    if (names->count == MDU_MAX_NAMES)
        return MDU_ERR_LIMIT;
    return mdu_names_add(names, mdu_span_of(name), 0) ? MDU_OK : MDU_ERR_MEMORY;
}

mdu_status mdu_image_add_library(mdu_image *image, const char *path) {
    return path && *path && image->settings.dialect == MDU_DIALECT_ASM02
               ? add_once(&image->settings.libraries, path)
               : MDU_ERR_ARGUMENT;
}

mdu_status mdu_image_require(mdu_image *image, const char *name) {
    image->settings.requires_entries |= !name;
    return name ? add_once(&image->settings.required, name) : MDU_OK;
}

static void review(mdu_linker *linker, mdu_asm *as) {
    FILE *listing = linker->request->listing;
    if (listing)
        mdu_asm_list_heading(listing);
    for (const mdu_link_unit *unit = linker->units; unit < linker->units + linker->unit_count;
         unit++)
        if (unit->is_used)
            mdu_asm02_review(as, unit->file, unit->library != 0, linker->starts + unit->first_proc);
    if (listing)
        mdu_asm_list_symbols(linker->image, listing);
    linker->status = listing && ferror(listing) ? MDU_ERR_IO : as->source->status;
}

/* Their contracts are not the program's. */
static void forget_unlinked_files(mdu_image *image) {
    for (mdu_image_file *file = image->files; file; file = file->next) {
        if (!file->is_linked) {
            free(file->source.chars);
            file->source = (mdu_text){0};
        }
    }
}

mdu_status mdu_link_image(mdu_image *image, const mdu_asm_request *request) {
    mdu_linker linker = {.image = image, .request = request};
    mdu_asm *as = mdu_asm_open(image, request);
    if (!as)
        return mdu_out_of_memory(request->diagnostics);
    mdu_link_read_units(&linker, as);
    if (linker.status == MDU_OK && linker.unit_count) {
        static void (*const steps[])(mdu_linker *) = {mdu_link_place_program, mdu_link_take_procs,
                                                      mdu_link_resolve, mdu_link_export_symbols};
        for (size_t i = 0; i < sizeof steps / sizeof *steps && linker.status == MDU_OK; i++)
            steps[i](&linker);
    }
    if (linker.status == MDU_OK && mdu_image_next_byte(image, 0) < MDU_ADDRESSES)
        review(&linker, as);
    forget_unlinked_files(image);
    mdu_asm_close(as);
    mdu_names_clear(&linker.objects.names);
    free(linker.objects.records);
    free(linker.units);
    free(linker.procs);
    free(linker.starts);
    free(linker.symbols);
    return linker.status;
}
