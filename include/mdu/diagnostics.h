/* How libmdu-emu tells its caller what is wrong with an input. */
#ifndef MDU_DIAGNOSTICS_H
#define MDU_DIAGNOSTICS_H

/*
 * A function that takes a pointer to one of these calls `report` once per fault before it returns
 * an error; the pointer may be NULL. `file` is NULL, and `line` is 0, where none applies. The
 * strings last only for the call, and may quote any bytes of the input.
 */
typedef struct {
    void (*report)(void *context, const char *file, unsigned long line, const char *cause);
    void *context;
} mdu_diagnostics;

#endif
