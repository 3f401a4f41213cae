/*
 * Each register first points into a page of its own, so that the pages that calls touch show the
 * pointers. With those in place, further calls list the bytes of memory.
 */
#include "verify/draft/survey.h"

#include "base/mix.h"
#include "emu/isa/opcodes.h"

#include <stdlib.h>

enum {
    POINTER_PROBES = 6,
    MEMORY_PROBES = 24,
    MAX_FREED_BYTES = 32,
    MID_PAGE = 0x80,
    PAGES = 16,
    PAGES_APART = 4, /* from the start of the free memory, where the stack may end */
    IDL = 0x00
};

enum {
    READ = 1,
    WRITTEN = 2,
    FETCHED = 4
};

typedef struct {
    mdu_survey *survey;
    mdu_scalar *scalar;
    int32_t pages; /* the address of the first, or negative if there is no room */
    uint16_t lowest_r2;
    unsigned returned;
    uint8_t now[MDU_ADDRESSES], use[MDU_ADDRESSES]; /* in this call; in all that have returned */
    size_t touched_count;
    uint16_t touched[MDU_ADDRESSES];
} prober;

static void note(prober *p, unsigned address, uint8_t use) {
    if (!p->now[address])
        p->touched[p->touched_count++] = (uint16_t)address;
    p->now[address] |= use;
}

static uint8_t on_read(void *context, uint16_t address, uint8_t byte) {
    prober *p = context;
    mdu_machine *machine = &p->scalar->machine;
    const mdu_layout *layout = &p->scalar->task->layout;
    unsigned folded = address & layout->address_mask, ahead = (uint16_t)(address - machine->cpu.at);
    if (!ahead && !layout->known[folded] && !machine->stored[folded])
        return IDL;
    uint8_t code = mdu_machine_get(machine, MDU_CELL_MEMORY + machine->cpu.at);
    if (ahead < (code == MDU_OPCODE_PREFIX ? 4 : mdu_opcodes[code].length))
        note(p, folded, FETCHED);
    else if (machine->inside && !machine->stored[folded])
        note(p, folded, READ);
    return byte;
}

static void probe(prober *p, uint64_t background, const mdu_setting *settings, unsigned count) {
    const mdu_machine *machine = &p->scalar->machine;
    bool returned = mdu_routine_has_budget(p->survey->routine) &&
                    mdu_routine_call(p->survey->routine, background, settings, count);
    for (size_t i = 0; returned && i < machine->store_count; i++)
        if (mdu_machine_routine_stored(machine, machine->stores[i].address))
            note(p, machine->stores[i].address, WRITTEN);
    for (; p->touched_count; p->touched_count--) {
        unsigned address = p->touched[p->touched_count - 1];
        p->use[address] |= returned ? p->now[address] : 0;
        p->now[address] = 0;
    }
    p->returned += returned;
    if (returned && (int16_t)(machine->cpu.state.r[2] - p->lowest_r2) < 0)
        p->lowest_r2 = machine->cpu.state.r[2];
}

static unsigned set_register(mdu_setting *settings, unsigned n, unsigned value) {
    settings[0] = (mdu_setting){2 * n, (uint8_t)value};
    settings[1] = (mdu_setting){2 * n + 1, (uint8_t)(value >> 8)};
    return 2;
}

static unsigned page_for(const prober *p, unsigned n, unsigned turn) {
    return (unsigned)p->pages + (n + turn * 5) % PAGES * MDU_CPU_PAGE;
}

