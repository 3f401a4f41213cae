#include "cli/output.h"

#include "cli/text.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The outputs whose temporary files a fatal signal must remove. */
static cli_output *volatile unfinished;

static void remove_unfinished(int number) {
    for (const cli_output *output = unfinished; output; output = output->next)
        unlink(output->temporary);
    signal(number, SIG_DFL);
    raise(number);
}

static void watch(cli_output *output) {
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    output->next = unfinished;
    unfinished = output;
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        if (signal(fatal[i], remove_unfinished) == SIG_IGN)
            signal(fatal[i], SIG_IGN);
}

static void release(cli_output *output) {
    for (cli_output *volatile *link = &unfinished; *link; link = &(*link)->next) {
        if (*link == output) {
            *link = output->next;
            break;
        }
    }
    free(output->temporary);
    free(output->target);
    *output = (cli_output){.name = output->name};
}

static bool fail(cli_output *output) {
    cli_error_at(output->name, 0, "cannot write: %s", strerror(errno ? errno : EIO));
    cli_output_discard(output);
    return false;
}

static bool open_beside(cli_output *output, mode_t mode) {
    size_t size = strlen(output->target) + sizeof ".XXXXXX";
    char *temporary = malloc(size);
    if (!temporary)
        return false;
    snprintf(temporary, size, "%s.XXXXXX", output->target);
    int descriptor = mkstemp(temporary);
    if (descriptor < 0) {
        free(temporary);
        return false;
    }
    output->temporary = temporary;
    watch(output);
    (void)fchmod(descriptor, mode); /* some file systems have no modes */
    output->stream = fdopen(descriptor, "wb");
    if (!output->stream)
        close(descriptor);
    return output->stream != NULL;
}

bool cli_output_open(cli_output *output, const char *path) {
    *output = (cli_output){.name = path};
    if (!strcmp(path, "-")) {
        output->stream = stdout;
        return true;
    }
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        output->stream = fopen(path, "wb");
        return output->stream || fail(output);
    }
    mode_t mask = umask(0);
    umask(mask);
    output->target = exists ? realpath(path, NULL) : strdup(path);
    if (!output->target || !open_beside(output, exists ? old.st_mode & 0777 : 0666 & ~mask))
        return fail(output);
    return true;
}

bool cli_output_commit(cli_output *output) {
    FILE *stream = output->stream;
    if (stream == stdout)
        return cli_flush_stdout();
    if (fflush(stream) || ferror(stream) || (output->temporary && fsync(fileno(stream))))
        return fail(output);
    output->stream = NULL;
    if (fclose(stream) || (output->temporary && rename(output->temporary, output->target)))
        return fail(output);
    release(output);
    return true;
}

void cli_output_discard(cli_output *output) {
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    release(output);
}

bool cli_flush_stdout(void) {
    if (!fflush(stdout) && !ferror(stdout))
        return true;
    int cause = errno ? errno : EIO;
    clearerr(stdout);
    if (cause != EPIPE)
        cli_error("cannot write to standard output: %s", strerror(cause));
    clearerr(stdout);
    return false;
}
