#include "base/os/files.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/program.h"
#include "cli/text.h"
#include "cli/verify/merge.h"
#include "cli/verify/print.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool read_operand(verify_merger *merger, json_reader *reader, const char *path) {
    if (!strcmp(path, "-"))
        return verify_merger_read(merger, reader, MDU_STDIN, "<stdin>");
    int descriptor = mdu_open_input(path);
    if (descriptor < 0)
        return cli_refuse_at(path, 0, "cannot open: %s", strerror(errno));
    bool able = verify_merger_read(merger, reader, descriptor, path);
    mdu_close_input(descriptor);
    return able;
}

static int run(const cli_args *args) {
    verify_merger merger = {0};
    json_reader *reader = json_new();
    bool able = reader && verify_may_print(args);
    for (size_t i = 0; able && i < args->operand_count; i++)
        able = cli_may_read(args, cli_input_path(args->operands[i])) &&
               read_operand(&merger, reader, args->operands[i]);
    free(reader);
    int status = able && verify_merger_join(&merger) ? CLI_OK : CLI_ERROR;
    verify_printer printer = {.args = args};
    for (size_t i = 0; status != CLI_ERROR && i < merger.contracts; i++) {
        verify_report *report = &merger.shards[i].report;
        status |= verify_report_status(report, cli_flag(args, "--strict"));
        verify_print(&printer, report);
    }
    verify_print_end(&printer, true);
    verify_merger_free(&merger);
    return status;
}

static const cli_option options[] = {
    {"--strict", NULL, "make the status 1 if there is any warning"},
    {"--quiet", NULL, "report only failures, warnings and the closing tally"},
    {"--summary", NULL, "report as a Markdown table, and then each failure in full"},
    {"--json", NULL, "report as one JSON object a line, for each contract"},
    {NULL, NULL, NULL}};

const cli_command cli_merge_command = {
    .name = "merge",
    .summary = "join the shards of a verify run into one report",
    .operands = "REPORT...",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .about =
        "Reads what 'mdu verify --shard I/N --json' printed for each I from 1 to N, in any\n"
        "order, and gives the report and the status of the whole run. A file may hold several\n"
        "shards, and - is standard input.\n\n"
        "example:\n"
        "  parallel mdu verify mul.asm --json --shard {}/8 ::: $(seq 8) | mdu merge -\n",
    .options = {options},
    .run = run};
