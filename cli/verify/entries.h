/* Has the linker take the procs that contracts are about, where no program calls them. */
#ifndef MDU_CLI_VERIFY_ENTRIES_H
#define MDU_CLI_VERIFY_ENTRIES_H

#include "cli/verify/request.h"

typedef struct {
    const verify_request *first, *own; /* those from `first` up to `own` are loaded */
} verify_programs;

/* The context is a verify_programs. */
cli_preparation verify_require_entries;

/* For the program of --against; the context is the request. */
cli_preparation verify_require_other_entries;

#endif
