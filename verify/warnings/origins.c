#include "verify/warnings/origins.h"

#include "verify/call/comparison.h"
#include "verify/call/given_text.h"

#include <stdio.h>

enum {
    MOST_NAMED = 3,
    READER_TEXT_SIZE = 80
};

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

static mdu_code_line name_reader(char text[READER_TEXT_SIZE], const mdu_task *task, uint32_t pc) {
    const char *whose = pc & MDU_BY_THE_OTHER ? " of the other routine" : "";
    const mdu_task *reader = pc & MDU_BY_THE_OTHER ? &task->comparison->task : task;
    const mdu_contract *contract = reader->contract;
    pc %= MDU_BY_THE_OTHER;
    if (pc < MDU_NOT_READ)
        snprintf(text, READER_TEXT_SIZE, "at %04X%s", pc, whose);
    else
        snprintf(text, READER_TEXT_SIZE, "for the output '%.40s'%s",
                 contract->variables[contract->input_count + pc - MDU_NOT_READ].name, whose);
    return pc < MDU_NOT_READ ? mdu_code_line_at(&reader->layout, pc) : (mdu_code_line){0};
}

char *mdu_name_origins(char text[MDU_ORIGINS_TEXT_SIZE], mdu_code_line *first, const mdu_task *task,
                       const mdu_sources *sources, const uint8_t *bits) {
    size_t length = 0;
    *text = '\0';
    *first = (mdu_code_line){0};
    for (unsigned n = 0, named = 0; n < sources->origin_count && named <= MOST_NAMED; n++) {
        unsigned other = other_half(sources, bits, n);
        if (!bits[n] || other < n)
            continue;
        char name[MDU_CELL_NAME_SIZE], where[READER_TEXT_SIZE];
        mdu_origin origin = sources->origins[n];
        mdu_name_cell(name, task, origin.cell, false);
        if (other < sources->origin_count)
            name[2] = '\0';
        mdu_code_line at = name_reader(where, task, origin.pc);
        if (!first->file && named < MOST_NAMED)
            *first = at;
        char *end = text + length;
        size_t room = MDU_ORIGINS_TEXT_SIZE - length;
        length +=
            (size_t)(named++ == MOST_NAMED ? snprintf(end, room, "; nor was other state")
                                           : snprintf(end, room, "%s%s, read %s, was never set",
                                                      length ? "; " : "", name, where));
    }
    return text;
}
