/* Memory and devices around the CPU. Pages of plain memory are mapped; the rest come here. */
#include <mdu/board.h>

#include "base/report.h"
#include "emu/board/hazard_log.h"
#include "emu/board/wiring.h"
#include "emu/core/core.h"

#include <stdlib.h>

struct mdu_board {
    mdu_cpu cpu;
    mdu_wiring wiring;
    mdu_hazard_log hazards;
    mdu_status status;
    mdu_cpu_read_fn *input;
    mdu_cpu_write_fn *output;
    void *port_context;
    mdu_event_fn *watcher;
    void *watcher_context;
    unsigned watched;
    /* All three by folded address. */
    bool page_has_rom[MDU_CPU_PAGES];
    bool is_rom[0x10000];
    uint8_t memory[0x10000];
};

static uint16_t fold(const mdu_board *board, unsigned address) {
    return mdu_wiring_fold(&board->wiring.config, (uint16_t)address);
}

static bool is_mdu(const mdu_board *board, unsigned address) {
    return mdu_wiring_mapped(&board->wiring.config, (uint16_t)address) != MDU_NOT_SELECTED;
}

static void map_pages(mdu_board *board) {
    const mdu_board_config *config = &board->wiring.config;
    bool all_plain = true;
    for (unsigned start = 0; start < 0x10000; start += MDU_CPU_PAGE) {
        bool has_mdu = mdu_wiring_in_page(config, start / MDU_CPU_PAGE);
        bool has_rom = board->page_has_rom[fold(board, start) / MDU_CPU_PAGE];
        uint8_t *page = has_mdu ? NULL : board->memory + fold(board, start);
        mdu_cpu_map(&board->cpu, (uint16_t)start, board->watched & MDU_EVENT_READ ? NULL : page,
                    board->watched & MDU_EVENT_WRITE || has_rom ? NULL : page, MDU_CPU_PAGE);
        all_plain &= board->cpu.read_pages[start / MDU_CPU_PAGE] == board->memory + start &&
                     board->cpu.write_pages[start / MDU_CPU_PAGE];
    }
    if (all_plain)
        mdu_cpu_map(&board->cpu, 0, board->memory, board->memory, 0x10000);
}

typedef mdu_board bus_host;

static void host_hears(const mdu_board *board, mdu_event_kind kind, uint16_t where, uint8_t value) {
    if (!(board->watched & kind))
        return;
    mdu_event event = {kind, board->cpu.state.cycles, board->cpu.at, where, value};
    board->watcher(board->watcher_context, &event);
}

static void host_chips_reached(mdu_board *board, const mdu_access *access) {
    if (access->hazards) {
        uint16_t pc = board->cpu.at;
        uint8_t code[2] = {mdu_board_peek(board, pc), mdu_board_peek(board, (uint16_t)(pc + 1))};
        if (mdu_hazard_log_add(&board->hazards, access, pc, code) < 0) {
            board->status = MDU_ERR_MEMORY;
            mdu_cpu_halt(&board->cpu);
        }
    }
    host_hears(board, access->write ? MDU_EVENT_MDU_WRITE : MDU_EVENT_MDU_READ, access->reg,
               access->value);
}

static uint8_t host_load(mdu_board *board, uint16_t address) {
    return mdu_board_peek(board, address);
}

static void host_store(mdu_board *board, uint16_t address, uint8_t value) {
    if (board->is_rom[fold(board, address)])
        host_hears(board, MDU_EVENT_ROM_WRITE, address, value);
    else
        mdu_board_poke(board, address, value);
}

static uint8_t host_input(mdu_board *board, uint16_t port) {
    return board->input ? board->input(board->port_context, port) : 0;
}

static void host_output(mdu_board *board, uint16_t port, uint8_t value) {
    if (board->output)
        board->output(board->port_context, port, value);
}

#include "emu/board/bus_per_host.h"

static void q_changed(void *context, bool q) {
    host_hears(context, MDU_EVENT_Q, 0, q);
}

mdu_status mdu_board_new(mdu_board **board, const mdu_board_config *config,
                         const mdu_diagnostics *diagnostics) {
    *board = NULL;
    mdu_status status = mdu_wiring_check(config, diagnostics);
    if (status < 0)
        return status;
    mdu_board *made = calloc(1, sizeof *made);
    if (!made)
        return mdu_out_of_memory(diagnostics);
    mdu_wiring_init(&made->wiring, config);
    bus_init(made, config->cpu);
    mdu_cpu_on_q(&made->cpu, q_changed, made);
    map_pages(made);
    *board = made;
    return MDU_OK;
}

