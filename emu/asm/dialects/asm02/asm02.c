/* Splits Asm/02's lines, and runs its two passes. */
#include "emu/asm/dialects/asm02/parts.h"

#include "base/suggest.h"

#include <stdlib.h>

enum {
    MAX_BYTES_READ = 64 << 20
};

static void report_unknown(mdu_asm *as, const mdu_asm_statement *statement) {
    mdu_span word = statement->operation, rest = statement->operands;
    mdu_asm_statement next = {0};
    mdu_span second = mdu_asm02_take_run(&rest, "");
    mdu_suggestion suggestion = {.typed = word};
    if (mdu_asm_wants_hint(as->source)) {
        suggestion.best = mdu_names_nearest(&as->asm02->patterns.names, word);
        for (unsigned code = 0; code < 256 && !suggestion.best; code++)
            if (mdu_opcodes[code].cycles)
                mdu_suggest(&suggestion, mdu_opcodes[code].mnemonic);
    }
    if (mdu_span_empty(word))
        mdu_asm_expected(as->source, "an instruction", statement->operands);
    else if (mdu_span_empty(statement->label) && mdu_asm_find_operation(as, &next, second))
        mdu_asm_error(as->source, "unknown instruction '%.*s'; a label needs a colon",
                      MDU_QUOTE(word));
    else if (suggestion.best && as->asm02->patterns.count)
        mdu_asm_error(as->source, "unknown instruction '%.*s'; did you mean %.60s?",
                      MDU_QUOTE(word), suggestion.best);
    else
        mdu_asm_error(as->source, "unknown instruction '%.*s'%s", MDU_QUOTE(word),
                      *word.at == '.' ? "" : ", and no .op above defines it");
}

static mdu_asm_statement parse(mdu_asm *as, mdu_span text) {
    mdu_asm_statement out = {.label = {text.at, text.at}, .code = -1};
    mdu_span rest = text, first = mdu_asm02_take_run(&rest, MDU_ASM02_LABEL_MARKS);
    if (!mdu_span_empty(first) && mdu_take(&rest, ':')) {
        out.label = first;
        text = mdu_trimmed(rest);
    }
    out.operation.at = text.at;
    mdu_take(&text, '.');
    out.operation.end = mdu_asm02_take_run(&text, "_").end;
    out.operands = mdu_trimmed(text);
    if (!mdu_span_empty(out.operation))
        mdu_asm_find_operation(as, &out, out.operation);
    return out;
}

static void run_statement(mdu_asm *as, mdu_asm_statement *statement) {
    const mdu_asm_directive *directive = statement->directive;
    if (!directive || *directive->name != '.')
        as->asm02->pass.here = as->address;
    if (!mdu_span_empty(statement->label) && (!directive || directive->role != MDU_ASM_NAMING)) {
        as->line.has_address = true;
        mdu_asm02_define_label(as, statement->label, MDU_ASM02_LABEL, (uint16_t)as->address);
    }
    if (directive && directive->role != MDU_ASM_IGNORED)
        directive->run(as, statement);
    else if (statement->code >= 0)
        mdu_asm02_instruction(as, statement);
    else if (!directive && statement->operation.at != statement->operands.end &&
             !mdu_asm02_run_pattern(as, statement))
        report_unknown(as, statement);
}

/* In a review, only what the linker took is listed and warned of. */
static void follow_the_linker(mdu_asm *as) {
    mdu_asm02 *own = as->asm02;
    if (!own->run.starts)
        return;
    bool in_library = as->source->in_library;
    int32_t start = own->pass.proc ? own->run.starts[own->pass.proc - 1] : 0;
    own->run.is_taken = own->pass.proc ? start >= 0 : !in_library;
    as->listed_from = (uint32_t)start;
    as->source->muted = own->pass.proc ? start < 0 : in_library && as->source->depth;
}

