#include "base/os/process.h"
#include "cli/board_options.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/text.h"
#include "cli/verify/describe.h"
#include "cli/verify/print.h"
#include "cli/verify/progress.h"
#include "cli/verify/request.h"
#include "cli/verify/tracing.h"

#include <inttypes.h>
#include <stdlib.h>

/* The index of the call that --only or --given names. */
static bool find_the_one(const verify_request *request, uint64_t *index, mdu_verifier *verifier,
                         const mdu_diagnostics *diagnostics) {
    *index = request->only;
    return !request->given || !mdu_verifier_give(verifier, index, request->given, diagnostics);
}

/* The trace is of the call that the report is about, which the search may have found. */
static bool check_the_one(verify_report *report, const verify_request *request,
                          mdu_verifier *verifier) {
    verify_tracing t = {.trace = {.out = cli_flag(request->args, "--json") ? stderr : stdout,
                                  .model = report->plan.board.cpu,
                                  .image = request->program.image,
                                  .labels = request->labels,
                                  .depth = request->depth,
                                  .shows_all = cli_flag(request->args, "--registers")},
                        .plan = &report->plan};
    mdu_tracer tracer = verify_tracer(&t);
    const mdu_call *call;
    uint64_t index;
    if (!find_the_one(request, &index, verifier, &cli_diagnostics) ||
        mdu_verifier_run_one(verifier, &report->tally, index))
        return false;
    verify_progress_clear(request->options.context);
    mdu_status status = mdu_verifier_replay(
        verifier, &call, report->tally.failures ? report->tally.failed_at[0] : index,
        cli_flag(request->args, "--trace") ? &tracer : NULL);
    run_trace_end(&t.trace);
    if (status || (cli_flag(request->args, "--trace") && !cli_flush(t.trace.out)))
        return false;
    if (call->outcome == MDU_CALL_LEFT_OUT && request->given)
        cli_error("the given input is left out by '%.60s'", call->text);
    else if (call->outcome == MDU_CALL_LEFT_OUT)
        cli_error("input %" PRIu64 " is left out by '%.60s'", index, call->text);
    return call->outcome != MDU_CALL_LEFT_OUT;
}

static bool prove(verify_report *report, const verify_request *request, mdu_verifier *verifier) {
    verify_progress *progress = request->options.context;
    progress->prover = verifier;
    mdu_status status =
        mdu_verifier_prove(verifier, &report->proof, (double)request->prove_seconds);
    progress->prover = NULL;
    if (status)
        return false;
    report->tally = report->proof->tally;
    report->keep_going &= verify_report_ran(report) && report->plan.exhaustive;
    report->plan.exhaustive = verify_report_is_proved(report) || verify_report_ran(report);
    if (verify_report_ran(report))
        report->plan.indices = strtoull(report->proof->space, NULL, 10);
    return true;
}

static bool make_report(verify_report *report, const verify_request *request,
                        mdu_verifier *verifier) {
    uint64_t indices = report->plan.indices, first = 0, end = indices;
    if (request->shards) {
        first = verify_shard_end(indices, request->shard - 1, request->shards);
        end = verify_shard_end(indices, request->shard, request->shards);
    }
    verify_progress_start(request->options.context);
    bool made = request->proves ? prove(report, request, verifier)
                : request->is_single
                    ? check_the_one(report, request, verifier)
                    : !mdu_verifier_run(verifier, &report->tally, first, end - first);
    made = made && verify_describe(report, verifier, request);
    verify_progress_clear(request->options.context);
    return made;
}

