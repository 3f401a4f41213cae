/* A run's waveforms as a value change dump, drawn from the board's events. */
#ifndef MDU_CLI_RUN_VCD_H
#define MDU_CLI_RUN_VCD_H

#include <mdu/board.h>

#include <stdio.h>

#define RUN_VCD_EVENTS                                                                             \
    (MDU_EVENT_READ | MDU_EVENT_WRITE | MDU_EVENT_INPUT | MDU_EVENT_OUTPUT | MDU_EVENT_MDU_READ |  \
     MDU_EVENT_MDU_WRITE | MDU_EVENT_Q | MDU_EVENT_ENABLE)

typedef struct run_vcd run_vcd;

/* Writes the header. NULL when memory runs out. */
run_vcd *run_vcd_begin(FILE *out, const mdu_board_config *config);

void run_vcd_event(run_vcd *vcd, const mdu_event *event);

/* Draws what is left of a run of so many machine cycles, and frees `vcd`. */
void run_vcd_end(run_vcd *vcd, uint64_t cycles);

#endif
