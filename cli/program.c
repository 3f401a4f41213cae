#include "cli/program.h"

#include "base/board_settings.h"
#include "base/entry_names.h"
#include "base/numeral.h"
#include "base/os/files.h"
#include "cli/number.h"
#include "cli/output.h"
#include "cli/text.h"

#include <mdu/asm.h>

#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define SOURCE_OPTIONS \
    {"--cpu", "1802|1805", "the processor; 1805 adds the 68-prefixed instructions"}, \
    {"--dialect", "common|rca|asm02", "the source's syntax: the usual, RCA's own, or Asm/02's"}, \
    {"--link", "PATH", "for asm02: a file or folder to take procs from; may be repeated"}, \
    {"-D", "NAME[=VALUE]", "a constant, or for asm02 a #define; 1 unless given; may be repeated"}, \
    {"-I", "DIR", "another folder in which INCLUDE looks; may be repeated"}
/* clang-format on */

const cli_option cli_source_options[] = {SOURCE_OPTIONS, {0}};

const cli_option cli_program_options[] = {
    SOURCE_OPTIONS,
    {"--at", "ADDR", "where PROGRAM loads if it has no addresses of its own"},
    {"--raw", NULL, "PROGRAM is raw bytes, even if it looks like text"},
    {"--load", "FILE[@ADDR]", "another image, such as a ROM; may be repeated"},
    {"--symbols", "FILE", "symbols from an assembler's listing; may be repeated"},
    {"--ignore-checksums", NULL, "load records whose checksum is wrong"},
    {0}};

const char *cli_input_path(const char *operand) {
    return strcmp(operand, "-") != 0 ? operand : MDU_STDIN_PATH;
}

static bool refuse_address(const char *what, const char *text) {
    cli_error("%s: '%.60s' is outside the limit of 64 KiB (0x0 to 0xFFFF)", what, text);
    return false;
}

static bool symbol_address(uint16_t *address, const mdu_image *image, const char *what,
                           const char *text, const char *name) {
    int64_t value = 0;
    uint64_t offset = 0;
    const char *sign = text + strlen(name);
    if (!mdu_image_symbol(image, &value, name)) {
        const char *nearest = mdu_image_nearest_symbol(image, name);
        size_t digits = strspn(name, "0123456789ABCDEFabcdef");
        if (digits && digits <= 4 &&
            (!name[digits] || !strcmp(name + digits, "H") || !strcmp(name + digits, "h")))
            cli_error("%s: no symbol is called '%s'; for hex write 0x%.*s", what, name, (int)digits,
                      name);
        else if (nearest)
            cli_error("%s: no symbol is called '%.60s'; did you mean '%.60s'?", what, name,
                      nearest);
        else
            cli_error("%s: no symbol is called '%.60s'; symbols come from source or --symbols",
                      what, name);
        return false;
    }
    if (*sign && !cli_number(&offset, what, sign + 1, 0, 0xFFFF))
        return false;
    uint64_t sum = *sign == '-' ? (uint64_t)value - offset : (uint64_t)value + offset;
    if (sum > 0xFFFF)
        return refuse_address(what, text);
    *address = (uint16_t)sum;
    return true;
}

bool cli_address(uint16_t *address, const mdu_image *image, const char *what, const char *text) {
    if (strchr("0123456789$#+-", text[0])) {
        uint64_t value = 0;
        if (!cli_number(&value, what, text, 0, UINT64_MAX))
            return false;
        if (value > 0xFFFF)
            return refuse_address(what, text);
        *address = (uint16_t)value;
        return true;
    }
    char *name = strndup(text, strcspn(text, "+-"));
    if (!name) {
        cli_error("out of memory");
        return false;
    }
    bool found = symbol_address(address, image, what, text, name);
    free(name);
    return found;
}

static bool read_cpu(mdu_cpu_model *cpu, const char *text) {
    mdu_board_config board = {0};
    bool done = !text || mdu_read_setting(&board, MDU_SETTING_CPU, "--cpu", text,
                                          &(mdu_setting_reader){NULL, cli_diagnostics});
    *cpu = board.cpu;
    return done;
}