static void run_line(mdu_asm *as, mdu_span line) {
    mdu_asm02 *own = as->asm02;
    mdu_asm_begin_line(as, line);
    follow_the_linker(as);
    as->line.listed = !own->run.is_taken;
    mdu_span text = mdu_trimmed(line);
    if (as->source->checking && !own->run.starts)
        own->run.bytes_read += mdu_span_length(line) + 1;
    if (memchr(text.at, '\0', mdu_span_length(mdu_asm02_without_comment(text))) ||
        (mdu_peek(text, 0) == '#' && memchr(text.at, '\0', mdu_span_length(text)))) {
        mdu_asm_error(as->source, "the line has a NUL byte in it");
    } else if (mdu_take(&text, '#')) {
        mdu_asm02_preprocess(as, text);
    } else if (!mdu_asm_skipping(as)) {
        text = mdu_asm02_without_comment(text);
        if (mdu_asm02_replace(as, &text, false)) {
            mdu_asm_statement statement = parse(as, text);
            run_statement(as, &statement);
            if (mdu_asm_is(&statement, "PROC")) {
                follow_the_linker(as);
                as->line.listed = !own->run.is_taken;
            }
        }
    }
    mdu_asm_list_line(as);
}

static const mdu_asm_directive *const tables[] = {mdu_asm02_directives, mdu_asm02_data_directives,
                                                  NULL};

const mdu_asm_dialect mdu_asm02_dialect = {
    .tables = tables, .run_line = run_line, .store = mdu_asm02_store};

static void run_pass(mdu_asm *as, const mdu_image_file *file, bool is_second) {
    mdu_asm02 *own = as->asm02;
    mdu_asm_begin_pass(as->source, file);
    as->source->checking = is_second;
    as->cpu = as->source->request.options->cpu;
    as->address = 0;
    as->misplaced = false;
    memset(&own->pass, 0, sizeof own->pass);
    mdu_asm02_reset_defines(as);
    mdu_asm02_reset_patterns(as);
    mdu_asm_read_frame(as);
    as->source->muted = 0;
    if (own->pass.proc) {
        *mdu_asm_top(as->source) =
            (mdu_asm_frame){.file = own->pass.proc_file, .lines.number = own->pass.proc_line};
        mdu_asm_error(as->source, "this PROC has no ENDP");
    }
}

static void read_file(mdu_asm *as, const mdu_image_file *file, bool in_library, FILE *listing) {
    mdu_names_clear(&as->asm02->labels.names);
    mdu_names_clear(&as->source->includes);
    as->asm02->labels.noted_low = 0;
    as->asm02->labels.noted_part = MDU_ASM02_UNNOTED;
    as->asm02->stamps.has_build = false;
    as->source->in_library = in_library;
    as->listing = NULL;
    run_pass(as, file, false);
    as->listing = listing;
    run_pass(as, file, true);
}

void mdu_asm02_assemble(mdu_asm *as, mdu_objects *objects, const mdu_image_file *file,
                        bool in_library) {
    mdu_asm02 *own = as->asm02;
    own->run.objects = objects;
    as->source->holds_warnings = true;
    read_file(as, file, in_library, NULL);
    own->run.bytes_read += as->source->work[MDU_ASM_EXPANDED_BYTES];
    if (own->run.bytes_read > MAX_BYTES_READ)
        mdu_asm_over_limit(as->source, "the files to link, each with what it includes and expands "
                                       "to, pass the limit of 64 MiB");
}

void mdu_asm02_review(mdu_asm *as, const mdu_image_file *file, bool in_library,
                      const int32_t *starts) {
    FILE *listing = as->source->request.listing;
    if (listing && in_library)
        mdu_asm_list_file(listing, file->name);
    as->asm02->run.starts = starts;
    as->source->holds_warnings = false;
    read_file(as, file, in_library, listing);
}

bool mdu_asm02_open(mdu_asm *as) {
    return (as->asm02 = calloc(1, sizeof *as->asm02)) != NULL;
}

void mdu_asm02_close(mdu_asm *as) {
    mdu_asm02 *own = as->asm02;
    if (!own)
        return;
    mdu_asm02_reset_patterns(as);
    mdu_names_clear(&own->defines.names);
    mdu_names_clear(&own->defines.texts);
    mdu_names_clear(&own->labels.names);
    free(own->labels.items);
    free(own->patterns.items);
    free(own);
}
