/*
 * The board clocks its chips only when they are reached, so the waveforms come from a second
 * cascade, which gets the same accesses and every single clock.
 *
 * MRD and MWR are low in the cycles that Table II of the CPU's datasheet gives. Edges fall on half
 * clocks, with no propagation delay. The levels before each rising edge of the clock, given to
 * mdu_chip_tick, reproduce the chips' signals.
 */
#include "cli/run/vcd.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    CLOCK,
    TPA,
    TPB,
    MRD,
    MWR,
    N,
    ADDRESS,
    BUS,
    Q,
    CE,
    SHIFT,
    CTL,
    OVERFLOW,
    X,
    Y,
    Z,
    SIGNALS
};

/* A width of 0 is the cascade's. The signals from CE on exist only with chips. */
static const struct {
    const char *name;
    unsigned width;
} signals[SIGNALS] = {{"clock", 1},    {"TPA", 1}, {"TPB", 1}, {"MRD", 1}, {"MWR", 1},   {"N", 3},
                      {"address", 16}, {"bus", 8}, {"Q", 1},   {"CE", 1},  {"SHIFT", 1}, {"CTL", 1},
                      {"overflow", 1}, {"X", 0},   {"Y", 0},   {"Z", 0}};

/* Edges within a machine cycle, in half clocks. The chips are clocked at each even one. */
enum {
    TPA_RISES = 2,
    MRD_FALLS = 3,
    TPA_FALLS = 4,
    Q_CHANGES = 7,
    BUS_VALID = 8,
    MWR_FALLS = 10,
    TPB_RISES = 13,
    MWR_RISES = 14,
    TPB_FALLS = 15,
    HALVES = 2 * MDU_CLOCKS_PER_CYCLE
};

enum {
    FLOATING = -1,
    NOT_YET_WRITTEN = -2,
    DEFAULT_CLOCK_HZ = 1000000
};

/* What happens in one machine cycle. */
typedef struct {
    unsigned kinds; /* mdu_event_kind bits */
    uint16_t address;
    uint8_t port, bus, reg;
    bool q, enable;
} bus_cycle;

struct run_vcd {
    FILE *out;
    unsigned units, signal_count;
    uint64_t halves_per_second;
    mdu_chip chip;
    uint64_t cycle; /* the one being gathered, counted from 1 */
    bus_cycle gathered;
    int64_t now[SIGNALS], written[SIGNALS];
};

static unsigned width_of(const run_vcd *vcd, unsigned signal) {
    return signals[signal].width ? signals[signal].width : 8 * vcd->units;
}

/* The identifiers are the letters from 'A' on. */
static void put_value(const run_vcd *vcd, unsigned signal) {
    char line[40], *end = line;
    unsigned width = width_of(vcd, signal);
    int64_t value = vcd->now[signal];
    if (width > 1)
        *end++ = 'b';
    for (unsigned bit = width; bit--;)
        *end++ = "01z"[value == FLOATING ? 2 : value >> bit & 1];
    if (width > 1)
        *end++ = ' ';
    *end++ = (char)('A' + signal);
    *end++ = '\n';
    fwrite(line, 1, (size_t)(end - line), vcd->out);
}

static void put_time(const run_vcd *vcd, unsigned half) {
    uint64_t halves = (vcd->cycle - 1) * HALVES + half, rate = vcd->halves_per_second;
    fprintf(vcd->out, "#%" PRIu64 "\n",
            halves / rate * 1000000000 + halves % rate * 1000000000 / rate);
}

static void draw_cpu(run_vcd *vcd, unsigned half) {
    const bus_cycle *cycle = &vcd->gathered;
    bool transfers = cycle->kinds & (MDU_EVENT_READ | MDU_EVENT_WRITE);
    int64_t *now = vcd->now;
    now[CLOCK] = half % 2 == 0;
    now[TPA] = half >= TPA_RISES && half < TPA_FALLS;
    now[TPB] = half >= TPB_RISES && half < TPB_FALLS;
    now[MRD] = !(cycle->kinds & MDU_EVENT_READ && half >= MRD_FALLS);
    now[MWR] = !(cycle->kinds & MDU_EVENT_WRITE && half >= MWR_FALLS && half < MWR_RISES);
    now[N] = cycle->port;
    now[BUS] = transfers && half >= BUS_VALID ? cycle->bus : FLOATING;
    if (transfers)
        now[ADDRESS] = cycle->address;
    if (cycle->kinds & MDU_EVENT_Q && half == Q_CHANGES)
        now[Q] = cycle->q;
}