bool cli_load_options(mdu_load_options *options, const cli_args *args) {
    *options = (mdu_load_options){.ignore_checksums = cli_flag(args, "--ignore-checksums")};
    if (!read_cpu(&options->cpu, cli_value(args, "--cpu")))
        return false;
    const char **dirs = calloc(args->given_count + 1, sizeof *dirs);
    if (!dirs) {
        cli_error("out of memory");
        return false;
    }
    for (size_t cursor = 0, i = 0; (dirs[i] = cli_next_value(args, &cursor, "-I"));)
        i++;
    options->include_dirs = dirs;
    return true;
}

void cli_load_options_free(mdu_load_options *options) {
    free((void *)options->include_dirs);
}

static bool may_read(void *args, const char *path) {
    return cli_may_read(args, path);
}

bool cli_is_asm02(const cli_args *args) {
    const char *name = cli_value(args, "--dialect");
    return name && mdu_span_is(mdu_span_of(name), "asm02");
}

static bool set_dialect(mdu_image *image, const char *name) {
    if (!name || !strcmp(name, "common"))
        return true;
    if (mdu_span_is(mdu_span_of(name), "rca"))
        return mdu_image_set_dialect(image, MDU_DIALECT_RCA) == MDU_OK;
    if (mdu_span_is(mdu_span_of(name), "asm02"))
        return mdu_image_set_dialect(image, MDU_DIALECT_ASM02) == MDU_OK;
    cli_error("--dialect must be asm02, common or rca, not '%.60s'", name);
    return false;
}

static bool read_signed(int64_t *value, const char *text) {
    mdu_span digits = mdu_span_of(text);
    bool negative = mdu_take(&digits, '-');
    mdu_numeral numeral = mdu_split_numeral(digits, 10, MDU_BINARY_MARKS);
    uint64_t size = 0;
    if (!mdu_numeral_is_valid(numeral) || !mdu_numeral_value(&size, numeral) || size > INT64_MAX) {
        cli_error("-D: '%.60s' is not a number of up to 63 bits, such as 31, -1, 0x1F or 0b101",
                  text);
        return false;
    }
    *value = negative ? -(int64_t)size : (int64_t)size;
    return true;
}

static bool define(mdu_image *image, const char *text, bool is_asm02) {
    size_t length = strcspn(text, "=");
    int64_t value = 1;
    if (text[length] && !is_asm02 && !read_signed(&value, text + length + 1))
        return false;
    char *name = strndup(text, length);
    mdu_status status = !name ? MDU_ERR_MEMORY
                        : is_asm02 && text[length]
                            ? mdu_image_define_text(image, name, text + length + 1)
                            : mdu_image_define(image, name, value);
    if (status == MDU_ERR_ARGUMENT)
        cli_error("-D: '%.60s' cannot be the name of a constant%s", name,
                  !is_asm02 && mdu_is_digit(*name) ? "; one for Asm/02 needs --dialect asm02" : "");
    else if (status != MDU_OK)
        cli_error("%s", mdu_status_message(status));
    free(name);
    return status == MDU_OK;
}

static bool add_library(mdu_image *image, const char *path, bool is_asm02) {
    if (!is_asm02)
        return cli_refuse("--link takes the procs of Asm/02: give --dialect asm02");
    if (!*path)
        return cli_refuse("--link needs a file or a folder");
    mdu_status status = mdu_image_add_library(image, cli_input_path(path));
    return status == MDU_OK || cli_refuse("%s", mdu_status_message(status));
}

mdu_image *cli_image_new(const cli_args *args) {
    mdu_image *image = mdu_image_new();
    if (!image) {
        cli_error("out of memory");
        return NULL;
    }
    mdu_image_on_open(image, may_read, (void *)args);
    mdu_image_on_warning(image, &cli_warnings);
    bool ready = set_dialect(image, cli_value(args, "--dialect"));
    const char *text;
    for (size_t cursor = 0; ready && (text = cli_next_value(args, &cursor, "-D"));)
        ready = define(image, text, cli_is_asm02(args));
    for (size_t cursor = 0; ready && (text = cli_next_value(args, &cursor, "--link"));)
        ready = add_library(image, text, cli_is_asm02(args));
    if (!ready)
        mdu_image_free(image);
    return ready ? image : NULL;
}

