/* mdu draft: what a routine computes, as a contract. */
#include <mdu/draft.h>

#include "base/json.h"
#include "base/os/process.h"
#include "cli/board_options.h"
#include "cli/command_line.h"
#include "cli/commands.h"
#include "cli/number.h"
#include "cli/output.h"
#include "cli/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const cli_option options[] = {
    {"--entry", "ADDR", "the routine; without it, the whole program is searched for arithmetic"},
    {"--call", "STYLE", "how it is called, as in a contract; found unless given"},
    {"--set", "'PLACE = EXPR'", "state that it needs before the call"},
    {"--threads", "N", "for a search: 1 to 256 (one for each core unless given)"},
    {"--json", NULL, "write one JSON object a line, for each routine"},
    {"-o", "FILE", "write there, not to standard output"},
    {0}};

static bool is_line(const cli_option *option) {
    return !strcmp(option->name, "--call") || !strcmp(option->name, "--set") ||
           (cli_is_among(option, cli_board_options) && strcmp(option->name, "--cpu") != 0);
}

/* The flags as lines of a contract, which then needs none of them. Each is the caller's to free. */
static bool make_lines(char **lines, const cli_args *args, const cli_program *program) {
    for (size_t i = 0; i <= args->given_count; i++) {
        const cli_given *given = &args->given[i];
        mdu_builder line = {0};
        if (i == args->given_count && program->cpu == MDU_CPU_1805)
            mdu_put(&line, "cpu 1805");
        else if (i < args->given_count && is_line(given->option))
            mdu_put(&line, "%s %s", given->option->name + 2, given->value);
        if (line.out_of_memory)
            return cli_refuse("out of memory");
        if (line.text)
            *lines++ = line.text;
    }
    return true;
}

static bool show_progress(void *shown, uint64_t done, uint64_t total) {
    if (mdu_stderr_is_terminal() && total > 1) {
        fprintf(stderr, "\r%" PRIu64 " of %" PRIu64 " possible routines\033[K", done, total);
        fflush(stderr);
        *(bool *)shown = true;
    }
    return true;
}

/* NULL after printing why. */
static mdu_drafts *make_drafts(const cli_args *args, const cli_program *program) {
    mdu_board_config board;
    mdu_drafts *drafts = NULL;
    uint64_t threads = 0;
    bool shown = false;
    char **lines = calloc(args->given_count + 2, sizeof *lines);
    if ((lines || cli_refuse("out of memory")) && cli_board_config(&board, args, program) &&
        cli_number_option(&threads, args, "--threads", 1, MDU_MAX_THREADS) &&
        make_lines(lines, args, program))
        mdu_drafts_new(
            &drafts, program->image, cli_value(args, "--entry"), (const char *const *)lines,
            &(mdu_verify_options){
                .threads = (unsigned)threads, .progress = show_progress, .context = &shown},
            &cli_diagnostics);
    if (shown)
        fputs("\r\033[K", stderr);
    for (char **line = lines; line && *line; line++)
        free(*line);
    free(lines);
    return drafts;
}

static void put_command(mdu_builder *out, const cli_args *args, const mdu_draft *draft) {
    const char *path = cli_value(args, "-o");
    bool has_file = path && strcmp(path, "-") != 0 && !cli_flag(args, "--json");
    mdu_put(out, ";   mdu verify");
    cli_put_path(out, args->operands[0]);
    for (const cli_given *given = args->given; given < args->given + args->given_count; given++) {
        if (!cli_is_among(given->option, cli_program_options))
            continue;
        cli_put_word(out, given->option->name);
        if (given->option->value)
            cli_put_word(out, given->value);
    }
    cli_put_word(out, "--contract");
    cli_put_word(out, has_file ? path : "FILE");
    if (!cli_flag(args, "--entry")) {
        cli_put_word(out, "--entry");
        cli_put_word(out, draft->name);
    }
    mdu_put(out, "%s\n", mdu_can_prove() ? " --prove" : "");
}

/* The caller frees the text. */
static mdu_builder contract_of(const cli_args *args, const mdu_draft *draft) {
    mdu_builder text = {0};
    if (draft->formula) {
        mdu_put(&text, "; A draft (%s): it is a guess from samples. This command decides it:\n",
                draft->formula);
        put_command(&text, args, draft);
    }
    mdu_put(&text, "%s", draft->contract);
    /* A name with these two in it would turn the file into source. */
    for (char *at = text.text; at && (at = strstr(at, ";@"));)
        *at = '?';
    return text;
}

static void put_json(FILE *out, const mdu_draft *draft, const char *contract) {
    mdu_json json = {.out = out};
    mdu_json_open_object(&json, NULL);
    mdu_json_hex(&json, "entry", draft->entry, 4);
    mdu_json_string(&json, "name", draft->name);
    if (draft->formula)
        mdu_json_string(&json, "formula", draft->formula);
    else
        mdu_json_null(&json, "formula");
    mdu_json_string(&json, "contract", contract);
    mdu_json_real(&json, "fits", draft->fits, 9);
    mdu_json_close_object(&json);
}

static void put_lines(FILE *out, char *text) {
    for (char *end; (end = strchr(text, '\n')); text = end + 1) {
        *end = '\0';
        cli_put_text(out, text);
        fputc('\n', out);
    }
}

static int write_drafts(const cli_args *args, const mdu_drafts *drafts) {
    const char *path = cli_value(args, "-o");
    const mdu_draft *draft;
    cli_output output;
    int status = CLI_NO;
    if (!mdu_drafts_get(drafts, 0)) {
        cli_error("no arithmetic was found; --entry ADDR looks at one routine more closely");
        return CLI_NO;
    }
    if (!cli_output_open(&output, path ? path : "-"))
        return CLI_ERROR;
    for (size_t i = 0; (draft = mdu_drafts_get(drafts, i)); i++) {
        mdu_builder text = contract_of(args, draft);
        if (text.out_of_memory) {
            free(text.text);
            cli_output_discard(&output);
            return cli_error("out of memory");
        }
        if (cli_flag(args, "--json")) {
            put_json(output.stream, draft, text.text);
        } else {
            fputs(i ? "\n" : "", output.stream);
            put_lines(output.stream, text.text);
        }
        free(text.text);
        status = draft->formula ? CLI_OK : status;
    }
    return cli_output_commit(&output) ? status : CLI_ERROR;
}

static int run(const cli_args *args) {
    cli_program program;
    if (!cli_program_load(&program, args))
        return CLI_ERROR;
    mdu_drafts *drafts = make_drafts(args, &program);
    int status = drafts ? write_drafts(args, drafts) : CLI_ERROR;
    mdu_drafts_free(drafts);
    cli_program_free(&program);
    return status;
}

const cli_command cli_draft_command = {
    .name = "draft",
    .summary = "work out what an 1802 routine computes, and write its contract",
    .operands = "PROGRAM",
    .min_operands = 1,
    .max_operands = 1,
    .about =
        "Runs a routine to find its call, its inputs and outputs, and its formula. The draft is\n"
        "a guess from samples, which mdu verify --contract then decides. A routine that only\n"
        "nearly fits gets an input that fails. The status is 1 if no formula is found.\n\n"
        "example:\n"
        "  mdu draft rom.bin --at 0x8000 -o rom.txt\n",
    .options = {options, cli_board_options, cli_program_options},
    .run = run};
