/* The public calls: the user's lines, the entries, and the threads that draft them. */
#include "base/arena.h"
#include "base/os/threads.h"
#include "base/report.h"
#include "verify/contract/read/reader.h"
#include "verify/draft/draft.h"

#include <stdatomic.h>
#include <stdlib.h>

static const mdu_draft_limits limits_for_one = {1U << 22, 1U << 26, 1U << 27};
static const mdu_draft_limits limits_in_a_search = {1U << 18, 1U << 25, 1U << 23};

struct mdu_drafts {
    mdu_arena memory;
    mdu_draft *items;
    size_t count;
};

typedef struct {
    mdu_draft_job job;
    mdu_drafts *drafts;
    const mdu_verify_options *options;
    atomic_size_t next, done;
    atomic_int status;
    mdu_float_mode host_mode;
} work;

typedef struct {
    const mdu_routine *routine;
    const mdu_diagnostics *diagnostics;
} quoter;

/* The lines are no file's, so a complaint quotes the one that it is about. */
static void quote_line(void *context, const char *file, unsigned long line, const char *cause) {
    const quoter *q = context;
    const char *at = q->routine->lines.text;
    if (!file || strcmp(file, "contract") != 0 || !line) {
        mdu_complain(q->diagnostics, file, line, "%s", cause);
        return;
    }
    while (--line)
        at += strcspn(at, "\n") + 1;
    size_t keyword = strcspn(at, " \n");
    const char *rest = at + keyword + strspn(at + keyword, " ");
    mdu_complain(q->diagnostics, NULL, 0, "in '%.*s %.*s': %s", (int)keyword, at,
                 (int)strcspn(rest, "\n"), rest, cause);
}

static bool is_one_line(const char *text, const mdu_diagnostics *diagnostics) {
    bool is_one =
        !strpbrk(text, "\n\r") && !strstr(text, ";@") && (!*text || text[strlen(text) - 1] != '\\');
    if (!is_one)
        mdu_complain(diagnostics, NULL, 0, "'%.60s' must be one line of a contract", text);
    return is_one;
}

static bool may_stand_in_a_draft(const char *line, const mdu_diagnostics *diagnostics) {
    mdu_keyword keyword = mdu_keyword_at(mdu_span_of(line));
    if (keyword == MDU_KEYWORD_CALL || keyword == MDU_KEYWORD_SET || keyword == MDU_KEYWORD_BOARD)
        return is_one_line(line, diagnostics);
    mdu_complain(diagnostics, NULL, 0,
                 "a draft takes 'call', 'set' and the board's lines, not '%.60s'", line);
    return false;
}

/* Reads the user's lines once, so that their faults are told, and notes what they settle. */
static mdu_status read_lines(mdu_draft_job *job, uint16_t *entry, const char *name,
                             const mdu_diagnostics *diagnostics) {
    for (const char *const *line = job->lines; line && *line; line++)
        if (!may_stand_in_a_draft(*line, diagnostics))
            return MDU_ERR_ARGUMENT;
    if (!is_one_line(name, diagnostics))
        return MDU_ERR_ARGUMENT;
    mdu_routine routine = {.job = job, .name = name};
    quoter q = {&routine, diagnostics};
    mdu_status status = mdu_routine_open(&routine, "", &(mdu_diagnostics){quote_line, &q});
    if (!status) {
        const mdu_task *task = &routine.verifier->task;
        const mdu_convention *c = &task->contract->convention;
        *entry = task->contract->entry;
        job->cpu = task->options.board.cpu;
        job->has_chips = task->options.board.units;
        job->has_call = c->line;
        job->may_add_helpers =
            c->style == MDU_STYLE_SCRT && !c->is_elfos && c->call == 4 && c->ret == 5 &&
            c->link == 6 &&
            !(task->contract->set_cells & (mdu_register_cells(4) | mdu_register_cells(5)));
    }
    mdu_routine_close(&routine);
    return status;
}

/* A label that a contract can name as it stands, or else the address. */
static const char *name_of(mdu_drafts *drafts, const mdu_image *image, uint16_t entry) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    char address[8];
    const char *name = address;
    snprintf(address, sizeof address, "0x%04X", entry);
    for (size_t i = image->symbols.count; i--;) {
        const mdu_name *symbol = &image->symbols.items[i];
        if (symbol->value == entry && !symbol->is_constant &&
            !symbol->name[strspn(symbol->name, plain)] && !mdu_is_digit(*symbol->name) &&
            mdu_register_named(mdu_span_of(symbol->name)) < 0)
            name = symbol->name;
    }
    char *copy = mdu_arena_take(&drafts->memory, strlen(name) + 1, NULL);
    return copy ? memcpy(copy, name, strlen(name) + 1) : NULL;
}

static bool list_entries(mdu_drafts *drafts, const mdu_draft_job *job) {
    bool *is_entry = mdu_arena_take(&drafts->memory, MDU_ADDRESSES * sizeof *is_entry, NULL);
    size_t count = 0;
    if (!is_entry || !mdu_find_entries(is_entry, job))
        return false;
    for (uint32_t at = 0; at < MDU_ADDRESSES; at++)
        count += is_entry[at];
    drafts->items = mdu_arena_take(&drafts->memory, count * sizeof *drafts->items, NULL);
    for (uint32_t at = 0; drafts->items && at < MDU_ADDRESSES; at++) {
        if (!is_entry[at])
            continue;
        mdu_draft *draft = &drafts->items[drafts->count++];
        *draft =
            (mdu_draft){.entry = (uint16_t)at, .name = name_of(drafts, job->image, (uint16_t)at)};
        if (!draft->name)
            return false;
    }
    return drafts->items;
}