/* A variable may lie in one of the pages, so a pointer must show on two turns of them. */
static void find_pointers(prober *p) {
    const mdu_task *task = p->scalar->task;
    mdu_survey *s = p->survey;
    unsigned candidates = ~mdu_linkage_of(&task->contract->convention) & 0xFFFF;
    for (unsigned n = 0; n < 16; n++)
        if (task->contract->set_cells & mdu_register_cells(n))
            candidates &= ~(1U << n);
    s->pointers = (uint16_t)candidates;
    for (unsigned turn = 0; turn < 2 && s->pointers; turn++) {
        mdu_setting settings[2 * PAGES];
        unsigned count = 0;
        for (unsigned n = 0; n < 16; n++)
            if (candidates >> n & 1)
                count += set_register(settings + count, n, page_for(p, n, turn) + MID_PAGE);
        for (unsigned i = 0; i < POINTER_PROBES / 2; i++)
            probe(p, i, settings, count);
        for (unsigned n = 0; n < 16; n++) {
            uint8_t any = 0;
            for (unsigned i = 0; i < MDU_CPU_PAGE; i++)
                any |= p->use[page_for(p, n, turn) + i];
            s->pointers &= (uint16_t) ~((unsigned)!any << n);
            s->address[n] = (uint16_t)(page_for(p, n, 0) + MID_PAGE);
        }
        memset(p->use, 0, sizeof p->use);
    }
}

static unsigned set_pointers(const mdu_survey *s, mdu_setting *settings) {
    unsigned count = 0;
    for (unsigned n = 0; n < 16; n++)
        if (s->pointers >> n & 1)
            count += set_register(settings + count, n, s->address[n]);
    return count;
}

static void list_registers(mdu_survey *s, const mdu_task *task) {
    unsigned taken = mdu_linkage_of(&task->contract->convention) | s->pointers;
    for (uint32_t cell = 0; cell <= MDU_CELL_DF; cell++)
        if (cell >= MDU_CELL_D || !(taken >> cell / 2 & 1))
            s->bytes[s->count++] =
                (mdu_byte_use){.cell = cell, .is_free = mdu_task_leaves_unset(task, cell)};
}

/* Some calls get small, full or equal bytes, on which a routine may take other paths. */
static void probe_memory(prober *p) {
    mdu_survey *s = p->survey;
    for (unsigned i = 0; i < MEMORY_PROBES && i <= 2 * p->returned + 4; i++) {
        mdu_setting settings[MDU_MAX_BYTES + 2 * PAGES];
        uint8_t values[MDU_MAX_BYTES];
        unsigned count = set_pointers(s, settings);
        mdu_survey_draw(s, values, i);
        for (unsigned n = 0; n < s->count; n++) {
            uint64_t random = mdu_mix(i, n);
            uint8_t value = i % 3 && random % 3 ? (uint8_t)(0 - (i % 3 - 1)) : values[n];
            if (s->bytes[n].is_free)
                settings[count++] = (mdu_setting){s->bytes[n].cell, value};
        }
        unsigned before = p->returned;
        probe(p, i, settings, count);
        for (unsigned n = 0; p->returned > before && n < s->count; n++) {
            uint32_t cell = s->bytes[n].cell;
            s->bytes[n].is_written |=
                mdu_machine_get(&p->scalar->machine, cell) != p->scalar->before[cell];
        }
    }
}

/* Code, or a byte that follows a call or an OUT inline. */
static bool is_within_code(const prober *p, uint32_t address) {
    uint8_t before = 0, behind = 0;
    for (unsigned distance = 0; distance <= 2; distance++) {
        before |= p->use[(uint16_t)(address - distance)];
        behind |= p->use[(uint16_t)(address + distance)];
    }
    return before & behind & FETCHED;
}

/* What lies in the free part of the stack is no input and no output. */
static bool list_memory(prober *p, uint16_t r2) {
    mdu_survey *s = p->survey;
    const mdu_layout *layout = &p->scalar->task->layout;
    bool is_top_free = !layout->starts_inside;
    for (uint32_t address = 0; address < MDU_ADDRESSES; address++) {
        unsigned use = p->use[address], below = (p->lowest_r2 - address) & layout->address_mask;
        if (!(use & (READ | WRITTEN)) || below - !is_top_free < MDU_STACK_BYTES ||
            (!(use & WRITTEN) && is_within_code(p, address)))
            continue;
        bool in_image = layout->known[address];
        if (in_image && !(use & WRITTEN) && s->count >= MDU_MAX_BYTES / 2 + MAX_FREED_BYTES)
            continue; /* a table */
        if (s->count == MDU_MAX_BYTES)
            return false;
        s->bytes[s->count++] = (mdu_byte_use){.cell = MDU_CELL_MEMORY + address,
                                              .is_read = use & READ,
                                              .is_free = !in_image,
                                              .in_image = in_image && use & READ,
                                              .is_written = use & WRITTEN};
        bool on_stack = ((address - p->lowest_r2) & layout->address_mask) < MDU_CPU_PAGE / 4;
        s->pointers |= (uint16_t)((on_stack && (address != r2 || use & READ)) << 2);
    }
    s->pointers |= (uint16_t)((p->lowest_r2 != r2) << 2);
    return true;
}