/* `which` of `count` is its place among the contracts of all the programs. */
static int check(const verify_request *request, mdu_verifier *verifier, size_t which, size_t count,
                 verify_printer *printer) {
    const mdu_verify_plan *plan = mdu_verifier_plan(verifier);
    char *command = verify_replay_command(request, plan->name);
    if (!command)
        return cli_error("out of memory");
    verify_report report = {.program = request->name,
                            .programs = request->args->operand_count,
                            .plan = *plan,
                            .seed = request->options.seed,
                            .keep_going = request->options.keep_going,
                            .shard = request->shard,
                            .shards = request->shards,
                            .contract = which + 1,
                            .contracts = count,
                            .is_single = request->is_single,
                            .is_given = request->given,
                            .has_profile = cli_flag(request->args, "--profile")};
    report.command = verify_copy(&report, command);
    free(command);
    bool made = !(report.has_profile && mdu_verifier_profile(verifier)) &&
                make_report(&report, request, verifier);
    int status = !made || report.tally.interrupted
                     ? CLI_ERROR
                     : verify_report_status(&report, cli_flag(request->args, "--strict"));
    if (made)
        verify_print(printer, &report);
    verify_report_free(&report);
    return cli_flush(stdout) ? status : CLI_ERROR;
}

/* `which` counts through all the programs, and *found is the one's. NULL after printing why. */
static mdu_verifier *prepare(const verify_request **found, const verify_request *request,
                             size_t which) {
    mdu_verifier *verifier;
    while (which >= verify_contract_count(request))
        which -= verify_contract_count(request++);
    *found = request;
    verify_progress_start(request->options.context);
    (request->is_single || request->proves ? mdu_verifier_new_for_one : mdu_verifier_new)(
        &verifier, request->contracts, which, &request->options, &cli_diagnostics);
    verify_progress_clear(request->options.context);
    return verifier;
}

/* CLI_NO if the contract does not have the input that --only or --given names. */
static int look_for_the_one(const verify_request *request, mdu_verifier *verifier) {
    const mdu_call *call;
    if (!request->is_single)
        return CLI_OK;
    uint64_t index;
    if (request->only >= mdu_verifier_plan(verifier)->indices ||
        !find_the_one(request, &index, verifier, NULL))
        return CLI_NO;
    if (mdu_verifier_replay(verifier, &call, index, NULL))
        return CLI_ERROR;
    return call->outcome == MDU_CALL_LEFT_OUT ? CLI_NO : CLI_OK;
}

/* An error is worse than a failure, and that than no decision. */
static int worse_of(int a, int b) {
    if (a == VERIFY_UNDECIDED || b == VERIFY_UNDECIDED)
        return a == CLI_OK || b == CLI_OK ? VERIFY_UNDECIDED : a < b ? a : b;
    return a > b ? a : b;
}

/* A first round only prepares, so that no mistake in a later contract waits for a long run. */
static int check_all(const verify_request *requests) {
    const verify_request *request;
    size_t count = 0;
    for (size_t i = 0; i < requests->args->operand_count; i++)
        count += verify_contract_count(&requests[i]);
    bool may_skip = false;
    for (size_t i = 0; count > 1 && i < count; i++) {
        mdu_verifier *verifier = prepare(&request, requests, i);
        int found = verifier ? look_for_the_one(request, verifier) : CLI_ERROR;
        mdu_verifier_free(verifier);
        if (found == CLI_ERROR)
            return CLI_ERROR;
        may_skip |= found == CLI_OK;
    }
    int worst = CLI_OK;
    verify_printer printer = {.args = requests->args};
    for (size_t i = 0; i < count && worst != CLI_ERROR; i++) {
        mdu_verifier *verifier = prepare(&request, requests, i);
        int status = CLI_ERROR;
        if (verifier && may_skip && look_for_the_one(request, verifier) == CLI_NO)
            status = CLI_OK;
        else if (verifier)
            status = check(request, verifier, i, count, &printer);
        mdu_verifier_free(verifier);
        worst = worse_of(status, worst);
    }
    verify_print_end(&printer, worst != CLI_ERROR);
    return mdu_interruption() ? 128 + mdu_interruption() : worst;
}