static bool list_one(mdu_drafts *drafts, uint16_t entry, const char *name) {
    char *copy = mdu_arena_take(&drafts->memory, strlen(name) + 1, NULL);
    drafts->items = copy ? mdu_arena_take(&drafts->memory, sizeof *drafts->items, NULL) : NULL;
    if (drafts->items)
        drafts->items[drafts->count++] =
            (mdu_draft){.entry = entry, .name = memcpy(copy, name, strlen(name) + 1)};
    return drafts->items;
}

static bool tell_progress(work *w) {
    mdu_set_float_mode(&w->host_mode);
    bool goes_on =
        w->options->progress(w->options->context, atomic_load(&w->done), w->drafts->count);
    mdu_set_default_float_mode();
    return goes_on;
}

static void draft_some(work *w, bool is_caller) {
    mdu_formulas *formulas = mdu_formulas_new();
    uint64_t due = 0;
    if (!formulas)
        atomic_store(&w->status, MDU_ERR_MEMORY);
    for (size_t i;
         !atomic_load(&w->status) && (i = atomic_fetch_add(&w->next, 1)) < w->drafts->count;) {
        mdu_status status = mdu_draft_routine(&w->drafts->items[i], &w->job, formulas);
        atomic_fetch_add(&w->done, 1);
        if (!status && is_caller && mdu_progress_is_due(w->options, &due) && !tell_progress(w))
            status = MDU_ERR_LIMIT;
        if (status)
            atomic_store(&w->status, status);
    }
    mdu_formulas_free(formulas);
}

static void *help(void *context) {
    mdu_set_default_float_mode();
    draft_some(context, false);
    return NULL;
}

static mdu_status draft_all(work *w) {
    mdu_thread threads[MDU_MAX_THREADS];
    unsigned wanted = w->options->threads ? w->options->threads : mdu_count_cores(), started = 0;
    while (started + 1 < wanted && started < MDU_MAX_THREADS && started + 1 < w->drafts->count &&
           mdu_thread_start(&threads[started], help, w))
        started++;
    draft_some(w, true);
    while (started)
        mdu_thread_join(&threads[--started]);
    mdu_drafts *drafts = w->drafts;
    size_t kept = 0;
    for (size_t i = 0; i < drafts->count; i++)
        if (drafts->items[i].contract)
            drafts->items[kept++] = drafts->items[i];
    drafts->count = kept;
    return (mdu_status)atomic_load(&w->status);
}

static mdu_status make_drafts(work *w, const char *entry, const mdu_diagnostics *diagnostics) {
    mdu_draft_job *job = &w->job;
    uint32_t first = mdu_image_next_byte(job->image, 0);
    char any[8];
    uint16_t address;
    if (first == MDU_ADDRESSES) {
        mdu_complain(diagnostics, NULL, 0, "the program has no bytes");
        return MDU_ERR_ARGUMENT;
    }
    snprintf(any, sizeof any, "0x%04X", (uint16_t)first);
    mdu_status status = read_lines(job, &address, entry ? entry : any, diagnostics);
    if (status && status != MDU_ERR_MEMORY)
        return status;
    bool able = !status && (!job->may_add_helpers || mdu_find_helpers(job)) &&
                (entry ? list_one(w->drafts, address, entry) : list_entries(w->drafts, job));
    status = able ? draft_all(w) : MDU_ERR_MEMORY;
    return status == MDU_ERR_MEMORY ? mdu_out_of_memory(diagnostics) : status;
}

mdu_status mdu_drafts_new(mdu_drafts **drafts, const mdu_image *image, const char *entry,
                          const char *const *lines, const mdu_verify_options *options,
                          const mdu_diagnostics *diagnostics) {
    static const mdu_verify_options usual;
    if (drafts)
        *drafts = NULL;
    if (!drafts || !image)
        return MDU_ERR_ARGUMENT;
    work w = {.job = {.image = image,
                      .lines = lines,
                      .is_search = !entry,
                      .limits = entry ? limits_for_one : limits_in_a_search},
              .drafts = calloc(1, sizeof **drafts),
              .options = options ? options : &usual};
    if (!w.drafts)
        return mdu_out_of_memory(diagnostics);
    w.host_mode = mdu_save_float_mode();
    mdu_status status = make_drafts(&w, entry, diagnostics);
    mdu_set_float_mode(&w.host_mode);
    if (status)
        mdu_drafts_free(w.drafts);
    else
        *drafts = w.drafts;
    return status;
}

void mdu_drafts_free(mdu_drafts *drafts) {
    if (!drafts)
        return;
    for (size_t i = 0; i < drafts->count; i++)
        free((void *)(uintptr_t)drafts->items[i].contract); // NOLINT(performance-no-int-to-ptr)
    mdu_arena_free(&drafts->memory);
    free(drafts);
}

const mdu_draft *mdu_drafts_get(const mdu_drafts *drafts, size_t which) {
    return drafts && which < drafts->count ? &drafts->items[which] : NULL;
}
