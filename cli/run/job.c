#include "cli/run/job.h"

#include "cli/board_options.h"
#include "cli/number.h"
#include "cli/text.h"

#include <stdlib.h>
#include <string.h>

/* A trace or a waveform of a runaway program must not fill the disk. */
enum {
    DEFAULT_LIMIT = 100000000,
    TRACE_LIMIT = 1000000,
    VCD_LIMIT = 100000
};

/* An option's value in two halves. `left` is allocated. */
typedef struct {
    const char *option;
    char *left;
    const char *right;
} pair;

static bool read_range(run_range *range, const run_job *job, const pair *value) {
    uint64_t count = 0;
    if (!cli_address(&range->address, job->program.image, value->option, value->left) ||
        !cli_number(&count, value->option, value->right, 1, 0x10000))
        return false;
    range->count = (size_t)count;
    if (range->address + count <= 0x10000)
        return true;
    cli_error("%s: %zu bytes from 0x%04X pass the end of the 64 KiB", value->option, range->count,
              range->address);
    return false;
}

/* Finds the digits, behind an optional 0x, and how many bytes they make. */
static bool read_hex(const char **digits, size_t *count, const pair *value) {
    const char *text = value->right;
    *digits = text[0] == '0' && (text[1] == 'x' || text[1] == 'X') ? text + 2 : text;
    const char *rest = *digits;
    for (*count = 0; run_next_hex_byte(&rest) >= 0;)
        ++*count;
    if (*count && !*rest)
        return true;
    cli_error("%s: '%.60s' is not pairs of hex digits, such as 0A1F", value->option, text);
    return false;
}

static bool add_dump(run_job *job, const pair *value) {
    return read_range(&job->dumps[job->dump_count++], job, value);
}

static bool add_rom(run_job *job, const pair *value) {
    run_range range;
    return read_range(&range, job, value) &&
           mdu_board_protect(job->board, range.address, range.count) == MDU_OK;
}

static bool add_poke(run_job *job, const pair *value) {
    uint16_t address;
    const char *digits;
    size_t count;
    if (!cli_address(&address, job->program.image, value->option, value->left) ||
        !read_hex(&digits, &count, value))
        return false;
    if (address + count > 0x10000) {
        cli_error("--poke: %zu bytes from 0x%04X pass the end of the 64 KiB", count, address);
        return false;
    }
    /* As an image, so that the board refuses bytes that would be lost under a mapped MDU. */
    mdu_image *bytes = mdu_image_new();
    if (!bytes) {
        cli_error("out of memory");
        return false;
    }
    while (count--) {
        uint8_t byte = (uint8_t)run_next_hex_byte(&digits);
        mdu_image_put(bytes, address++, &byte, 1);
    }
    mdu_status status = mdu_board_load(job->board, bytes, &cli_diagnostics);
    mdu_image_free(bytes);
    return status == MDU_OK;
}

static bool add_input(run_job *job, const pair *value) {
    const mdu_board_config *config = &job->config;
    uint64_t port = 0;
    size_t count;
    if (!cli_number(&port, value->option, value->left, 1, RUN_PORTS - 1))
        return false;
    if (port >= 4 && config->units && !config->mapped && !config->grouped) {
        cli_error("--input: port %u is the MDU's", (unsigned)port);
        return false;
    }
    if (job->ports[port].input) {
        cli_error("--input: port %u is given twice; join its bytes", (unsigned)port);
        return false;
    }
    return read_hex(&job->ports[port].input, &count, value);
}

/* Splits each value of a repeated option, and applies it. */
static bool for_each(run_job *job, const cli_args *args, const char *option, const char *form,
                     bool (*apply)(run_job *, const pair *)) {
    char separator = form[strcspn(form, "=:")];
    size_t cursor = 0;
    for (const char *text; (text = cli_next_value(args, &cursor, option));) {
        const char *middle = strchr(text, separator);
        if (!middle) {
            cli_error("%s: '%.60s' is not %s", option, text, form);
            return false;
        }
        pair value = {option, strndup(text, (size_t)(middle - text)), middle + 1};
        if (!value.left)
            cli_error("out of memory");
        bool applied = value.left && apply(job, &value);
        free(value.left);
        if (!applied)
            return false;
    }
    return true;
}

static bool drive_flags(run_job *job, const cli_args *args) {
    size_t cursor = 0;
    for (const char *text; (text = cli_next_value(args, &cursor, "--ef"));) {
        uint64_t line = 0;
        if (!cli_number(&line, "--ef", text, 1, 4))
            return false;
        if (line == job->config.overflow_ef) {
            cli_error("--ef: the overflow pin drives EF%u", (unsigned)line);
            return false;
        }
        mdu_cpu_drive(mdu_board_cpu(job->board), (mdu_cpu_pin)(MDU_CPU_EF1 + line - 1), true);
    }
    return true;
}

/* Reset starts at 0, unless a file names a start or nothing is loaded there. */
static bool set_start(run_job *job, const cli_args *args) {
    const mdu_image *image = job->program.image;
    bool loaded = mdu_image_byte(image, 0) >= 0 || mdu_board_peek(job->board, 0);
    uint16_t start = loaded && mdu_image_start(image) < 0 ? 0 : job->program.start;
    const char *given = cli_value(args, "--start");
    if (given && !cli_address(&start, image, "--start", given))
        return false;
    mdu_cpu_set(mdu_board_cpu(job->board), MDU_CPU_R0, start);
    return true;
}

static bool set_up(run_job *job, const cli_args *args) {
    job->limit = cli_flag(args, "--vcd")     ? VCD_LIMIT
                 : cli_flag(args, "--trace") ? TRACE_LIMIT
                                             : DEFAULT_LIMIT;
    if (!cli_number_option(&job->limit, args, "--limit", 1, INT64_MAX) ||
        !cli_program_load(&job->program, args) ||
        !cli_board_config(&job->config, args, &job->program) ||
        mdu_board_new(&job->board, &job->config, &cli_diagnostics) < 0 ||
        mdu_board_load(job->board, job->program.image, &cli_diagnostics) < 0)
        return false;
    run_ports_attach(job->ports, job->board);
    return for_each(job, args, "--poke", "ADDR=HEXBYTES", add_poke) &&
           for_each(job, args, "--dump", "ADDR:COUNT", add_dump) &&
           for_each(job, args, "--rom", "ADDR:COUNT", add_rom) &&
           for_each(job, args, "--input", "PORT=HEXBYTES", add_input) && drive_flags(job, args) &&
           set_start(job, args);
}

run_job *run_job_new(const cli_args *args) {
    run_job *job = calloc(1, sizeof *job);
    if (job)
        job->dumps = calloc(args->given_count + 1, sizeof *job->dumps);
    if (!job || !job->dumps)
        cli_error("out of memory");
    else if (set_up(job, args))
        return job;
    run_job_free(job);
    return NULL;
}

void run_job_free(run_job *job) {
    if (!job)
        return;
    mdu_board_free(job->board);
    cli_program_free(&job->program);
    free(job->dumps);
    free(job);
}