/* `at` may be NULL. */
static bool load_file(mdu_image *image, const char *path, const char *what, const char *at,
                      mdu_load_options options) {
    options.has_address = at != NULL;
    return (!at || cli_address(&options.address, image, what, at)) &&
           mdu_image_load(image, cli_input_path(path), &options, &cli_diagnostics) == MDU_OK;
}

static bool load_extra(mdu_image *image, const char *text, const mdu_load_options *options) {
    /* A file's own name may have an @ in it. */
    const char *at = mdu_path_exists(text) ? NULL : strrchr(text, '@');
    char *path = strndup(text, at ? (size_t)(at - text) : strlen(text));
    if (!path) {
        cli_error("out of memory");
        return false;
    }
    bool loaded = load_file(image, path, "--load", at ? at + 1 : NULL, *options);
    free(path);
    return loaded;
}

static bool load_all(cli_program *program, const cli_args *args, const mdu_load_options *options) {
    mdu_image *image = program->image;
    mdu_load_options first = *options;
    first.raw = cli_flag(args, "--raw");
    if (!load_file(image, args->operands[0], "--at", cli_value(args, "--at"), first))
        return false;
    int32_t start = mdu_image_start(image);
    program->start = start < 0 ? 0 : (uint16_t)start;
    while (start < 0 && program->start < UINT16_MAX && mdu_image_byte(image, program->start) < 0)
        program->start++;

    const char *text;
    for (size_t cursor = 0; (text = cli_next_value(args, &cursor, "--symbols"));)
        if (mdu_image_load_symbols(image, cli_input_path(text), &cli_diagnostics) != MDU_OK)
            return false;
    for (size_t cursor = 0; (text = cli_next_value(args, &cursor, "--load"));)
        if (!load_extra(image, text, options))
            return false;
    if (!cli_flag(args, "--cpu"))
        program->cpu = mdu_image_cpu(image);
    return true;
}

bool cli_require(mdu_image *image, mdu_span name) {
    char *copy = strndup(name.at, mdu_span_length(name));
    mdu_status status = copy ? mdu_image_require(image, copy) : MDU_ERR_MEMORY;
    free(copy);
    return status == MDU_OK || cli_refuse("%s", mdu_status_message(status));
}

bool cli_program_load_with(cli_program *program, const cli_args *args, cli_preparation *prepare,
                           const void *context) {
    mdu_load_options options;
    *program = (cli_program){0};
    if (!cli_load_options(&options, args))
        return false;
    program->cpu = options.cpu;
    program->image = cli_image_new(args);
    if (program->image && !(prepare(program->image, context) && load_all(program, args, &options)))
        cli_program_free(program);
    cli_load_options_free(&options);
    return program->image != NULL;
}

static bool require_start(mdu_image *image, const void *args) {
    const char *name = cli_value(args, "--start");
    bool able = !name || cli_require(image, mdu_name_of_entry(mdu_span_of(name)));
    for (size_t cursor = 0; able && (name = cli_next_value(args, &cursor, "--entry"));)
        able = cli_require(image, mdu_name_of_entry(mdu_span_of(name)));
    return able;
}

bool cli_program_load(cli_program *program, const cli_args *args) {
    if (!cli_program_load_with(program, args, require_start, args))
        return false;
    if (mdu_image_byte(program->image, program->start) >= 0 || !mdu_is_folder(args->operands[0]))
        return true;
    cli_program_free(program);
    cli_error_at(args->operands[0], 0,
                 "a folder gives only the procs that a contract, --entry or --start names");
    return false;
}

void cli_program_free(cli_program *program) {
    mdu_image_free(program->image);
    program->image = NULL;
}
