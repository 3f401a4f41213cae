/* The devices on the ports that the MDU does not answer: given input, and recorded output. */
#ifndef MDU_CLI_RUN_PORTS_H
#define MDU_CLI_RUN_PORTS_H

#include <mdu/board.h>

enum {
    RUN_PORTS = 8,
    RUN_OUTPUT_KEPT = 0x10000
};

typedef struct {
    const char *input; /* checked hex digits still to be read, or NULL */
    uint8_t held;      /* the byte read last, which stays once the input runs out */
    bool used;
    uint64_t output_count;
    uint8_t output[RUN_OUTPUT_KEPT]; /* the first bytes */
} run_port;

void run_ports_attach(run_port ports[RUN_PORTS], mdu_board *board);

/* The next pair of hex digits, after any spaces; -1, with *digits there, where there is none. */
int run_next_hex_byte(const char **digits);

#endif
