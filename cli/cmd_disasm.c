/* mdu disasm: a program as source. */
#include <mdu/asm.h>

#include "cli/commands.h"
#include "cli/output.h"
#include "cli/program.h"
#include "cli/text.h"

#include <stdlib.h>

/* NULL after printing why. */
static uint16_t *read_entries(size_t *count, const mdu_image *image, const cli_args *args) {
    uint16_t *entries = calloc(args->given_count + 1, sizeof *entries);
    bool able = entries || cli_refuse("out of memory");
    size_t cursor = 0;
    for (const char *text; able && (text = cli_next_value(args, &cursor, "--entry")); ++*count)
        able = cli_address(&entries[*count], image, "--entry", text) &&
               (mdu_image_byte(image, entries[*count]) >= 0 ||
                cli_refuse("the program has no byte at the entry, 0x%04X", entries[*count]));
    if (able)
        return entries;
    free(entries);
    return NULL;
}

/* `entries` is NULL without --follow. */
static bool write_source(const cli_program *program, const char *path, const uint16_t *entries,
                         size_t count) {
    cli_output output;
    if (!cli_output_open(&output, path))
        return false;
    /* A failed write shows when the output is committed. */
    if ((entries ? mdu_disassemble_flow(program->image, output.stream, program->cpu, entries, count)
                 : mdu_disassemble_image(program->image, output.stream, program->cpu)) !=
        MDU_ERR_MEMORY)
        return cli_output_commit(&output);
    cli_output_discard(&output);
    cli_error("out of memory");
    return false;
}

static bool has_source(const mdu_image *image) {
    unsigned long line;
    for (uint32_t address = 0; address <= UINT16_MAX; address++)
        if (mdu_image_source_line(image, &line, (uint16_t)address))
            return true;
    return false;
}

/* An image may give way to its source, which holds all its bytes. A source would lose its text. */
static bool load(cli_program *program, const cli_args *args) {
    const char *path = cli_input_path(args->operands[0]);
    cli_args reading = *args;
    reading.replaces_input = cli_replaces(args, path);
    return cli_program_load(program, &reading) &&
           (!reading.replaces_input || !has_source(program->image) || cli_may_read(args, path));
}

static int run(const cli_args *args) {
    cli_program program;
    const char *path = cli_value(args, "-o");
    bool follows = cli_flag(args, "--follow");
    if (cli_flag(args, "--entry") && !follows)
        return cli_error("--entry needs --follow");
    uint16_t *entries = NULL;
    size_t count = 0;
    bool written = load(&program, args) &&
                   (!follows || (entries = read_entries(&count, program.image, args))) &&
                   write_source(&program, path ? path : "-", entries, count);
    free(entries);
    cli_program_free(&program);
    return written ? CLI_OK : CLI_ERROR;
}

static const cli_option options[] = {
    {"-o", "FILE", "write there, not to standard output"},
    {"--follow", NULL, "take only what the flow reaches for code, and the rest for data"},
    {"--entry", "ADDR",
     "with --follow: a routine to start from, beside the start; may be repeated"},
    {0}};

const cli_command cli_disasm_command = {
    .name = "disasm",
    .summary = "write a program as source",
    .operands = "PROGRAM",
    .min_operands = 1,
    .max_operands = 1,
    .about = "Reads every byte as code, in address order. Symbols and branch targets become\n"
             "labels, and mdu asm turns the text into the same bytes again.\n\n"
             "    $ mdu disasm monitor.bin --at 0x8000\n",
    .options = {options, cli_program_options},
    .run = run,
};
