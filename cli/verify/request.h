/* What the command line of `mdu verify` asks for. */
#ifndef MDU_CLI_VERIFY_REQUEST_H
#define MDU_CLI_VERIFY_REQUEST_H

#include "cli/program.h"

#include <mdu/verify.h>

/* A flag for each of a contract's keywords. */
extern const cli_option verify_keyword_options[];

/* For one of the programs. */
typedef struct {
    const cli_args *args;
    const char *name; /* the operand */
    cli_program program;
    cli_program other;        /* of --against */
    const char **labels;      /* only for a trace or a profile */
    mdu_contracts *contracts; /* NULL if all are for other programs */
    mdu_verify_options options;
    uint64_t shard, shards; /* 0 without --shard */
    uint64_t depth;         /* of a trace, and of --why */
    bool proves;
    uint64_t prove_seconds; /* 0 unless given */
    bool is_single;
    uint64_t only;
    const char *given; /* NULL without --given */
} verify_request;

/* One for each operand; NULL after printing why. */
verify_request *verify_requests_read(const cli_args *args);
void verify_requests_free(verify_request *requests, size_t count);

static inline size_t verify_contract_count(const verify_request *request) {
    return request->contracts ? mdu_contracts_count(request->contracts) : 0;
}

/* The command that replays an input of this contract, for a shell; the caller frees it. */
char *verify_replay_command(const verify_request *request, const char *entry);

#endif
