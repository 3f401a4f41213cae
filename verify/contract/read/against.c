/* Gives each contract another routine as its reference: how to call that, and which names agree. */
#include "verify/contract/read/against.h"

#include "base/float_mode.h"
#include "base/lines.h"
#include "base/report.h"
#include "emu/image/image.h"
#include "verify/contract/read/contracts.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    mdu_reader reader;
    mdu_contracts *contracts;
    const char *path;
    const mdu_source_line *entry; /* NULL unless it is given */
    const mdu_source_line *lines[MDU_MAX_CONTRACT_LINES];
    mdu_node nodes[MDU_MAX_LINE_LENGTH + 1];
} pairer;

static const mdu_source_line *entry_line(mdu_reader *reader, const char *address) {
    size_t size = sizeof "entry " + strlen(address);
    mdu_source_line *line = mdu_reader_allocate(reader, sizeof *line);
    char *text = line ? mdu_reader_allocate(reader, size) : NULL;
    if (!text)
        return NULL;
    snprintf(text, size, "entry %s", address);
    line->text = text;
    return line;
}

/* The address in the other program that an `entry` line stands for, or -1. It complains of nothing.
 */
static int32_t address_there(const pairer *p, const mdu_source_line *line) {
    mdu_reader quiet = p->reader;
    uint16_t entry;
    quiet.diagnostics = NULL;
    quiet.fallback = NULL;
    mdu_begin_line(&quiet, line);
    return mdu_read_entry(&quiet, &entry) && mdu_at_end(&quiet) ? entry : -1;
}

/* The first of the other program's contracts with that entry, or else with their only one. */
static const mdu_contract *pick(const mdu_contracts *others, int32_t entry) {
    bool has_one_entry = true;
    for (size_t i = 0; i < others->count; i++) {
        if (others->items[i]->entry == entry)
            return others->items[i];
        has_one_entry &= others->items[i]->entry == others->items[0]->entry;
    }
    return has_one_entry ? others->items[0] : NULL;
}

/* A file without an `entry` line takes the one that is given. */
static bool read_others(pairer *p, const mdu_source_line *entry, bool quietly) {
    mdu_contracts **others = &p->contracts->others;
    const char *const lines[] = {entry->text, NULL};
    mdu_status status =
        *others ? MDU_OK : mdu_contracts_new(others, p->reader.image, p->path, NULL, NULL);
    if (status && !quietly)
        status = mdu_contracts_new(others, p->reader.image, p->path, lines, p->reader.diagnostics);
    else if (status == MDU_ERR_MEMORY)
        mdu_out_of_memory(p->reader.diagnostics);
    else
        return !status;
    p->reader.status = status;
    return !status;
}

/* The contract whose lines say how to call the other routine, and the entry. NULL after a
 * complaint. */
static const mdu_contract *find_model(pairer *p, const mdu_contract *ours,
                                      const mdu_source_line **entry) {
    *entry = p->entry ? p->entry : ours->line;
    int32_t address = address_there(p, *entry);
    if (!p->path && (p->entry || address >= 0 || !p->reader.image->symbols.count))
        return ours;
    const mdu_contract *model =
        read_others(p, *entry, !p->path) ? pick(p->contracts->others, address) : NULL;
    p->reader.line = ours->line;
    if (!model && !p->reader.status)
        mdu_refuse(&p->reader,
                   "the other %s has no '%.60s': say where its routine is (--against-entry)",
                   p->path ? "contract file" : "program",
                   p->entry ? p->entry->text + sizeof "entry" : ours->name);
    if (model && !p->entry)
        *entry = model->line;
    return model;
}

static bool says_how_to_call(mdu_keyword keyword) {
    return keyword != MDU_KEYWORD_ENTRY && keyword != MDU_KEYWORD_EXPECT &&
           keyword != MDU_KEYWORD_MEASURE && keyword != MDU_KEYWORD_WHERE &&
           keyword != MDU_KEYWORD_KNOWN && keyword != MDU_KEYWORD_KEEPS;
}

static bool read_the_call(pairer *p, mdu_pairing *against, const mdu_contract *model,
                          const mdu_source_line *entry) {
    mdu_contract *its = p->reader.contract = &against->contract;
    size_t count = 0;
    if (p->entry && address_there(p, entry) < 0)
        p->reader.fallback = NULL; /* so that it is not taken from our program */
    p->lines[count++] = entry;
    for (size_t i = 0; i < model->line_count; i++)
        if (says_how_to_call(mdu_keyword_at(mdu_span_of(model->lines[i]->text))))
            p->lines[count++] = model->lines[i];
    if (!mdu_read_contract(&p->reader, p->lines, count))
        return false;
    against->room = its->writes;
    its->wheres = its->keeps = its->writes = NULL;
    its->writes_line = NULL;
    its->reads_cycles = false;
    its->slips = NULL;
    return true;
}

static bool stands_for_the_same(const mdu_variable *a, const mdu_variable *b) {
    return !mdu_format_is_real(a->format) || !mdu_format_is_real(b->format) ||
           !memcmp(&a->format, &b->format, sizeof a->format);
}