void mdu_board_free(mdu_board *board) {
    if (board)
        mdu_hazard_log_release(&board->hazards);
    free(board);
}

void mdu_board_reset(mdu_board *board) {
    bool was_enabled = mdu_wiring_enabled(&board->wiring);
    mdu_wiring_clear(&board->wiring, board->cpu.state.cycles);
    mdu_cpu_reset(&board->cpu);
    bus_drive_overflow(board);
    if (mdu_wiring_enabled(&board->wiring) != was_enabled)
        host_hears(board, MDU_EVENT_ENABLE, 0, !was_enabled);
}

mdu_cpu *mdu_board_cpu(mdu_board *board) {
    return &board->cpu;
}

mdu_wiring *mdu_board_wiring(mdu_board *board) {
    return &board->wiring;
}

bool mdu_board_chip(const mdu_board *board, mdu_chip *chip) {
    if (!board->wiring.config.units)
        return false;
    mdu_wiring now = board->wiring;
    mdu_wiring_advance(&now, board->cpu.state.cycles);
    *chip = now.chip;
    return true;
}

/* Whether the image can have this byte; says why not. */
static bool fits(const mdu_board *board, const mdu_image *image, unsigned address,
                 const mdu_diagnostics *diagnostics) {
    enum {
        MIRROR_STEP = 0x4000
    };
    int byte = mdu_image_byte(image, (uint16_t)address);
    if (byte < 0)
        return true;
    if (is_mdu(board, address) && !board->wiring.config.grouped) {
        mdu_complain(diagnostics, NULL, 0, "cannot load a byte at %04X, where the MDU is mapped",
                     address);
        return false;
    }
    for (unsigned mirror = fold(board, address); mirror < address; mirror += MIRROR_STEP) {
        int other = mdu_image_byte(image, (uint16_t)mirror);
        if (other >= 0 && other != byte) {
            mdu_complain(diagnostics, NULL, 0,
                         "the bytes at %04X and %04X overlap: the decoder repeats memory "
                         "every 16 KiB",
                         mirror, address);
            return false;
        }
    }
    return true;
}

mdu_status mdu_board_load(mdu_board *board, const mdu_image *image,
                          const mdu_diagnostics *diagnostics) {
    for (unsigned address = 0; address < 0x10000; address++)
        if (!fits(board, image, address, diagnostics))
            return MDU_ERR_ARGUMENT;
    for (unsigned address = 0; address < 0x10000; address++) {
        int byte = mdu_image_byte(image, (uint16_t)address);
        if (byte >= 0)
            mdu_board_poke(board, (uint16_t)address, (uint8_t)byte);
    }
    return MDU_OK;
}

uint8_t mdu_board_peek(const mdu_board *board, uint16_t address) {
    return board->memory[fold(board, address)];
}

void mdu_board_poke(mdu_board *board, uint16_t address, uint8_t value) {
    board->memory[fold(board, address)] = value;
}

mdu_status mdu_board_protect(mdu_board *board, uint16_t address, size_t n) {
    if (n > 0x10000U - address)
        return MDU_ERR_ARGUMENT;
    for (unsigned i = 0; i < n; i++) {
        uint16_t folded = fold(board, address + i);
        board->is_rom[folded] = board->page_has_rom[folded / MDU_CPU_PAGE] = true;
    }
    map_pages(board);
    return MDU_OK;
}

void mdu_board_on_ports(mdu_board *board, mdu_cpu_read_fn *input, mdu_cpu_write_fn *output,
                        void *context) {
    board->input = input;
    board->output = output;
    board->port_context = context;
}

void mdu_board_watch(mdu_board *board, mdu_event_fn *watcher, void *context, unsigned kinds) {
    board->watcher = watcher;
    board->watcher_context = context;
    board->watched = watcher ? kinds : 0;
    map_pages(board);
}

mdu_status mdu_board_run(mdu_board *board, mdu_stop *stop, uint64_t cycles) {
    board->status = MDU_OK;
    *stop = mdu_cpu_run(&board->cpu, cycles);
    return board->status;
}

bool mdu_board_get_hazard(const mdu_board *board, mdu_board_hazard *hazard, size_t index) {
    if (index >= board->hazards.count)
        return false;
    const mdu_logged_hazard *entry = &board->hazards.entries[index];
    mdu_hazard_explain(hazard, (mdu_hazard)entry->kind, &entry->access, entry->code,
                       &board->wiring.config);
    hazard->pc = entry->pc;
    hazard->count = entry->count;
    return true;
}
