#ifndef MDU_VERIFY_RUN_CODE_H
#define MDU_VERIFY_RUN_CODE_H

#include "verify/call/task.h"

/* The address that a SCAL or a call of SCRT names, or -1 for any other instruction. */
int32_t mdu_callee_at(const mdu_task *task, uint16_t address);

#endif
