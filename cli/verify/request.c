#include "cli/verify/request.h"

#include "cli/board_options.h"
#include "cli/command_line.h"
#include "cli/number.h"
#include "cli/output.h"
#include "cli/run/trace.h"
#include "cli/text.h"
#include "cli/verify/entries.h"
#include "cli/verify/print.h"

#include <stdlib.h>
#include <string.h>

const cli_option verify_keyword_options[] = {
    {"--entry", "ADDR", "the routine's first instruction; picks its contract, or starts one"},
    {"--call", "STYLE", "scrt, elfos, 'sep PC BACK', 'mark PC', 'scal LINK' or 'jump END [PC]'"},
    {"--inline", "'EXPR, ...'", "bytes that follow the call"},
    {"--in", "'NAME = PLACE'", "an input, over all values of its place"},
    {"--range", "'NAME = LO..HI'", "narrow an input, or declare one with no place"},
    {"--set", "'PLACE = EXPR'", "other state before the call"},
    {"--where", "EXPR", "leave out the inputs for which it is false"},
    {"--known", "EXPR", "the routine is known to be wrong for some of these inputs"},
    {"--out", "'NAME = PLACE'", "a result"},
    {"--expect", "EXPR", "must hold after the return"},
    {"--keeps", "'PLACE ...'", "must be the same after as before"},
    {"--writes", "'PLACE ...'", "allow stores only here, to inputs and outputs, and to the stack"},
    {"--limit", "CYCLES", "a longer call fails as not returning (10000000 unless given)"},
    {"--let", "'NAME = EXPR'", "name a value"},
    {"--measure", "'NAME = EXPR'",
     "report its least and greatest value, and the inputs that give them"},
    {"--use", "NAME", "take in the lines of a 'common'"},
    {NULL, NULL, NULL}};

static bool is_keyword(const cli_option *option) {
    return cli_is_among(option, verify_keyword_options);
}

/* The other flags of the board override their lines from the options. */
static bool read_contracts(verify_request *requests, const cli_args *args) {
    size_t count = args->operand_count;
    const mdu_image **images = calloc(count, sizeof(const mdu_image *));
    mdu_contracts **contracts = calloc(count, sizeof(mdu_contracts *));
    char **lines = calloc(args->given_count + 1, sizeof *lines), **line = lines;
    bool able = images && contracts && lines;
    for (const cli_given *given = args->given; able && given < args->given + args->given_count;
         given++) {
        if (!is_keyword(given->option) &&
            (strcmp(given->option->name, "--cpu") != 0 || given->value != cli_value(args, "--cpu")))
            continue;
        size_t size = strlen(given->option->name) + strlen(given->value);
        able = (*line = malloc(size)) != NULL;
        if (able)
            snprintf(*line++, size, "%s %s", given->option->name + 2, given->value);
    }
    const char *path = cli_value(args, "--contract");
    if (!able)
        cli_error("out of memory");
    for (size_t i = 0; able && i < count; i++)
        images[i] = requests[i].program.image;
    able = able &&
           !mdu_contracts_new_for_each(contracts, images, count, path ? cli_input_path(path) : NULL,
                                       (const char *const *)lines, &cli_diagnostics);
    for (size_t i = 0; able && i < count; i++)
        requests[i].contracts = contracts[i];
    while (line != lines)
        free(*--line);
    free(lines);
    free(contracts);
    free(images);
    return able;
}

static bool read_shard(verify_request *request) {
    const char *text = cli_value(request->args, "--shard");
    if (!text)
        return true;
    char first[32];
    size_t length = strcspn(text, "/");
    if (!text[length] || length >= sizeof first)
        return cli_refuse("--shard takes I/N, such as 1/4, not '%.60s'", text);
    snprintf(first, sizeof first, "%.*s", (int)length, text);
    return cli_number(&request->shards, "--shard's N", text + length + 1, 1, VERIFY_MAX_SHARDS) &&
           cli_number(&request->shard, "--shard's I", first, 1, request->shards);
}

