/*
 * libmdu: the arithmetic of the RCA CDP1855 multiply/divide unit. This header includes all of it.
 *
 * Arguments go: object, outputs, inputs, length, options. The library never prints, exits or
 * aborts. Its only global state is the choice of kernels, and every function may be called from
 * many threads on separate objects.
 */
#ifndef MDU_MDU_H
#define MDU_MDU_H

#include <mdu/arith.h>
#include <mdu/batch.h>
#include <mdu/chip.h>
#include <mdu/fixed.h>
#include <mdu/status.h>

#endif
