/* Says which lines make up each contract, and has the public calls that read them. */
#include "base/float_mode.h"
#include "base/report.h"
#include "verify/contract/read/collector.h"

#include <stdlib.h>

/* Lines from `first` up to `end`, of which `entry` is the only entry, or NULL. */
typedef struct {
    size_t first, end;
    const mdu_source_line *entry;
    bool declares;
} section;

static section next_section(collector *c, size_t first, size_t end) {
    section found = {first, first, NULL, false};
    for (; found.end < end; found.end++) {
        mdu_keyword keyword = mdu_begin_line(&c->reader, c->lines[found.end]);
        if (keyword == MDU_KEYWORD_ENTRY && found.entry)
            break;
        if (keyword == MDU_KEYWORD_ENTRY)
            found.entry = c->lines[found.end];
        found.declares |= keyword == MDU_KEYWORD_IN || keyword == MDU_KEYWORD_OUT ||
                          (keyword == MDU_KEYWORD_USE && mdu_use_declares(&c->commons, &c->reader));
    }
    return found;
}

/* The first of the lines that stand nearer to the `entry` at `at` than to their own, or NULL. */
static const mdu_source_line *strayed_above(const collector *c, size_t at) {
    if (at == 0 || at >= c->stored)
        return NULL;
    for (size_t i = at - 1; i && mdu_keyword_at(mdu_span_of(c->lines[i]->text)); i--)
        if (c->lines[i]->gap > c->lines[at]->gap)
            return c->lines[i];
    return NULL;
}

static bool add_slips_of_position(collector *c, section s) {
    _Static_assert(MDU_KEYWORD_ENTRY == 0, "strayed_above stops at an entry");
    const mdu_source_line *strays[] = {strayed_above(c, s.first), strayed_above(c, s.end)};
    for (unsigned i = 0; i < 2; i++)
        if (strays[i] && !mdu_add_slip(&c->reader, strays[i],
                                       "stands above an 'entry', so it belongs to the contract "
                                       "before that one: move it below the 'entry' that it is for"))
            return false;
    for (size_t i = 0; i < c->miss_count; i++) {
        size_t before = c->misses[i]->before;
        if ((before > s.first || !s.first) && before <= s.end &&
            !mdu_add_slip(&c->reader, &c->misses[i]->line,
                          "is a comment, and is not checked: write ';@' without a blank"))
            return false;
    }
    return true;
}

static bool keep_lines(mdu_reader *reader, const mdu_source_line *const *lines, size_t count) {
    size_t size = count * sizeof(const mdu_source_line *);
    void *copy = mdu_reader_allocate(reader, size);
    reader->contract->lines = copy ? memcpy(copy, lines, size) : NULL;
    reader->contract->line_count = count;
    return copy != NULL;
}

/* A contract of a section's lines, and those of `extra` but its entry. */
static bool add_contract(collector *c, section own, section extra) {
    mdu_reader *reader = &c->reader;
    reader->line = c->lines[own.first];
    if (!own.entry)
        return mdu_refuse(reader, "the contract has no 'entry' line to say where the routine is");
    if (c->contracts->count == MAX_LINES)
        return mdu_refuse_limit(reader, "there are more than the limit of 65,536 contracts");
    size_t count = 0;
    mdu_commons_begin_contract(&c->commons);
    for (size_t i = own.first; i < own.end; i++)
        if (!mdu_take_in(&c->commons, reader, c->chosen, &count, c->lines[i]))
            return false;
    for (size_t i = extra.first; i < extra.end; i++)
        if (c->lines[i] != extra.entry &&
            !mdu_take_in(&c->commons, reader, c->chosen, &count, c->lines[i]))
            return false;
    for (size_t i = 0; i < c->wiring_count; i++)
        if (!mdu_take_in(&c->commons, reader, c->chosen, &count, c->wiring[i]))
            return false;
    reader->contract = mdu_reader_allocate(reader, sizeof *reader->contract);
    c->contracts->items[c->contracts->count++] = reader->contract;
    section stored = own.first < c->stored ? own : extra;
    return reader->contract && mdu_read_contract(reader, c->chosen, count) &&
           keep_lines(reader, c->chosen, count) && mdu_find_slips(reader, c->chosen, count) &&
           (stored.first >= c->stored || stored.first == stored.end ||
            add_slips_of_position(c, stored));
}

