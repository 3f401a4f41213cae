/* Finds included files. Each is read from disk once, and its text stays with the image. */
#include "base/file.h"
#include "emu/asm/text/text.h"

enum {
    MAX_PATH = 4096,
    MAX_SEARCHES = 10000,
    NOT_FOUND = -1
};

/* False if the path is too long. Old sources part folders with a backslash. */
static bool join(char path[MAX_PATH], mdu_span folder, mdu_span name) {
    size_t length = mdu_is_absolute(name.at, mdu_span_length(name)) ? 0 : mdu_span_length(folder);
    if (length + mdu_span_length(name) + 2 > MAX_PATH)
        return false;
    memcpy(path, folder.at, length);
    path[length] = '\0';
    if (*mdu_last_name(path))
        path[length++] = '/';
    for (; name.at < name.end; name.at++)
        path[length++] = (char)(*name.at == '\\' ? '/' : *name.at);
    path[length] = '\0';
    return true;
}

static int64_t add_file(mdu_asm_text *source, const char *path, mdu_file_id id) {
    mdu_asm_include found = {.id = id};
    for (size_t i = 0; i < source->included_count; i++)
        if (mdu_same_file(source->included[i].id, id))
            return (int64_t)i;
    if (source->included_count == MDU_ASM_MAX_INCLUDES) {
        mdu_asm_over_limit(source, "more than the limit of 1,000 included files");
        return NOT_FOUND;
    }
    if (!mdu_image_may_open(source->request.settings, path)) {
        source->status = MDU_ERR_IO;
        return NOT_FOUND;
    }
    mdu_image_file *file = mdu_image_add_file(source->image, path);
    if (!file) {
        mdu_asm_out_of_memory(source);
        return NOT_FOUND;
    }
    file->included = true;
    source->status = mdu_read_text(&file->source, path, source->request.diagnostics);
    if (source->status == MDU_OK)
        source->status =
            mdu_check_lines(mdu_text_span(&file->source), path, source->request.diagnostics);
    source->included_bytes += file->source.length;
    if (source->included_bytes > MDU_MAX_FILE_SIZE)
        mdu_asm_over_limit(source, "the included files together pass the limit of 16 MiB");
    found.file = file;
    source->included[source->included_count] = found;
    return (int64_t)source->included_count++;
}

static mdu_span folder_of(const char *file) {
    return (mdu_span){file, !strcmp(file, MDU_STDIN_PATH) ? file : mdu_last_name(file)};
}

static int64_t search_in(mdu_asm_text *source, mdu_span folder, mdu_span name) {
    mdu_file_id id;
    char path[MAX_PATH];
    return source->status == MDU_OK && join(path, folder, name) && mdu_identify_file(&id, path)
               ? add_file(source, path, id)
               : NOT_FOUND;
}

/* Asm/02 looks first in the working folder, which for a library would have been its own. */
static int64_t search(mdu_asm_text *source, mdu_span name) {
    bool is_asm02 = source->request.settings->dialect == MDU_DIALECT_ASM02;
    mdu_span beside = folder_of(mdu_asm_top(source)->file), working = mdu_span_of(""),
             own = folder_of(source->frames[0].file);
    int64_t index = search_in(source,
                              !is_asm02            ? beside
                              : source->in_library ? own
                                                   : working,
                              name);
    const char *const *dir = source->request.options->include_dirs;
    for (; index == NOT_FOUND && dir && *dir; dir++)
        index = search_in(source, mdu_span_of(*dir), name);
    const mdu_span others[] = {own, beside, working};
    for (size_t i = 0; index == NOT_FOUND && is_asm02 && i < sizeof others / sizeof *others; i++)
        index = search_in(source, others[i], name);
    return index;
}

static int64_t find(mdu_asm_text *source, mdu_span name) {
    char beside[MAX_PATH];
    if (!join(beside, folder_of(mdu_asm_top(source)->file), name))
        return NOT_FOUND;
    const mdu_name *known = mdu_names_find(&source->includes, mdu_span_of(beside));
    if (known)
        return known->value;
    if (source->includes.count == MAX_SEARCHES) {
        mdu_asm_over_limit(source, "more than the limit of 10,000 names of included files");
        return NOT_FOUND;
    }
    int64_t index = search(source, name);
    if (!mdu_names_add(&source->includes, mdu_span_of(beside), index))
        mdu_asm_out_of_memory(source);
    return index;
}

/* A condition may end a circle, so only the limit shows that none does. */
static bool check_for_circle(mdu_asm_text *source, const mdu_image_file *file) {
    for (unsigned i = 0; source->depth == MDU_ASM_MAX_DEPTH && i <= source->depth; i++) {
        if (source->frames[i].file == file->name && !source->frames[i].scope) {
            char cause[400];
            snprintf(cause, sizeof cause,
                     "the includes form a circle: '%.200s' includes itself, and nests deeper than "
                     "the limit of 64",
                     file->name);
            return mdu_asm_over_limit(source, cause);
        }
    }
    return true;
}

static bool may_seek(mdu_asm_text *source, mdu_span name) {
    if (!source->request.may_include)
        return mdu_asm_error(source, "source that is loaded from memory cannot include files");
    return (!mdu_span_empty(name) && !memchr(name.at, '\0', mdu_span_length(name))) ||
           mdu_asm_expected(source, "a file's name", name);
}

mdu_image_file *mdu_asm_open_include(mdu_asm_text *source, mdu_asm_frame *frame, mdu_span name) {
    if (!may_seek(source, name))
        return NULL;
    int64_t index = find(source, name);
    if (index == NOT_FOUND || source->status != MDU_OK) {
        mdu_asm_error(source, "cannot find the file '%.*s' beside this one; -I names more folders",
                      MDU_QUOTE(name));
        return NULL;
    }
    mdu_asm_include *include = &source->included[index];
    *frame = (mdu_asm_frame){.file = include->file->name,
                             .lines.rest = mdu_text_span(&include->file->source),
                             .counted = include->pass == source->pass};
    include->pass = source->pass;
    return check_for_circle(source, include->file) ? include->file : NULL;
}
