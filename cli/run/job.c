#include "cli/run/job.h"

#include "base/chars.h"
#include "cli/board_options.h"
#include "cli/number.h"
#include "cli/run/trace.h"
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

/* A number, a negative one, or a symbol. */
static bool read_setting(uint16_t *value, const run_job *job, mdu_span text, unsigned bits) {
    char copy[256];
    bool negative = mdu_take(&text, '-');
    snprintf(copy, sizeof copy, "%.*s", (int)mdu_span_length(text), text.at);
    if (!cli_address(value, job->program.image, "--set", copy))
        return false;
    if (*value > (negative ? 1U << bits >> 1 : (1U << bits) - 1))
        return !cli_error("--set: %s%.60s does not fit %u bit%s", negative ? "-" : "", copy, bits,
                          bits == 1 ? "" : "s");
    *value = (uint16_t)((negative ? 0U - *value : *value) & ((1U << bits) - 1));
    return true;
}

static bool set_register(run_job *job, const pair *value) {
    static const struct {
        const char *name;
        mdu_cpu_reg reg;
        unsigned bits;
    } small[] = {{"D", MDU_CPU_D, 8}, {"DF", MDU_CPU_DF, 1}, {"Q", MDU_CPU_Q, 1},
                 {"X", MDU_CPU_X, 4}, {"P", MDU_CPU_P, 4},   {"IE", MDU_CPU_IE, 1},
                 {"T", MDU_CPU_T, 8}};
    mdu_cpu *cpu = mdu_board_cpu(job->board);
    mdu_span name = mdu_trimmed(mdu_span_of(value->left));
    bool is_half =
        mdu_span_length(name) > 2 && name.end[-2] == '.' && mdu_is_one_of(name.end[-1], "01");
    int n = mdu_register_named((mdu_span){name.at, name.end - (is_half ? 2 : 0)});
    unsigned bits = n < 0 ? 0 : is_half ? 8 : 16, shift = is_half && name.end[-1] == '1' ? 8 : 0;
    mdu_cpu_reg reg = (mdu_cpu_reg)(MDU_CPU_R0 + (n < 0 ? 0 : n));
    for (size_t i = 0; i < sizeof small / sizeof *small; i++) {
        if (mdu_span_is(name, small[i].name)) {
            reg = small[i].reg;
            bits = small[i].bits;
        }
    }
    uint16_t number;
    if (!bits)
        return !cli_error("--set: '%.*s' is not R0 to RF, a half such as R7.0, D, DF, Q, X, P, IE "
                          "or T; for memory there is --poke",
                          MDU_QUOTE(name));
    if (!read_setting(&number, job, mdu_trimmed(mdu_span_of(value->right)), bits))
        return false;
    mdu_cpu_set(cpu, reg,
                (mdu_cpu_get(cpu, reg) & ~(((1U << bits) - 1) << shift)) | (unsigned)number
                                                                               << shift);
    return true;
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
        !run_trace_depth(&job->depth, args) || !cli_program_load(&job->program, args) ||
        !cli_board_config(&job->config, args, &job->program) ||
        mdu_board_new(&job->board, &job->config, &cli_diagnostics) < 0 ||
        mdu_board_load(job->board, job->program.image, &cli_diagnostics) < 0)
        return false;
    run_ports_attach(job->ports, job->board);
    return for_each(job, args, "--poke", "ADDR=HEXBYTES", add_poke) &&
           for_each(job, args, "--dump", "ADDR:COUNT", add_dump) &&
           for_each(job, args, "--rom", "ADDR:COUNT", add_rom) &&
           for_each(job, args, "--input", "PORT=HEXBYTES", add_input) && drive_flags(job, args) &&
           set_start(job, args) && for_each(job, args, "--set", "REG = VALUE", set_register) &&
           (!cli_flag(args, "--trace") || (job->labels = run_trace_labels(job->program.image)));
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
    free(job->labels);
    free(job);
}
