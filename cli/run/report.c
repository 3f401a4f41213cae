/* How a run ended, for a person and as JSON. */
#include "cli/run/job.h"
#include "cli/text.h"

#include <inttypes.h>

enum {
    BYTES_PER_ROW = 16,
    OUTPUT_SHOWN = 256
};

static unsigned get(const run_job *job, unsigned reg) {
    return mdu_cpu_get(mdu_board_cpu(job->board), (mdu_cpu_reg)reg);
}

static uint16_t program_counter(const run_job *job) {
    return (uint16_t)get(job, MDU_CPU_R0 + get(job, MDU_CPU_P));
}

static unsigned peek(const run_job *job, size_t address) {
    return mdu_board_peek(job->board, (uint16_t)address);
}

static void put_stop(const run_job *job) {
    char limit[CLI_GROUPED_SIZE];
    unsigned pc = program_counter(job);
    if (job->stop == MDU_STOP_IDLE) {
        uint16_t idl = (uint16_t)(pc - 1);
        bool loaded = mdu_image_byte(job->program.image, idl) >= 0;
        printf("stopped at %04X: IDL%s\n", idl, loaded ? "" : ", outside the loaded program");
    } else if (job->stop == MDU_STOP_LOOP) {
        printf("stopped at %04X: a branch to itself\n", pc);
    } else if (job->stop == MDU_STOP_ILLEGAL) {
        printf("stopped at %04X: illegal opcode %02X", pc, peek(job, pc));
        if (job->config.cpu == MDU_CPU_1805)
            printf(" %02X", peek(job, pc + 1));
        putchar('\n');
    } else {
        printf("still running at %04X: reached the limit of %s machine cycles (see --limit)\n", pc,
               cli_grouped(limit, job->limit));
    }
}

static void put_time(const run_job *job) {
    char number[CLI_GROUPED_SIZE], duration[CLI_DURATION_SIZE];
    const mdu_cpu *cpu = mdu_board_cpu(job->board);
    uint64_t instructions = mdu_cpu_instructions(cpu), cycles = mdu_cpu_cycles(cpu);
    printf("%s instruction%s, ", cli_grouped(number, instructions), instructions == 1 ? "" : "s");
    printf("%s machine cycles, ", cli_grouped(number, cycles));
    if (job->config.clock_hz)
        printf("%s\n", cli_duration(duration, (double)cycles, job->config.clock_hz));
    else
        printf("%s clocks\n", cli_grouped(number, cycles * MDU_CLOCKS_PER_CYCLE));
}

static void put_registers(const run_job *job) {
    printf("D=%02X DF=%u Q=%u P=%X X=%X T=%02X\n", get(job, MDU_CPU_D), get(job, MDU_CPU_DF),
           get(job, MDU_CPU_Q), get(job, MDU_CPU_P), get(job, MDU_CPU_X), get(job, MDU_CPU_T));
    for (unsigned n = 0; n < 16; n++)
        printf("R%X=%04X%c", n, get(job, MDU_CPU_R0 + n), n % 8 == 7 ? '\n' : ' ');

    mdu_chip chip;
    int digits = 2 * (int)job->config.units;
    if (mdu_board_chip(job->board, &chip))
        printf("MDU X=%0*" PRIX32 " Y=%0*" PRIX32 " Z=%0*" PRIX32 " overflow=%d%s\n", digits,
               mdu_chip_peek(&chip, MDU_REG_X), digits, mdu_chip_peek(&chip, MDU_REG_Y), digits,
               mdu_chip_peek(&chip, MDU_REG_Z), mdu_chip_overflow(&chip),
               mdu_chip_busy(&chip) ? ", still working" : "");
}

static void put_dump(const run_job *job, run_range range) {
    for (size_t i = 0; i < range.count; i++) {
        if (i % BYTES_PER_ROW == 0)
            printf("%s%04zX:", i ? "\n" : "", range.address + i);
        printf(" %02X", peek(job, range.address + i));
    }
    putchar('\n');
}

static void put_output(const run_port *port, unsigned number) {
    char total[CLI_GROUPED_SIZE];
    for (size_t i = 0; i < port->output_count && i < OUTPUT_SHOWN; i++) {
        if (i % BYTES_PER_ROW == 0)
            printf("%sport %u:", i ? "\n" : "", number);
        printf(" %02X", port->output[i]);
    }
    if (port->output_count > OUTPUT_SHOWN)
        printf("\nport %u: ... %s bytes in all", number, cli_grouped(total, port->output_count));
    putchar('\n');
}

void run_report_text(const run_job *job) {
    put_stop(job);
    put_time(job);
    put_registers(job);
    for (size_t i = 0; i < job->dump_count; i++)
        put_dump(job, job->dumps[i]);
    for (unsigned port = 1; port < RUN_PORTS; port++)
        if (job->ports[port].output_count)
            put_output(&job->ports[port], port);

    mdu_board_hazard hazard;
    for (size_t i = 0; mdu_board_get_hazard(job->board, &hazard, i); i++) {
        char count[CLI_GROUPED_SIZE];
        printf("hazard: %04X %s [%s", hazard.pc, hazard.message, mdu_hazard_name(hazard.kind));
        if (hazard.count > 1)
            printf(", %s times", cli_grouped(count, hazard.count));
        puts("]");
    }
}