static bool pair_inputs(mdu_reader *reader, mdu_pairing *against, const mdu_contract *ours) {
    for (unsigned n = 0; n < against->contract.input_count; n++) {
        const mdu_variable *its = &against->contract.variables[n];
        int own = mdu_variable_named(ours, mdu_span_of(its->name));
        reader->line = its->line;
        if (own < 0 || (unsigned)own >= ours->input_count)
            return mdu_refuse(reader, "'%.60s' has no input '%.60s' to give the other routine",
                              ours->name, its->name);
        const mdu_variable *v = &ours->variables[own];
        if (mdu_wide_compare(v->low, its->low) < 0 || mdu_wide_compare(v->high, its->high) > 0 ||
            !stands_for_the_same(v, its))
            return mdu_refuse(reader,
                              "the other routine's '%.60s' does not take every value that '%.60s' "
                              "gives it: declare both with the same type and range",
                              its->name, ours->name);
        against->our_input[n] = (uint8_t)own;
    }
    return true;
}

static bool pair_outputs(mdu_reader *reader, mdu_pairing *against, const mdu_contract *ours) {
    mdu_contract *its = &against->contract;
    for (unsigned n = ours->input_count; n < mdu_cycles_variable(ours); n++) {
        const mdu_variable *v = &ours->variables[n];
        int other = mdu_variable_named(its, mdu_span_of(v->name));
        if (other < (int)its->input_count)
            continue;
        reader->line = its->variables[other].line;
        if ((v->format.kind == MDU_AS_TEXT) != (its->variables[other].format.kind == MDU_AS_TEXT))
            return mdu_refuse(reader, "'%.60s' is text for only one of the routines", v->name);
        against->compared |= (uint64_t)1 << n;
        against->its_output[n] = (uint8_t)other;
    }
    reader->line = ours->line;
    return against->compared ||
           mdu_refuse(reader, "the two routines have no 'out' of the same name, so nothing would "
                              "be compared");
}

/* An output that only we have is worth a word if nothing checks it, or it may be misnamed. */
static bool note_unpaired(mdu_reader *reader, mdu_pairing *against, const mdu_contract *ours) {
    bool has_spare =
        against->contract.output_count > (unsigned)__builtin_popcountll(against->compared);
    for (unsigned n = ours->input_count; n < mdu_cycles_variable(ours); n++)
        if (!(against->compared >> n & 1) && *ours->variables[n].name != '_' &&
            (has_spare || !(ours->used_names >> n & 1)) &&
            !mdu_add_slip(reader, ours->variables[n].line,
                          "is not compared, since the other routine has no 'out' of that name: "
                          "name both alike, or begin this one's name with '_'"))
            return false;
    return true;
}

static bool pair(pairer *p, mdu_pairing *against, const mdu_contract *ours) {
    const mdu_source_line *entry;
    const mdu_contract *model = find_model(p, ours, &entry);
    if (!model || !read_the_call(p, against, model, entry) ||
        !pair_inputs(&p->reader, against, ours) || !pair_outputs(&p->reader, against, ours) ||
        !note_unpaired(&p->reader, against, ours))
        return false;
    /* Our limit may be a bound that only the faster routine meets. */
    if (model == ours && ours->limit < MDU_DEFAULT_LIMIT)
        against->contract.limit = MDU_DEFAULT_LIMIT;
    against->image = p->reader.image;
    return true;
}

mdu_status mdu_contracts_against(mdu_contracts *contracts, const mdu_image *image,
                                 const char *entry, const char *path,
                                 const mdu_diagnostics *diagnostics) {
    if (!contracts || !image || contracts->pairings)
        return MDU_ERR_ARGUMENT;
    pairer *p = calloc(1, sizeof *p);
    if (!p)
        return mdu_out_of_memory(diagnostics);
    p->reader = (mdu_reader){.image = image,
                             .fallback = contracts->image,
                             .diagnostics = diagnostics,
                             .arena = &contracts->arena,
                             .scratch = p->nodes,
                             .scratch_size = sizeof p->nodes / sizeof *p->nodes};
    p->contracts = contracts;
    p->path = path;
    mdu_float_mode mode = mdu_save_float_mode();
    mdu_pairing *pairings = mdu_reader_allocate(&p->reader, contracts->count * sizeof *pairings);
    bool done = pairings && (!entry || (p->entry = entry_line(&p->reader, entry)));
    for (size_t i = 0; done && i < contracts->count; i++)
        done = pair(p, &pairings[i], contracts->items[i]);
    mdu_set_float_mode(&mode);
    contracts->pairings = done ? pairings : NULL;
    if (!done) {
        mdu_contracts_free(contracts->others);
        contracts->others = NULL;
    }
    mdu_status status = p->reader.status;
    free(p);
    return status;
}

const mdu_pairing *mdu_contracts_pairing(const mdu_contracts *contracts, size_t which) {
    return contracts->pairings ? &contracts->pairings[which] : NULL;
}