static int check_programs(const cli_args *args) {
    verify_progress progress = {.is_quiet = cli_flag(args, "--quiet")};
    verify_request *requests = verify_requests_read(args);
    if (!requests)
        return CLI_ERROR;
    for (size_t i = 0; i < args->operand_count; i++) {
        requests[i].options.progress = verify_progress_update;
        requests[i].options.context = &progress;
    }
    if (!requests->is_single)
        mdu_catch_interrupts();
    int status = check_all(requests);
    verify_requests_free(requests, args->operand_count);
    return status;
}

/* Without a PROGRAM, the first --link stands for it. */
static int run(const cli_args *args) {
    size_t cursor = 0;
    const char *library = cli_next_value(args, &cursor, "--link");
    if (args->operand_count)
        return check_programs(args);
    if (!library)
        return cli_error("too few operands; usage: mdu verify PROGRAM...");
    cli_args own = *args;
    own.operands = &library;
    own.operand_count = 1;
    return check_programs(&own);
}

static const cli_option options[] = {
    {"--contract", "FILE", "read the contracts here, and not from the source's ;@ lines"},
    {"--prove", NULL, "decide all inputs with a solver; the status is 3 if it cannot"},
    {"--prove-seconds", "N", "the solver's time for each contract (120 unless given)"},
    {"--keep-going", NULL, "count every input that fails, and do not stop at the first"},
    {"--samples", "N", "run a seeded sample (16777216 where there are over 2^32 inputs)"},
    {"--exhaustive", NULL, "run every input, even beyond 2^32"},
    {"--seed", "S", "of the sample, and of all that the contract leaves unset (0 unless given)"},
    {"--threads", "N", "1 to 256 (one for each core unless given)"},
    {"--engine", "scalar|lanes", "one input at a time, or 1,024 in lock step (the default)"},
    {"--shard", "I/N", "run part I of N; 'mdu merge' joins the parts' --json reports"},
    {"--only", "INDEX", "replay one input"},
    {"--given", "'NAME=VALUE, ...'", "replay one call, from its inputs and any unset state"},
    {"--trace", NULL, "with those: show each instruction (on standard error with --json)"},
    {"--registers", NULL, "in the trace, show every register, and not only those that change"},
    {"--why", NULL, "for a failure, list the instructions that made the wrong bits"},
    {"--depth", "N", "in those two, fold each call deeper than N into one line; the routine is 0"},
    {"--against", "PROGRAM", "outputs must have the same bits as this program's routine gives"},
    {"--against-entry", "ADDR", "that routine, if it has another name"},
    {"--against-contract", "FILE", "how to call it, if not as the contract says"},
    {"--profile", NULL, "show the cycles by instruction and subroutine, and how each branch went"},
    {"--quiet", NULL, "report only failures, warnings and the closing tally"},
    {"--strict", NULL, "make the status 1 if there is any warning"},
    {"--summary", NULL, "report as a Markdown table, and then each failure in full"},
    {"--json", NULL, "report as one JSON object a line, for each contract"},
    {NULL, NULL, NULL}};

const cli_command cli_verify_command = {
    .name = "verify",
    .summary = "check an 1802 routine against its contract, on every input",
    .operands = "PROGRAM...",
    .min_operands = 0,
    .max_operands = SIZE_MAX,
    .about =
        "Calls a routine with every input, or a sample if there are over 2^32, and holds each\n"
        "result against the contract. That stands behind ;@ in the source, in a file, or in\n"
        "the flags from --entry to --use. The status is 1 if an input fails. Warnings name\n"
        "what may go wrong on a real board, and count with --strict.\n\n"
        "Several programs are each checked on their own; a contract file then serves each that\n"
        "has the entry. A contract may wire the board, as with 'mdu 2' or 'clock 3.2MHz', and a\n"
        "flag overrides its line. With --dialect asm02, a PROGRAM may be a folder of procs: those\n"
        "that the contracts name are linked, as they are from --link.\n\n"
        "example:\n"
        "  mdu verify mul.hex --entry 0x100 --in 'a = R7' --in 'b = R8' \\\n"
        "      --out 'p = RC:RB' --expect 'p == a * b'\n",
    .options = {options, verify_keyword_options, cli_board_options, cli_program_options},
    .run = run};
