#include "cli/output.h"

#include "cli/text.h"

#include <errno.h>
#include <string.h>

/* Every option, of any command, whose value is a file to write. */
static const char *const output_options[] = {"-o", "--listing", "--write-symbols", "--vcd", NULL};

static const char *output_path(const char *name) {
    return strcmp(name, "-") != 0 ? name : MDU_STDOUT_PATH;
}

bool cli_may_read(const cli_args *args, const char *path) {
    if (!mdu_path_exists(path))
        return true;
    const char *writer = mdu_same_output(path, MDU_STDOUT_PATH) ? "standard output" : NULL;
    for (const char *const *option = output_options; *option; option++) {
        const char *name = cli_value(args, *option);
        if (name && !args->replaces_input && mdu_same_output(path, output_path(name)))
            writer = *option;
    }
    if (writer)
        cli_error_at(path, 0, "%s would overwrite the source; name another output", writer);
    return !writer;
}

bool cli_replaces(const cli_args *args, const char *path) {
    const char *name = cli_value(args, "-o");
    mdu_output trial;
    if (!name || !strcmp(name, "-") || !mdu_same_output(path, name) ||
        mdu_same_output(path, MDU_STDOUT_PATH) || !mdu_output_open(&trial, name))
        return false;
    bool is_replaced = trial.temporary != NULL;
    mdu_output_discard(&trial);
    return is_replaced;
}

bool cli_outputs_differ(const cli_args *args) {
    for (const char *const *option = output_options; *option; option++) {
        const char *name = cli_value(args, *option);
        for (const char *const *earlier = output_options; name && earlier < option; earlier++) {
            const char *other = cli_value(args, *earlier);
            if (other && ((!strcmp(name, "-") && !strcmp(other, "-")) ||
                          mdu_same_output(output_path(name), output_path(other)))) {
                cli_error("%s and %s name the same file", *earlier, *option);
                return false;
            }
        }
    }
    return true;
}

static bool fail(const cli_output *output) {
    cli_error_at(output->name, 0, "cannot write: %s", strerror(errno ? errno : EIO));
    return false;
}

bool cli_output_open(cli_output *output, const char *path) {
    *output = (cli_output){.stream = stdout, .name = path};
    if (!strcmp(path, "-"))
        return true;
    bool opened = mdu_output_open(&output->file, path);
    output->stream = output->file.stream;
    return opened || fail(output);
}

bool cli_output_commit(cli_output *output) {
    if (output->stream == stdout) {
        mdu_output_discard(&output->file);
        return cli_flush(stdout);
    }
    output->stream = NULL;
    return mdu_output_commit(&output->file) || fail(output);
}

void cli_output_discard(cli_output *output) {
    output->stream = NULL;
    mdu_output_discard(&output->file);
}

bool cli_flush(FILE *stream) {
    if (!fflush(stream) && !ferror(stream))
        return true;
    int cause = errno ? errno : EIO;
    clearerr(stream);
    if (cause != EPIPE)
        cli_error("cannot write to standard %s: %s", stream == stdout ? "output" : "error",
                  strerror(cause));
    clearerr(stream);
    return false;
}