static bool read_proof_options(verify_request *request) {
    static const char *const refused[] = {"--shard", "--only", "--given", "--exhaustive",
                                          "--profile"};
    const cli_args *args = request->args;
    request->proves = cli_flag(args, "--prove");
    if (!request->proves)
        return !cli_flag(args, "--prove-seconds") || !cli_error("--prove-seconds needs --prove");
    if (!mdu_can_prove())
        return !cli_error("--prove needs a solver: install libcadical-dev, and build mdu again");
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        if (cli_flag(args, refused[i]))
            return !cli_error("give --prove or %s, not both", refused[i]);
    return cli_number_option(&request->prove_seconds, args, "--prove-seconds", 1, 1000000000);
}

static bool read_depth(verify_request *request) {
    request->depth = RUN_ANY_DEPTH;
    return cli_flag(request->args, "--why")
               ? cli_number_option(&request->depth, request->args, "--depth", 0, UINT16_MAX)
               : run_trace_depth(&request->depth, request->args);
}

static bool read_options(verify_request *request) {
    const cli_args *args = request->args;
    mdu_verify_options *options = &request->options;
    const char *engine = cli_value(args, "--engine");
    if (engine && strcmp(engine, "scalar") != 0 && strcmp(engine, "lanes") != 0)
        return cli_refuse("--engine is scalar or lanes, not '%.60s'", engine);
    options->engine = engine && *engine == 's' ? MDU_ENGINE_SCALAR : MDU_ENGINE_LANES;
    options->keep_going = cli_flag(args, "--keep-going");
    options->exhaustive = cli_flag(args, "--exhaustive");
    request->given = cli_value(args, "--given");
    request->is_single = cli_flag(args, "--only") || request->given;
    if (request->given && cli_flag(args, "--only"))
        return cli_refuse("give --only or --given, not both");
    if (options->exhaustive && cli_flag(args, "--samples"))
        return cli_refuse("give --exhaustive or --samples, not both");
    if (cli_flag(args, "--trace") && !request->is_single)
        return cli_refuse("--trace shows one call: name its input with --only INDEX or --given");
    if (cli_flag(args, "--registers") && !cli_flag(args, "--trace"))
        return cli_refuse("--registers needs --trace");
    uint64_t threads = 0;
    bool able = cli_number_option(&threads, args, "--threads", 1, MDU_MAX_THREADS) &&
                cli_number_option(&options->samples, args, "--samples", 1, VERIFY_MAX_INDICES) &&
                cli_number_option(&options->seed, args, "--seed", 0, UINT64_MAX) &&
                cli_number_option(&request->only, args, "--only", 0, VERIFY_MAX_INDICES) &&
                read_depth(request) && verify_may_print(args) && read_shard(request) &&
                read_proof_options(request);
    options->threads = (unsigned)threads;
    if (request->is_single) /* an index means the same in every shard */
        request->shard = request->shards = 0;
    return able;
}

/* The other program is read with the same options for source, and is put nowhere else. */
static bool read_against(verify_request *request) {
    const cli_args *args = request->args;
    const char *program = cli_value(args, "--against"), *entry = cli_value(args, "--against-entry");
    const char *path = cli_value(args, "--against-contract");
    if (!program)
        return (!entry && !path) ||
               !cli_error("--against-entry and --against-contract need --against PROGRAM");
    cli_args own = {.operands = &program,
                    .operand_count = 1,
                    .given = calloc(args->given_count, sizeof *args->given)};
    if (!own.given)
        return !cli_error("out of memory");
    for (size_t i = 0; i < args->given_count; i++)
        for (const cli_option *option = cli_source_options; option->name; option++)
            if (!strcmp(option->name, args->given[i].option->name))
                own.given[own.given_count++] = args->given[i];
    /* A binary that needs --at is most likely an older build of the same thing. */
    bool is_same = !strcmp(program, request->name);
    const char *ending = strrchr(program, '.'), *own_ending = strrchr(request->name, '.');
    for (size_t i = 0; ending && own_ending && !strcmp(ending, own_ending) && i < args->given_count;
         i++)
        if (!strcmp(args->given[i].option->name, "--at") ||
            !strcmp(args->given[i].option->name, "--raw"))
            own.given[own.given_count++] = args->given[i];
    bool able = is_same ||
                cli_program_load_with(&request->other, &own, verify_require_other_entries, request);
    free(own.given);
    return able && !mdu_contracts_against(
                       request->contracts, is_same ? request->program.image : request->other.image,
                       entry, path ? cli_input_path(path) : NULL, &cli_diagnostics);
}