static void put_json_outputs(const run_job *job) {
    const char *comma = "";
    for (unsigned number = 1; number < RUN_PORTS; number++) {
        const run_port *port = &job->ports[number];
        if (!port->output_count)
            continue;
        printf("%s{\"port\": %u, \"count\": %" PRIu64 ", \"bytes\": \"", comma, number,
               port->output_count);
        for (size_t i = 0; i < port->output_count && i < RUN_OUTPUT_KEPT; i++)
            printf("%02X", port->output[i]);
        printf("\"}");
        comma = ", ";
    }
}

static void put_json_hazards(const run_job *job) {
    mdu_board_hazard hazard;
    for (size_t i = 0; mdu_board_get_hazard(job->board, &hazard, i); i++) {
        printf("%s{\"kind\": \"%s\", \"pc\": \"0x%04X\", \"count\": %" PRIu64 ", ", i ? ", " : "",
               mdu_hazard_name(hazard.kind), hazard.pc, hazard.count);
        if (hazard.kind == MDU_HAZARD_EARLY_ACCESS)
            printf("\"clocks_early\": %u, \"nops\": %u, ", hazard.clocks_early, hazard.nops);
        printf("\"message\": ");
        cli_put_json(stdout, hazard.message);
        putchar('}');
    }
}

void run_report_json(const run_job *job) {
    static const char *const stops[] = {[MDU_STOP_LIMIT] = "limit",
                                        [MDU_STOP_IDLE] = "idle",
                                        [MDU_STOP_LOOP] = "loop",
                                        [MDU_STOP_ILLEGAL] = "illegal"};
    const mdu_cpu *cpu = mdu_board_cpu(job->board);
    printf("{\"stop\": \"%s\", \"cycles\": %" PRIu64 ", \"instructions\": %" PRIu64 ", ",
           stops[job->stop], mdu_cpu_cycles(cpu), mdu_cpu_instructions(cpu));
    if (job->config.clock_hz)
        printf("\"seconds\": %.12g, ",
               (double)mdu_cpu_cycles(cpu) * MDU_CLOCKS_PER_CYCLE / job->config.clock_hz);
    printf("\"d\": \"0x%02X\", \"df\": %s, \"q\": %s, ", get(job, MDU_CPU_D),
           get(job, MDU_CPU_DF) ? "true" : "false", get(job, MDU_CPU_Q) ? "true" : "false");
    printf("\"p\": \"0x%X\", \"x\": \"0x%X\", \"t\": \"0x%02X\", \"r\": [", get(job, MDU_CPU_P),
           get(job, MDU_CPU_X), get(job, MDU_CPU_T));
    for (unsigned n = 0; n < 16; n++)
        printf("%s\"0x%04X\"", n ? ", " : "", get(job, MDU_CPU_R0 + n));
    printf("], \"dumps\": [");
    for (size_t i = 0; i < job->dump_count; i++) {
        printf("%s\"", i ? ", " : "");
        for (size_t offset = 0; offset < job->dumps[i].count; offset++)
            printf("%02X", peek(job, job->dumps[i].address + offset));
        putchar('"');
    }
    printf("], \"outputs\": [");
    put_json_outputs(job);
    printf("], \"hazards\": [");
    put_json_hazards(job);
    puts("]}");
}

void run_report_hints(const run_job *job) {
    char count[CLI_GROUPED_SIZE];
    bool used_mdu_ports = false;
    for (unsigned port = 4; port < RUN_PORTS; port++)
        used_mdu_ports |= job->ports[port].used && !job->ports[port].input;
    if (used_mdu_ports && !job->config.units)
        cli_error("hint: the program uses ports 4 to 7, but the board has no MDU; --mdu N adds one "
                  "of N chips");
    else if (used_mdu_ports && !job->reached_mdu && job->config.mapped)
        cli_error("hint: the program uses ports 4 to 7, but --mdu-at has put the MDU in memory");
    else if (used_mdu_ports && !job->reached_mdu)
        cli_error("hint: the program uses ports 4 to 7, but never while 0x%02X, the MDU's group, "
                  "is the last byte sent to port 1",
                  job->config.group);
    if (job->stop == MDU_STOP_ILLEGAL && job->config.cpu == MDU_CPU_1802)
        cli_error("hint: opcode 68 opens the instructions of the 1804A, 1805A and 1806A; try "
                  "--cpu 1805");
    if (job->rom_writes)
        cli_error("hint: the instruction at %04X wrote to ROM at %04X; %s such write%s lost",
                  job->first_rom_write.pc, job->first_rom_write.where,
                  cli_grouped(count, job->rom_writes), job->rom_writes == 1 ? " was" : "s were");
}
