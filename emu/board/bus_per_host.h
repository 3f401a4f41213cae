/*
 * Who answers each of the core's bus cycles. This header is compiled once for each host: the board,
 * and the verifier's scalar engine. A host first defines `bus_host`, a struct with a `cpu` and a
 * `wiring`, and these functions, each of which takes it first:
 *
 *     uint8_t host_load(address), host_input(port)     where the chips do not answer
 *     void host_store(address, value), host_output(port, value)
 *     void host_chips_reached(access)                  where they do
 *     void host_hears(kind, where, value)              after every cycle, whoever has answered
 */
#include "emu/board/wiring.h"
#include "emu/core/core.h"

static void bus_drive_overflow(bus_host *host) {
    unsigned line = host->wiring.config.overflow_ef;
    if (line)
        mdu_cpu_drive(&host->cpu, (mdu_cpu_pin)(MDU_CPU_EF1 + line - 1),
                      mdu_wiring_overflow(&host->wiring));
}

static uint8_t bus_reach_chips(bus_host *host, int reg, bool write, uint8_t value) {
    mdu_access access = {.reg = (uint8_t)reg, .write = write, .value = value};
    mdu_wiring_access(&host->wiring, &access, host->cpu.state.cycles);
    bus_drive_overflow(host);
    host_chips_reached(host, &access);
    return access.value;
}

static uint8_t bus_read(void *context, uint16_t address) {
    bus_host *host = context;
    int reg = mdu_wiring_address(&host->wiring, address);
    uint8_t value =
        reg == MDU_NOT_SELECTED ? host_load(host, address) : bus_reach_chips(host, reg, false, 0);
    host_hears(host, MDU_EVENT_READ, address, value);
    return value;
}

static void bus_read_unused(void *context, uint16_t address) {
    bus_read(context, address);
}

static void bus_write(void *context, uint16_t address, uint8_t value) {
    bus_host *host = context;
    int reg = mdu_wiring_address(&host->wiring, address);
    if (reg == MDU_NOT_SELECTED)
        host_store(host, address, value);
    else
        bus_reach_chips(host, reg, true, value);
    host_hears(host, MDU_EVENT_WRITE, address, value);
}

static uint8_t bus_input(void *context, uint16_t port) {
    bus_host *host = context;
    int reg = mdu_wiring_port(&host->wiring, port);
    uint8_t value =
        reg == MDU_NOT_SELECTED ? host_input(host, port) : bus_reach_chips(host, reg, false, 0);
    host_hears(host, MDU_EVENT_INPUT, port, value);
    return value;
}

static void bus_output(void *context, uint16_t port, uint8_t value) {
    bus_host *host = context;
    int reg = mdu_wiring_port(&host->wiring, port);
    if (reg == MDU_NOT_SELECTED)
        host_output(host, port, value);
    else
        bus_reach_chips(host, reg, true, value);
    host_hears(host, MDU_EVENT_OUTPUT, port, value);

    bool was_enabled = mdu_wiring_enabled(&host->wiring);
    mdu_wiring_output(&host->wiring, port, value);
    if (mdu_wiring_enabled(&host->wiring) != was_enabled) {
        bus_drive_overflow(host);
        host_hears(host, MDU_EVENT_ENABLE, port, !was_enabled);
    }
}

/* The host may then map any page for which mdu_wiring_in_page is false. */
static void bus_init(bus_host *host, mdu_cpu_model model) {
    mdu_cpu_init(&host->cpu, model);
    mdu_cpu_on_memory(&host->cpu, bus_read, bus_write, host);
    host->cpu.unused_read = bus_read_unused;
    mdu_cpu_on_ports(&host->cpu, bus_input, bus_output, host);
}
