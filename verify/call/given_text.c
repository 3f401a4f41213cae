#include "verify/call/given_text.h"

#include "verify/contract/read/reader.h"

#include <stdio.h>
#include <stdlib.h>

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