/* The address that an `entry` line stands for in an image, or -1. It complains only of memory. */
static int32_t entry_in(collector *c, const mdu_image *image, const mdu_source_line *line) {
    mdu_reader quiet = c->reader;
    uint16_t entry;
    quiet.image = image;
    quiet.diagnostics = NULL;
    mdu_begin_line(&quiet, line);
    bool is_known = mdu_read_entry(&quiet, &entry);
    if (quiet.status == MDU_ERR_MEMORY && !c->reader.status)
        c->reader.status = mdu_out_of_memory(c->reader.diagnostics);
    return is_known ? entry : -1;
}

static bool has_entry(collector *c, const mdu_image *image, const mdu_source_line *line) {
    int32_t entry = entry_in(c, image, line);
    return entry >= 0 && mdu_image_byte(image, (uint16_t)entry) >= 0;
}

/* Whether shared lines are only for other programs. The last checks that they are for some. */
static bool is_for_others(collector *c, const mdu_source_line *entry) {
    const origin *from = c->from;
    if (!entry || from->image_count == 1 || has_entry(c, c->reader.image, entry))
        return false;
    size_t i = 0;
    while (c->is_last && i < from->image_count && !has_entry(c, from->images[i], entry))
        i++;
    mdu_begin_line(&c->reader, entry);
    if (i == from->image_count && !c->reader.status)
        mdu_refuse(&c->reader, "none of the programs has the entry '%.*s'",
                   MDU_QUOTE(mdu_trimmed(c->reader.rest)));
    return true;
}

static bool read_entry(collector *c, uint16_t *entry, const mdu_source_line *line) {
    mdu_begin_line(&c->reader, line);
    return mdu_read_entry(&c->reader, entry);
}

/* A file's other entries may be those of other programs, so they count only if none is the one. */
static bool apply_given_entry(collector *c, section given) {
    size_t before = c->contracts->count;
    const mdu_source_line *unknown = NULL;
    uint16_t wanted, own;
    if (!read_entry(c, &wanted, given.entry))
        return false;
    for (size_t first = 0; first < c->stored && !c->reader.status;) {
        section stored = next_section(c, first, c->stored);
        first = stored.end;
        if (!stored.entry)
            add_contract(c, given, stored);
        else if (c->from->file && entry_in(c, c->reader.image, stored.entry) < 0)
            unknown = unknown ? unknown : stored.entry;
        else if (read_entry(c, &own, stored.entry) && own == wanted)
            add_contract(c, stored, given);
    }
    if (c->reader.status || c->contracts->count > before)
        return !c->reader.status;
    return (!unknown || c->from->image_count > 1 || read_entry(c, &own, unknown)) &&
           add_contract(c, given, (section){0});
}

static bool apply_given(collector *c, section given) {
    if (is_for_others(c, given.entry))
        return !c->reader.status;
    if (!c->stored || (given.entry && given.declares))
        return add_contract(c, given, (section){0});
    if (given.entry)
        return apply_given_entry(c, given);
    for (size_t first = 0; first < c->stored && !c->reader.status;) {
        section stored = next_section(c, first, c->stored);
        first = stored.end;
        if (!c->from->file || !is_for_others(c, stored.entry))
            add_contract(c, stored, given);
    }
    return !c->reader.status;
}

static void set_wiring_aside(collector *c) {
    size_t kept = c->stored;
    for (size_t i = c->stored; i < c->count; i++)
        if (mdu_begin_line(&c->reader, c->lines[i]) == MDU_KEYWORD_BOARD)
            c->wiring[c->wiring_count++] = c->lines[i];
        else
            c->lines[kept++] = c->lines[i];
    c->count = kept;
}

static bool set_commons_aside(collector *c, size_t first) {
    size_t kept = first, miss = 0;
    for (size_t i = first; i <= c->count; i++) {
        for (; !first && miss < c->miss_count && c->misses[miss]->before <= i; miss++)
            c->misses[miss]->before = kept;
        bool is_taken = i == c->count;
        if (!is_taken && !mdu_commons_offer(&c->commons, &c->reader, &is_taken, c->lines[i]))
            return false;
        if (!is_taken)
            c->lines[kept++] = c->lines[i];
    }
    c->count = kept;
    c->commons.open = NULL;
    return true;
}

