/*
 * Invariants. A checking build, with MDU_CHECK_INVARIANTS, aborts where one is broken. Any other
 * build compiles the condition and does not evaluate it, since the library never aborts.
 */
#ifndef MDU_BASE_CHECK_H
#define MDU_BASE_CHECK_H

#ifdef MDU_CHECK_INVARIANTS
#include <assert.h>
#define MDU_CHECKING 1
#define MDU_ASSERT(condition) assert(condition)
#else
#define MDU_CHECKING 0
#define MDU_ASSERT(condition) ((void)sizeof(!(condition)))
#endif

#endif
