#include "verify/warnings/wording.h"

#include "verify/contract/read/reader.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_NAMED = 3,
    READER_TEXT_SIZE = 80
};

char *mdu_name_cell(char name[MDU_CELL_NAME_SIZE], const mdu_task *task, uint32_t cell,
                    bool as_given) {
    static const char *const small[] = {"D", "DF", "Q", "X", "IE", "T", "CNTR"};
    uint32_t chip = cell - MDU_CELL_CHIP;
    if (cell < MDU_CELL_D)
        snprintf(name, MDU_CELL_NAME_SIZE, "R%X.%u", cell / 2 & 15, cell % 2);
    else if (cell < MDU_CELL_CHIP)
        snprintf(name, MDU_CELL_NAME_SIZE, "%s", small[cell - MDU_CELL_D]);
    else if (chip < MDU_CHIP_CELLS)
        snprintf(name, MDU_CELL_NAME_SIZE, "MDU_%c%u", "XZY"[chip / 4],
                 (task->options.board.units - 1 - chip % 4) % 4);
    else if (cell < MDU_CELL_MEMORY)
        snprintf(name, MDU_CELL_NAME_SIZE, "INP%u", (cell - MDU_CELL_PORT) % MDU_PORTS);
    else
        snprintf(name, MDU_CELL_NAME_SIZE, "M(%s%04X)", as_given ? "0x" : "",
                 (uint16_t)(cell - MDU_CELL_MEMORY));
    return name;
}

/* The other half of the origin's register, if it was read with it; or the count. */
static unsigned other_half(const mdu_sources *sources, const uint8_t *bits, unsigned n) {
    mdu_origin origin = sources->origins[n];
    unsigned other = origin.cell < MDU_CELL_D ? 0 : sources->origin_count;
    while (other < sources->origin_count &&
           !(bits[other] && sources->origins[other].cell == (origin.cell ^ 1) &&
             sources->origins[other].pc == origin.pc))
        other++;
    return other;
}

static void name_reader(char text[READER_TEXT_SIZE], const mdu_task *task, uint32_t pc) {
    const char *whose = pc & MDU_BY_THE_OTHER ? " of the other routine" : "";
    const mdu_contract *contract = (pc & MDU_BY_THE_OTHER ? task->other : task)->contract;
    pc %= MDU_BY_THE_OTHER;
    if (pc < MDU_NOT_READ)
        snprintf(text, READER_TEXT_SIZE, "at %04X%s", pc, whose);
    else
        snprintf(text, READER_TEXT_SIZE, "for the output '%.40s'%s",
                 contract->variables[contract->input_count + pc - MDU_NOT_READ].name, whose);
}

char *mdu_name_origins(char text[MDU_ORIGINS_TEXT_SIZE], const mdu_task *task,
                       const mdu_sources *sources, const uint8_t *bits) {
    size_t length = 0;
    *text = '\0';
    for (unsigned n = 0, named = 0; n < sources->origin_count && named <= MOST_NAMED; n++) {
        unsigned other = other_half(sources, bits, n);
        if (!bits[n] || other < n)
            continue;
        char name[MDU_CELL_NAME_SIZE], where[READER_TEXT_SIZE];
        mdu_origin origin = sources->origins[n];
        mdu_name_cell(name, task, origin.cell, false);
        if (other < sources->origin_count)
            name[2] = '\0';
        name_reader(where, task, origin.pc);
        char *end = text + length;
        size_t room = MDU_ORIGINS_TEXT_SIZE - length;
        length +=
            (size_t)(named++ == MOST_NAMED ? snprintf(end, room, "; nor was other state")
                                           : snprintf(end, room, "%s%s, read %s, was never set",
                                                      length ? "; " : "", name, where));
    }
    return text;
}

/* Inputs hide the other names, but only in their own case. */
static const char *unhidden(const mdu_contract *contract, char *name) {
    if (mdu_variable_named(contract, mdu_span_of(name)) >= 0)
        for (char *c = name; *c; c++)
            *c = (char)(*c ^ (mdu_is_letter(*c) ? 'a' ^ 'A' : 0));
    return name;
}

char *mdu_spell_given(const mdu_task *task, const mdu_given *given) {
    const mdu_contract *contract = task->contract;
    size_t size = (given->count + 2U) * (MDU_CELL_NAME_SIZE + 16U), length = 0;
    for (unsigned n = 0; n < contract->input_count; n++)
        size += strlen(contract->variables[n].name) + MDU_WIDE_TEXT + 4;
    char *text = calloc(1, size), name[MDU_CELL_NAME_SIZE] = "background", hex[MDU_WIDE_TEXT];
    if (!text)
        return NULL;
#define APPEND(format, ...)                                                                        \
    length += (size_t)snprintf(text + length, size - length, "%s%s=" format, length ? ", " : "",   \
                               __VA_ARGS__)
    for (unsigned n = 0; n < contract->input_count; n++)
        APPEND("%s", contract->variables[n].name,
               mdu_wide_hex(hex, given->inputs[n], (contract->variables[n].bits + 3) / 4));
    if (given->background)
        APPEND("%llu", unhidden(contract, name), (unsigned long long)given->background);
    for (const mdu_setting *s = given->settings; s < given->settings + given->count; s++)
        APPEND("%s", unhidden(contract, mdu_name_cell(name, task, s->cell, true)),
               mdu_cell_bits(s->cell) == 1 ? (s->value ? "1" : "0")
                                           : mdu_wide_hex(hex, mdu_wide_of(s->value), 2));
#undef APPEND
    return text;
}