static void strobe(run_vcd *vcd) {
    const bus_cycle *cycle = &vcd->gathered;
    if (cycle->kinds & MDU_EVENT_MDU_READ)
        mdu_chip_read(&vcd->chip, (mdu_reg)cycle->reg);
    if (cycle->kinds & MDU_EVENT_MDU_WRITE)
        mdu_chip_write(&vcd->chip, (mdu_reg)cycle->reg, cycle->bus);
    if (cycle->kinds & MDU_EVENT_ENABLE)
        vcd->now[CE] = cycle->enable;
}

static void draw_chips(run_vcd *vcd, unsigned half) {
    int64_t *now = vcd->now;
    if (now[CLOCK])
        mdu_chip_clock(&vcd->chip, 1);
    else if (half == TPB_FALLS)
        strobe(vcd);
    uint32_t pins = mdu_chip_shift_pins(&vcd->chip);
    now[SHIFT] = now[CLOCK] && pins & MDU_PIN_SHIFT;
    now[CTL] = (pins & MDU_PIN_CTL) != 0;
    now[OVERFLOW] = now[CE] ? !mdu_chip_overflow(&vcd->chip) : FLOATING;
    now[X] = mdu_chip_peek(&vcd->chip, MDU_REG_X);
    now[Y] = mdu_chip_peek(&vcd->chip, MDU_REG_Y);
    now[Z] = mdu_chip_peek(&vcd->chip, MDU_REG_Z);
}

static void draw_cycle(run_vcd *vcd) {
    for (unsigned half = 0; half < HALVES && !ferror(vcd->out); half++) {
        draw_cpu(vcd, half);
        if (vcd->units)
            draw_chips(vcd, half);
        put_time(vcd, half);
        bool is_first = vcd->written[CLOCK] == NOT_YET_WRITTEN;
        if (is_first)
            fputs("$dumpvars\n", vcd->out);
        for (unsigned signal = 0; signal < vcd->signal_count; signal++) {
            if (vcd->now[signal] != vcd->written[signal])
                put_value(vcd, signal);
            vcd->written[signal] = vcd->now[signal];
        }
        if (is_first)
            fputs("$end\n", vcd->out);
    }
    vcd->gathered = (bus_cycle){0};
    vcd->cycle++;
}

run_vcd *run_vcd_begin(FILE *out, const mdu_board_config *config) {
    run_vcd *vcd = malloc(sizeof *vcd);
    if (!vcd)
        return NULL;
    uint64_t hz = config->clock_hz ? config->clock_hz : DEFAULT_CLOCK_HZ;
    *vcd = (run_vcd){.out = out,
                     .units = config->units,
                     .signal_count = config->units ? SIGNALS : CE,
                     .halves_per_second = 2 * hz,
                     .cycle = 1,
                     .now[CE] = !config->grouped || !config->group};
    if (vcd->units)
        mdu_chip_init(&vcd->chip, vcd->units);
    fprintf(out, "$version mdu %s $end\n", mdu_version());
    fprintf(out, "$comment Pin levels: MRD, MWR and overflow are active low. $end\n"
                 "$timescale 1 ns $end\n$scope module board $end\n");
    for (unsigned signal = 0; signal < vcd->signal_count; signal++) {
        fprintf(out, "$var wire %u %c %s $end\n", width_of(vcd, signal), 'A' + (int)signal,
                signals[signal].name);
        vcd->written[signal] = NOT_YET_WRITTEN;
    }
    fprintf(out, "$upscope $end\n$enddefinitions $end\n");
    return vcd;
}

void run_vcd_event(run_vcd *vcd, const mdu_event *event) {
    while (vcd->cycle < event->cycle)
        draw_cycle(vcd);
    bus_cycle *cycle = &vcd->gathered;
    cycle->kinds |= event->kind;
    if (event->kind & (MDU_EVENT_READ | MDU_EVENT_WRITE)) {
        cycle->address = event->where;
        cycle->bus = event->value;
    } else if (event->kind & (MDU_EVENT_INPUT | MDU_EVENT_OUTPUT)) {
        cycle->port = (uint8_t)event->where;
    } else if (event->kind & (MDU_EVENT_MDU_READ | MDU_EVENT_MDU_WRITE)) {
        cycle->reg = (uint8_t)event->where;
    } else if (event->kind == MDU_EVENT_Q) {
        cycle->q = event->value;
    } else if (event->kind == MDU_EVENT_ENABLE) {
        cycle->enable = event->value;
    }
}

void run_vcd_end(run_vcd *vcd, uint64_t cycles) {
    /* The fetch of an illegal opcode is not among the cycles, but it is worth seeing. */
    while (vcd->cycle <= cycles || vcd->gathered.kinds)
        draw_cycle(vcd);
    put_time(vcd, 0);
    free(vcd);
}