static bool may_read(const cli_args *args, const char *option) {
    const char *path = cli_value(args, option);
    return !path || cli_may_read(args, cli_input_path(path));
}

static bool load_program(verify_request *request, const verify_request *first) {
    cli_args own = *request->args;
    own.operands = &request->name;
    own.operand_count = 1;
    return cli_program_load_with(&request->program, &own, verify_require_entries,
                                 &(verify_programs){first, request}) &&
           cli_board_flags(&request->options.board, &own, &request->program) &&
           (!(cli_flag(&own, "--trace") || cli_flag(&own, "--profile")) ||
            (request->labels = run_trace_labels(request->program.image)));
}

verify_request *verify_requests_read(const cli_args *args) {
    size_t count = args->operand_count;
    verify_request common = {.args = args}, *requests = calloc(count, sizeof *requests);
    bool able = (requests || cli_refuse("out of memory")) && read_options(&common) &&
                may_read(args, "--contract") && may_read(args, "--against-contract");
    for (size_t i = 0; able && i < count; i++) {
        requests[i] = common;
        requests[i].name = args->operands[i];
        able = load_program(&requests[i], requests);
    }
    able = able && read_contracts(requests, args);
    for (size_t i = 0; able && i < count; i++)
        able = !requests[i].contracts || read_against(&requests[i]);
    if (!able)
        verify_requests_free(requests, count);
    return able ? requests : NULL;
}

void verify_requests_free(verify_request *requests, size_t count) {
    for (size_t i = 0; requests && i < count; i++) {
        mdu_contracts_free(requests[i].contracts);
        cli_program_free(&requests[i].program);
        cli_program_free(&requests[i].other);
        free(requests[i].labels);
    }
    free(requests);
}

static bool bears_on_a_replay(const char *option) {
    static const char *const others[] = {
        "--json",          "--shard",   "--only",   "--trace", "--threads",  "--engine",
        "--keep-going",    "--given",   "--strict", "--quiet", "--profile",  "--prove",
        "--prove-seconds", "--summary", "--depth",  "--why",   "--registers"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (!strcmp(option, others[i]))
            return false;
    return true;
}

char *verify_replay_command(const verify_request *request, const char *entry) {
    const cli_args *args = request->args;
    mdu_builder command = {0}, *out = &command;
    mdu_put(out, "mdu verify");
    /* With --entry, a flag that declares a name would start a contract of its own. */
    bool declares = cli_flag(args, "--in") || cli_flag(args, "--out") || cli_flag(args, "--use");
    bool picks = cli_flag(args, "--entry");
    bool is_shared = args->operand_count > 1 && cli_flag(args, "--contract");
    /* Without --entry, a shared file needs all its programs. */
    for (size_t i = 0; i < args->operand_count; i++)
        if (args->operands[i] == request->name || (is_shared && declares && !picks))
            cli_put_path(out, args->operands[i]);
    /* Of several contracts on the command line, only this one's lines are repeated. */
    size_t cursor = 0;
    bool is_named = false, is_ours = true;
    for (const char *name; (name = cli_next_value(args, &cursor, "--entry"));)
        is_named |= !strcmp(name, entry);
    for (const cli_given *given = args->given; given < args->given + args->given_count; given++) {
        if (is_named && !strcmp(given->option->name, "--entry"))
            is_ours = !strcmp(given->value, entry);
        if (!bears_on_a_replay(given->option->name) || (is_keyword(given->option) && !is_ours))
            continue;
        cli_put_word(out, given->option->name);
        if (given->option->value)
            cli_put_word(out, given->value);
    }
    if (!picks && !declares && (is_shared || verify_contract_count(request) > 1)) {
        cli_put_word(out, "--entry");
        cli_put_word(out, entry);
    }
    if (!command.out_of_memory)
        return command.text;
    free(command.text);
    return NULL;
}