bool mdu_survey_routine(mdu_survey *s, mdu_routine *routine) {
    prober *p = calloc(1, sizeof *p);
    if (!p) {
        routine->status = MDU_ERR_MEMORY;
        return false;
    }
    *s = (mdu_survey){.routine = routine};
    p->survey = s;
    p->scalar = mdu_routine_scalar(routine);
    const mdu_task *task = p->scalar->task;
    uint16_t r2 = (uint16_t)(p->scalar->before[5] << 8 | p->scalar->before[4]);
    p->scalar->machine.on_read = on_read;
    p->scalar->machine.read_context = p;
    p->pages = mdu_find_free_memory(&task->layout, task->contract, &task->options.board,
                                    (PAGES + PAGES_APART + 1) * MDU_CPU_PAGE);
    if (p->pages == MDU_SEARCH_FAILED)
        routine->status = MDU_ERR_MEMORY;
    if (p->pages >= 0) {
        p->pages = (p->pages + (PAGES_APART + 1) * MDU_CPU_PAGE - 1) & 0xFF00;
        find_pointers(p);
    }
    p->returned = 0;
    p->lowest_r2 = s->address[2] = r2;
    list_registers(s, task);
    probe_memory(p);
    p->scalar->machine.on_read = NULL;
    bool done = p->returned && list_memory(p, r2);
    free(p);
    return done;
}

bool mdu_survey_free_the_image(mdu_survey *s) {
    unsigned count = 0;
    for (unsigned n = 0; n < s->count; n++)
        count += s->bytes[n].in_image;
    for (unsigned n = 0; n < s->count && count <= MAX_FREED_BYTES; n++)
        s->bytes[n].is_free |= s->bytes[n].in_image;
    return count && count <= MAX_FREED_BYTES;
}

void mdu_survey_draw(const mdu_survey *s, uint8_t *values, uint64_t key) {
    for (unsigned n = 0; n < s->count; n++)
        values[n] = (uint8_t)mdu_mix(~key, n) & (s->bytes[n].cell == MDU_CELL_DF ? 1 : 0xFF);
}

bool mdu_survey_call(const mdu_survey *s, uint8_t *after, const uint8_t *before,
                     const mdu_setting *text, unsigned text_count) {
    mdu_setting settings[MDU_MAX_BYTES + 2 * PAGES + MDU_MAX_TEXT_SETTINGS];
    unsigned count = set_pointers(s, settings);
    for (unsigned n = 0; n < s->count; n++)
        if (s->bytes[n].is_free)
            settings[count++] = (mdu_setting){s->bytes[n].cell, before[n]};
    for (unsigned i = 0; i < text_count; i++)
        settings[count++] = text[i];
    if (!mdu_routine_has_budget(s->routine) || !mdu_routine_call(s->routine, 0, settings, count))
        return false;
    for (unsigned n = 0; n < s->count; n++)
        after[n] = mdu_machine_get(&mdu_routine_scalar(s->routine)->machine, s->bytes[n].cell);
    return true;
}

bool mdu_survey_is_inline(const mdu_survey *s, unsigned byte) {
    uint32_t first = MDU_CELL_MEMORY + s->routine->verifier->task.layout.inline_at;
    return s->bytes[byte].cell - first < s->routine->inline_count;
}
