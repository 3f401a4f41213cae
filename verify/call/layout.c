#include "verify/call/layout.h"

#include "base/report.h"
#include "emu/board/wiring.h"

enum {
    /* A return that misses the inline bytes' end by up to this much is told apart from a hang. */
    OVERSHOOT = 16,
    CODE_BYTES = 208, /* the helpers, the caller, its inline bytes and the overshoot */
    ABOVE_STACK = 48, /* for what the caller passes on the stack */
    /* This puts R2 high in a page, where it would be on most machines. */
    ROOMY = 3 * 256,
    TIGHT = CODE_BYTES + MDU_STACK_BYTES + ABOVE_STACK,
    /* Where the contract puts the stack, variables may lie not far below it. */
    REACH_BELOW_OWN_STACK = 16
};

/* The caller's opcodes. */
enum {
    PREFIX = 0x68,
    MARK = 0x79,
    SCAL = 0x80,
    SEP = 0xD0
};

/* Returns the address after them. */
static unsigned put(mdu_layout *layout, unsigned address, const unsigned *bytes, size_t count) {
    for (unsigned i = 0; i < count; i++)
        mdu_layout_put(layout, address + i, (uint8_t)bytes[i]);
    return address + (unsigned)count;
}

#define PUT(layout, address, ...)                                                                  \
    put(layout, address, (const unsigned[]){__VA_ARGS__},                                          \
        sizeof((const unsigned[]){__VA_ARGS__}) / sizeof(unsigned))

static void fix(mdu_layout *layout, uint8_t n, unsigned value) {
    layout->fixed[layout->fixed_count++] = (mdu_preset){n, (uint16_t)value};
}

void mdu_layout_put_helpers(mdu_layout *layout, mdu_helpers kind, unsigned link) {
    mdu_helper_code(layout->bytes + layout->helpers, kind, link, (unsigned)layout->helpers);
    memset(layout->known + layout->helpers, 0xFF, MDU_HELPER_BYTES);
    layout->watches_link = kind == MDU_HELPERS_ELF_BIOS;
}

static unsigned put_helpers(mdu_layout *layout, const mdu_convention *c, unsigned at) {
    at = c->is_elfos ? mdu_place_for_elfos_helpers(at) : at;
    layout->helpers = (int32_t)at;
    mdu_layout_put_helpers(layout, c->is_elfos ? MDU_HELPERS_ELF_BIOS : MDU_HELPERS_SCRT, c->link);
    fix(layout, c->call, at + 1);
    fix(layout, c->ret, at + MDU_RETURN_HELPER_AT + 1);
    return at + MDU_HELPER_BYTES;
}

static void put_caller(mdu_layout *layout, const mdu_contract *contract, unsigned at) {
    const mdu_convention *c = &contract->convention;
    unsigned entry = contract->entry;
    if (c->style == MDU_STYLE_SCRT && !c->own_helpers)
        at = put_helpers(layout, c, at);
    layout->caller = (int32_t)at;
    if (c->style == MDU_STYLE_SCRT)
        at = PUT(layout, at, SEP | c->call, entry >> 8, entry);
    else if (c->style == MDU_STYLE_SCAL)
        at = PUT(layout, at, PREFIX, SCAL | c->link, entry >> 8, entry);
    else if (c->style == MDU_STYLE_MARK)
        at = PUT(layout, at, MARK, SEP | c->pc);
    else
        at = PUT(layout, at, SEP | c->pc);
    layout->inline_at = (uint16_t)at;
    layout->home = (uint16_t)(at + contract->inline_count);
}

static void set_protocol(mdu_layout *layout, const mdu_contract *contract) {
    const mdu_convention *c = &contract->convention;
    layout->starts_inside = c->style == MDU_STYLE_SEP || c->style == MDU_STYLE_JUMP;
    layout->p = layout->starts_inside ? c->pc : c->back;
    layout->x = c->style == MDU_STYLE_JUMP && c->pc == 0 ? 0 : 2;
    layout->return_helper = c->style == MDU_STYLE_SCRT ? c->ret : MDU_NO_REGISTER;
    layout->back = c->style == MDU_STYLE_JUMP ? 0xFFFF : (uint16_t)(1U << c->back);
    bool may_skip = c->style != MDU_STYLE_JUMP && mdu_register_is_out(contract, c->back);
    layout->must_be_home = (!layout->starts_inside || contract->inlines) && !may_skip;
    if (layout->starts_inside || c->style == MDU_STYLE_MARK)
        fix(layout, c->pc, contract->entry);
    if (c->style == MDU_STYLE_JUMP) {
        layout->zone = c->end;
    } else if (c->style == MDU_STYLE_SEP) {
        layout->zone_last = 0xFFFF;
        layout->defaults[layout->default_count++] = (mdu_preset){c->back, layout->inline_at};
    } else {
        layout->zone = layout->inline_at;
        layout->zone_last = (uint16_t)(contract->inline_count + OVERSHOOT);
        fix(layout, c->back, (unsigned)layout->caller);
    }
}