static bool collect(collector *c) {
    const mdu_text *file = c->from->file;
    const char *name = c->from->name;
    if (file && !mdu_collect_file(c, mdu_text_span(file), name, false))
        return false;
    for (const mdu_image_file *f = c->reader.image->files; f && !file; f = f->next)
        if (f->source.chars && !mdu_collect_file(c, mdu_text_span(&f->source), f->name, true))
            return false;
    if (!set_commons_aside(c, 0))
        return false;
    c->stored = c->count;
    for (const char *const *given = c->from->given; given && *given; given++)
        if (!mdu_collect_line(c, mdu_span_of(*given), NULL, 0))
            return false;
    set_wiring_aside(c);
    if (!mdu_no_line_is_open(c) || !set_commons_aside(c, c->stored))
        return false;
    if (file && !c->commons.count ? !c->stored : !c->count) {
        if (!file && c->from->image_count > 1 && c->reader.image->files)
            name = c->reader.image->files->name;
        mdu_complain(c->reader.diagnostics, name, 0, "%s",
                     file ? "the file holds no contract"
                          : "there is no contract: put ';@' lines in the source, or give a "
                            "contract file or its lines (--contract, or --entry and the rest); "
                            "'mdu draft' works one out");
        c->reader.status = MDU_ERR_SYNTAX;
        return false;
    }
    size_t first = c->stored;
    do {
        section next = next_section(c, first, c->count);
        if (!apply_given(c, next))
            return false;
        first = next.end;
    } while (first < c->count);
    c->reader.contract = c->contracts->items[0];
    return !c->contracts->count ||
           mdu_find_unused_commons(&c->commons, &c->reader, c->lines, c->count);
}

/* It leaves *result alone for an image that no contract is for. */
static mdu_status build(mdu_contracts **result, const origin *from, size_t which,
                        const mdu_diagnostics *diagnostics) {
    const mdu_image *image = from->images[which];
    mdu_contracts *contracts = calloc(1, sizeof *contracts);
    collector *c = calloc(1, sizeof *c);
    mdu_status status;
    if (contracts && c) {
        contracts->image = image;
        c->from = from;
        c->is_last = which + 1 == from->image_count;
        c->contracts = contracts;
        c->reader = (mdu_reader){.image = image,
                                 .diagnostics = diagnostics,
                                 .arena = &contracts->arena,
                                 .scratch = c->nodes,
                                 .scratch_size = sizeof c->nodes / sizeof *c->nodes};
        mdu_float_mode mode = mdu_save_float_mode();
        status = collect(c) ? MDU_OK : c->reader.status;
        mdu_set_float_mode(&mode);
    } else {
        status = mdu_out_of_memory(diagnostics);
    }
    free(c);
    if (status || !contracts || !contracts->count)
        mdu_contracts_free(contracts);
    else
        *result = contracts;
    return status;
}

mdu_status mdu_contracts_new_for_each(mdu_contracts **contracts, const mdu_image *const *images,
                                      size_t count, const char *path, const char *const *lines,
                                      const mdu_diagnostics *diagnostics) {
    mdu_status status = contracts && images && count ? MDU_OK : MDU_ERR_ARGUMENT;
    for (size_t i = 0; contracts && i < count; i++) {
        contracts[i] = NULL;
        status = images && images[i] ? status : MDU_ERR_ARGUMENT;
    }
    mdu_text text = {0};
    if (status || (path && (status = mdu_read_text(&text, path, diagnostics))))
        return status;
    const origin from = {images, count, path ? &text : NULL, path, lines};
    for (size_t i = 0; !status && i < count; i++)
        status = build(&contracts[i], &from, i, diagnostics);
    for (size_t i = 0; status && i < count; i++) {
        mdu_contracts_free(contracts[i]);
        contracts[i] = NULL;
    }
    free(text.chars);
    return status;
}

mdu_status mdu_contracts_new(mdu_contracts **contracts, const mdu_image *image, const char *path,
                             const char *const *lines, const mdu_diagnostics *diagnostics) {
    return mdu_contracts_new_for_each(contracts, &image, 1, path, lines, diagnostics);
}

mdu_status mdu_contracts_from_memory(mdu_contracts **contracts, const mdu_image *image,
                                     const void *content, size_t size,
                                     const mdu_diagnostics *diagnostics) {
    *contracts = NULL;
    mdu_text text;
    mdu_status status = mdu_decode_text(&text, content, size, diagnostics);
    if (status)
        return status;
    status = build(contracts, &(origin){&image, 1, &text, "contract", NULL}, 0, diagnostics);
    free(text.chars);
    return status;
}

void mdu_contracts_free(mdu_contracts *contracts) {
    if (!contracts)
        return;
    mdu_contracts_free(contracts->others);
    mdu_arena_free(&contracts->arena);
    free(contracts);
}

size_t mdu_contracts_count(const mdu_contracts *contracts) {
    return contracts->count;
}

const mdu_contract *mdu_contracts_get(const mdu_contracts *contracts, size_t which) {
    return contracts->items[which];
}

const mdu_image *mdu_contracts_image(const mdu_contracts *contracts) {
    return contracts->image;
}
