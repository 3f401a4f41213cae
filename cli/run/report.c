/* How a run ended, for a person and as JSON. */
#include "base/json.h"
#include "cli/run/job.h"
#include "cli/run/trace.h"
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
               CLI_GROUPED(job->limit));
    }
}

static void put_time(const run_job *job) {
    char duration[CLI_DURATION_SIZE];
    const mdu_cpu *cpu = mdu_board_cpu(job->board);
    uint64_t instructions = mdu_cpu_instructions(cpu), cycles = mdu_cpu_cycles(cpu);
    printf("%s instruction%s, ", CLI_GROUPED(instructions), instructions == 1 ? "" : "s");
    printf("%s machine cycles, ", CLI_GROUPED(cycles));
    if (job->config.clock_hz)
        printf("%s\n", cli_duration(duration, (double)cycles, job->config.clock_hz));
    else
        printf("%s clocks\n", CLI_GROUPED(cycles * MDU_CLOCKS_PER_CYCLE));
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
    for (size_t i = 0; i < port->output_count && i < OUTPUT_SHOWN; i++) {
        if (i % BYTES_PER_ROW == 0)
            printf("%sport %u:", i ? "\n" : "", number);
        printf(" %02X", port->output[i]);
    }
    if (port->output_count > OUTPUT_SHOWN)
        printf("\nport %u: ... %s bytes in all", number, CLI_GROUPED(port->output_count));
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
        printf("hazard: %04X %s [%s", hazard.pc, hazard.message, mdu_hazard_name(hazard.kind));
        if (hazard.count > 1)
            printf(", %s times", CLI_GROUPED(hazard.count));
        putchar(']');
        run_trace_end_line(stdout, 0, run_source_of(job->program.image, hazard.pc));
    }
}

static void put_json_registers(mdu_json *json, const run_job *job) {
    mdu_json_hex(json, "d", get(job, MDU_CPU_D), 2);
    mdu_json_bool(json, "df", get(job, MDU_CPU_DF));
    mdu_json_bool(json, "q", get(job, MDU_CPU_Q));
    mdu_json_hex(json, "p", get(job, MDU_CPU_P), 1);
    mdu_json_hex(json, "x", get(job, MDU_CPU_X), 1);
    mdu_json_hex(json, "t", get(job, MDU_CPU_T), 2);
    mdu_json_open_array(json, "r");
    for (unsigned n = 0; n < 16; n++)
        mdu_json_hex(json, NULL, get(job, MDU_CPU_R0 + n), 4);
    mdu_json_close_array(json);
}

static void put_json_dumps(mdu_json *json, const run_job *job) {
    static uint8_t bytes[0x10000];
    mdu_json_open_array(json, "dumps");
    for (size_t i = 0; i < job->dump_count; i++) {
        for (size_t offset = 0; offset < job->dumps[i].count; offset++)
            bytes[offset] = (uint8_t)peek(job, job->dumps[i].address + offset);
        mdu_json_bytes(json, NULL, "", bytes, job->dumps[i].count);
    }
    mdu_json_close_array(json);
}

static void put_json_outputs(mdu_json *json, const run_job *job) {
    mdu_json_open_array(json, "outputs");
    for (unsigned number = 1; number < RUN_PORTS; number++) {
        const run_port *port = &job->ports[number];
        if (!port->output_count)
            continue;
        mdu_json_open_object(json, NULL);
        mdu_json_unsigned(json, "port", number);
        mdu_json_unsigned(json, "count", port->output_count);
        mdu_json_bytes(json, "bytes", "", port->output,
                       port->output_count < RUN_OUTPUT_KEPT ? (size_t)port->output_count
                                                            : RUN_OUTPUT_KEPT);
        mdu_json_close_object(json);
    }
    mdu_json_close_array(json);
}

static void put_json_hazards(mdu_json *json, const run_job *job) {
    mdu_board_hazard hazard;
    mdu_json_open_array(json, "hazards");
    for (size_t i = 0; mdu_board_get_hazard(job->board, &hazard, i); i++) {
        mdu_json_open_object(json, NULL);
        mdu_json_string(json, "kind", mdu_hazard_name(hazard.kind));
        mdu_json_hex(json, "pc", hazard.pc, 4);
        mdu_json_unsigned(json, "count", hazard.count);
        if (hazard.kind == MDU_HAZARD_EARLY_ACCESS) {
            mdu_json_unsigned(json, "clocks_early", hazard.clocks_early);
            mdu_json_unsigned(json, "nops", hazard.nops);
        }
        mdu_json_string(json, "message", hazard.message);
        run_source source = run_source_of(job->program.image, hazard.pc);
        if (source.file) {
            mdu_json_string(json, "file", source.file);
            mdu_json_unsigned(json, "line", source.line);
        }
        mdu_json_close_object(json);
    }
    mdu_json_close_array(json);
}

void run_report_json(const run_job *job) {
    static const char *const stops[] = {[MDU_STOP_LIMIT] = "limit",
                                        [MDU_STOP_IDLE] = "idle",
                                        [MDU_STOP_LOOP] = "loop",
                                        [MDU_STOP_ILLEGAL] = "illegal"};
    const mdu_cpu *cpu = mdu_board_cpu(job->board);
    mdu_json json = {.out = stdout};
    mdu_json_open_object(&json, NULL);
    mdu_json_string(&json, "stop", stops[job->stop]);
    mdu_json_unsigned(&json, "cycles", mdu_cpu_cycles(cpu));
    mdu_json_unsigned(&json, "instructions", mdu_cpu_instructions(cpu));
    if (job->config.clock_hz)
        mdu_json_real(&json, "seconds",
                      (double)mdu_cpu_cycles(cpu) * MDU_CLOCKS_PER_CYCLE / job->config.clock_hz,
                      12);
    put_json_registers(&json, job);
    put_json_dumps(&json, job);
    put_json_outputs(&json, job);
    put_json_hazards(&json, job);
    mdu_json_close_object(&json);
}

void run_report_hints(const run_job *job) {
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
                  job->first_rom_write.pc, job->first_rom_write.where, CLI_GROUPED(job->rom_writes),
                  job->rom_writes == 1 ? " was" : "s were");
}
