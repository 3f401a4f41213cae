/* Joins the layers, and runs the passes. */
#include "emu/asm/assemble.h"

#include "base/report.h"
#include "emu/asm/dialects/dialects.h"

#include <stdlib.h>

enum {
    MAX_REREAD = 32 << 20 /* bytes, in the passes that only settle constants */
};

typedef struct {
    mdu_asm statements; /* first, so that its address is the one to free */
    mdu_asm_symbols symbols;
    mdu_asm_macros macros;
    mdu_asm_text source;
} layers;

mdu_asm *mdu_asm_open(mdu_image *image, const mdu_asm_request *request) {
    static const mdu_asm_dialect *const dialects[] = {[MDU_DIALECT_COMMON] =
                                                          &mdu_asm_common_dialect,
                                                      [MDU_DIALECT_RCA] = &mdu_asm_rca_dialect,
                                                      [MDU_DIALECT_ASM02] = &mdu_asm02_dialect};
    const mdu_asm_dialect *dialect = dialects[request->settings->dialect];
    layers *all = calloc(1, sizeof *all);
    if (!all)
        return NULL;
    mdu_asm *as = &all->statements;
    as->source = all->symbols.source = all->macros.source = &all->source;
    all->symbols.macros = as->macros = &all->macros;
    as->symbols = &all->symbols;
    as->symbols->here = &as->line.address;
    as->dialect = dialect;
    as->image = as->source->image = image;
    as->source->request = *request;
    as->source->rca = dialect == &mdu_asm_rca_dialect;
    if (mdu_asm_learn_directives(as) && (dialect != &mdu_asm02_dialect || mdu_asm02_open(as)))
        return as;
    mdu_asm_close(as);
    return NULL;
}

void mdu_asm_close(mdu_asm *as) {
    mdu_asm02_close(as);
    mdu_names_clear(&as->operations);
    mdu_names_clear(&as->not_mnemonics);
    mdu_names_clear(&as->symbols->names);
    free(as->symbols->items);
    mdu_asm_free_macros(as->macros);
    mdu_names_clear(&as->source->includes);
    free(as);
}

/* They stand at line 0. */
static void define_given_names(mdu_asm *as) {
    const mdu_names *given = &as->source->request.settings->defines;
    for (size_t i = 0; i < given->count; i++)
        if (!given->items[i].tag) /* text is only for Asm/02 */
            mdu_asm_define(as->symbols, mdu_span_of(given->items[i].name),
                           (mdu_asm_value){.number = given->items[i].value}, MDU_ASM_CONSTANT);
}

static void run_pass(mdu_asm *as) {
    mdu_asm_begin_pass(as->source, as->image->files);
    as->cpu = as->source->request.options->cpu;
    as->address = 0;
    as->misplaced = false;
    as->symbols->unsettled = 0;
    as->symbols->last_label[0] = '\0';
    define_given_names(as);
    mdu_asm_read_frame(as);
}

/*
 * Each pass settles at least the constants that lean on those of the pass before. Returns what to
 * say of one that is left.
 */
static const char *settle_constants(mdu_asm *as) {
    const mdu_asm_symbols *symbols = as->symbols;
    run_pass(as);
    size_t cost = mdu_asm_cost_of_pass(as->source), before = SIZE_MAX;
    for (size_t spent = 0;
         symbols->unsettled && symbols->unsettled < before && as->source->status == MDU_OK;
         spent += cost) {
        if (as->source->pass > MDU_ASM_MAX_DEPTH)
            return "it leans on a chain of names further down that is longer than the limit of 64";
        if (spent > MAX_REREAD)
            return "it leans on a chain of names further down, and to read the source again for "
                   "each passes the limit of 32 MiB";
        before = symbols->unsettled;
        run_pass(as);
    }
    return "its definition is circular";
}

static mdu_status check(mdu_asm *as, const char *why_unsettled) {
    mdu_asm_text *source = as->source;
    const mdu_asm_symbol *valueless = &as->symbols->valueless;
    source->checking = true;
    run_pass(as);
    source->checking = false;
    if (source->status != MDU_OK)
        return source->status;
    /* After an error, a name without a value is most likely its result. */
    if (!source->errors && valueless->file)
        mdu_complain(source->request.diagnostics, valueless->file, valueless->line,
                     "this name gets no value: %s", why_unsettled);
    return source->errors || valueless->file ? MDU_ERR_SYNTAX : MDU_OK;
}

static mdu_status write_listing(mdu_asm *as, FILE *out) {
    as->listing = out;
    mdu_asm_list_heading(out);
    run_pass(as);
    mdu_asm_list_symbols(as->image, out);
    return as->source->status == MDU_OK && ferror(out) ? MDU_ERR_IO : as->source->status;
}

static mdu_status assemble(mdu_asm *as) {
    const mdu_diagnostics *diagnostics = as->source->request.diagnostics;
    mdu_status status = check(as, settle_constants(as));
    if (status == MDU_OK)
        status = mdu_image_add_symbols(as->image, &as->symbols->names, diagnostics);
    if (status == MDU_OK && as->source->request.listing &&
        mdu_image_next_byte(as->image, 0) < MDU_ADDRESSES)
        status = write_listing(as, as->source->request.listing);
    return status;
}

mdu_status mdu_assemble_image(mdu_image *image, const mdu_asm_request *request) {
    const mdu_image_file *file = image->files;
    mdu_status status =
        mdu_check_lines(mdu_text_span(&file->source), file->name, request->diagnostics);
    if (status != MDU_OK)
        return status;
    mdu_asm *as = mdu_asm_open(image, request);
    if (!as)
        return mdu_out_of_memory(request->diagnostics);
    status = assemble(as);
    mdu_asm_close(as);
    return status;
}
