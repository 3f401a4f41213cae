#include "cli/verify/entries.h"

#include "base/decode.h"
#include "base/entry_names.h"
#include "base/os/files.h"
#include "cli/text.h"

#include <mdu/asm.h>

#include <stdlib.h>

/* Each routine is checked once, so it is left out if an earlier program has it. */
static bool require(mdu_image *image, const verify_programs *programs, mdu_span name) {
    char text[256];
    int64_t value;
    snprintf(text, sizeof text, "%.*s", (int)mdu_span_length(name), name.at);
    for (const verify_request *earlier = programs->first; earlier < programs->own; earlier++)
        if (mdu_image_symbol(earlier->program.image, &value, text))
            return true;
    return cli_require(image, name);
}

/* A pipe can be read only once, and that is left to the reader of contracts. */
static bool require_from_file(mdu_image *image, const verify_programs *programs, const char *path) {
    mdu_file_id id;
    mdu_text text;
    if (!path || !strcmp(cli_input_path(path), MDU_STDIN_PATH) || !mdu_identify_file(&id, path))
        return true;
    if (mdu_read_text(&text, path, &cli_diagnostics) != MDU_OK)
        return false;
    bool able = true;
    mdu_lines lines = {.rest = mdu_text_span(&text)};
    for (mdu_span name; able && mdu_next_entry_name(&lines, &name, false);)
        able = require(image, programs, name);
    free(text.chars);
    return able;
}

static bool require_named(mdu_image *image, const verify_programs *programs,
                          const char *file_option, const char *entry_option) {
    const cli_args *args = programs->own->args;
    bool able = require_from_file(image, programs, cli_value(args, file_option));
    const char *entry;
    for (size_t cursor = 0; able && (entry = cli_next_value(args, &cursor, entry_option));)
        able = require(image, programs, mdu_name_of_entry(mdu_span_of(entry)));
    return able;
}

/* A routine that no program has goes to the first folder that can link it, or else to the last. */
bool verify_require_entries(mdu_image *image, const void *context) {
    const verify_programs *programs = context;
    const cli_args *args = programs->own->args;
    if (!cli_is_asm02(args))
        return true;
    if (!cli_flag(args, "--contract"))
        mdu_image_require(image, NULL);
    bool is_last = programs->own + 1 == programs->first + args->operand_count;
    if (!is_last && !mdu_is_folder(programs->own->name))
        return true;
    const char *other = cli_value(args, "--against");
    return require_named(image, programs, "--contract", "--entry") &&
           (!other || strcmp(other, programs->own->name) != 0 ||
            require_named(image, &(verify_programs){programs->own, programs->own},
                          "--against-contract", "--against-entry"));
}

bool verify_require_other_entries(mdu_image *image, const void *context) {
    const verify_request *request = context;
    const verify_programs alone = {request, request};
    if (!cli_is_asm02(request->args))
        return true;
    mdu_image_require(image, NULL);
    return require_named(image, &alone, "--against-contract", "--against-entry") &&
           (cli_flag(request->args, "--against-entry") ||
            require_named(image, &alone, "--contract", "--entry"));
}