static mdu_status place_stack_and_caller(mdu_layout *layout, const mdu_contract *contract,
                                         const mdu_board_config *board,
                                         const mdu_diagnostics *diagnostics) {
    bool needs_stack = (contract->set_cells & mdu_register_cells(2)) != mdu_register_cells(2);
    bool needs_caller = contract->convention.style != MDU_STYLE_JUMP;
    uint32_t size = needs_stack ? ROOMY : CODE_BYTES;
    int32_t start =
        needs_stack || needs_caller ? mdu_find_free_memory(layout, contract, board, size) : 0;
    if (start == MDU_NONE_FREE && needs_stack)
        start = mdu_find_free_memory(layout, contract, board, size = TIGHT);
    if (start == MDU_SEARCH_FAILED)
        return mdu_out_of_memory(diagnostics);
    if (start < 0) {
        mdu_complain_at(
            diagnostics, contract->line,
            "the image and the contract leave no %u free bytes in a row for the caller%s",
            (unsigned)size, needs_stack ? " and the stack" : "");
        return MDU_ERR_ARGUMENT;
    }
    layout->stack = layout->caller = layout->helpers = -1;
    layout->interrupt_reach = needs_stack ? MDU_STACK_BYTES - 1 : REACH_BELOW_OWN_STACK;
    if (needs_stack) {
        layout->stack_floor = (uint16_t)(start + CODE_BYTES);
        layout->stack = start + (int32_t)size - ABOVE_STACK - 1;
        layout->defaults[layout->default_count++] = (mdu_preset){2, (uint16_t)layout->stack};
    }
    if (needs_caller)
        put_caller(layout, contract, (unsigned)start);
    set_protocol(layout, contract);
    return MDU_OK;
}

static void find_what_is_set(mdu_layout *layout, const mdu_contract *contract) {
    uint64_t set = contract->set_cells | (uint64_t)1 << MDU_CELL_X | (uint64_t)1 << MDU_CELL_IE;
    for (unsigned i = 0; i < layout->default_count; i++)
        set |= mdu_register_cells(layout->defaults[i].n);
    for (unsigned i = 0; i < layout->fixed_count; i++)
        set |= mdu_register_cells(layout->fixed[i].n);
    layout->unset_cells = ~set & (((uint64_t)1 << MDU_CPU_CELLS) - 1);
    mdu_layout_find_known_runs(layout);
}

void mdu_layout_find_known_runs(mdu_layout *layout) {
    for (size_t page = 0; page < MDU_PAGES; page++)
        layout->page_known[page] = !memchr(layout->known + 256 * page, 0, 256);
    for (unsigned at = MDU_ADDRESSES, run = 0; at--;)
        if ((run = layout->known[at] ? run + (run < UINT16_MAX) : 0))
            layout->known_run[at] = (uint16_t)run;
}

/* A board refuses an image that falls on the MDU, or that its decoder folds onto itself. */
static mdu_status try_on_a_board(const mdu_image *image, const mdu_board_config *config,
                                 const mdu_diagnostics *diagnostics) {
    mdu_board *board;
    mdu_status status = mdu_board_new(&board, config, diagnostics);
    if (!status)
        status = mdu_board_load(board, image, diagnostics);
    mdu_board_free(board);
    return status;
}

mdu_status mdu_layout_init(mdu_layout *layout, const mdu_contract *contract, const mdu_image *image,
                           const mdu_board_config *board, const mdu_diagnostics *diagnostics) {
    mdu_status status = try_on_a_board(image, board, diagnostics);
    if (status)
        return status;
    if (contract->convention.style == MDU_STYLE_SCAL && board->cpu != MDU_CPU_1805) {
        mdu_complain_at(diagnostics, contract->convention.line,
                        "only the 1805 has SCAL: choose that CPU (--cpu 1805)");
        return MDU_ERR_ARGUMENT;
    }
    layout->address_mask = mdu_wiring_fold(board, 0xFFFF);
    layout->image = image;
    for (uint32_t at = 0; (at = mdu_image_next_byte(image, at)) < MDU_ADDRESSES; at++)
        PUT(layout, at & layout->address_mask, image->bytes[at]);
    for (unsigned page = 0; page < MDU_PAGES; page++)
        layout->page_has_mdu[page] = mdu_wiring_in_page(board, page);
    if (!layout->known[contract->entry & layout->address_mask]) {
        mdu_complain_at(diagnostics, contract->line, "the image has no byte at the entry, 0x%04X",
                        contract->entry);
        return MDU_ERR_ARGUMENT;
    }
    status = place_stack_and_caller(layout, contract, board, diagnostics);
    find_what_is_set(layout, contract);
    return status;
}
