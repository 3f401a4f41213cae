/*
 * Stands between a program and its allocator, through the linker's --wrap, and refuses a request.
 * A program that does not call starve() takes the number from the variable STARVE_AT, and writes
 * "starved" to standard error when that request comes.
 */
#ifndef MDU_TESTS_HARDENING_STARVE_H
#define MDU_TESTS_HARDENING_STARVE_H

#include <stdbool.h>

/* Refuses request number `at` from now, counted from 1, and if `for_good` all that follow it. */
void starve(long at, bool for_good);

/* Whether that request has come. */
bool has_starved(void);

/* Blocks given and not freed. */
long live_blocks(void);

#endif
