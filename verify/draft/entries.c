/*
 * Finds where the routines of a program may begin. Interpreters jump through tables that no walk
 * can follow, so this also takes whatever looks like a call or a table, and code that nothing
 * reaches. A wrong guess costs only time, since a draft rests on what the code does.
 */
#include "emu/disasm/walk.h"
#include "verify/draft/draft.h"

#include <stdlib.h>

enum {
    LBR = 0xC0,
    SEP_4 = 0xD4,
    LEAST_TABLE = 3 /* long branches in a row */
};

static int32_t word_at(const mdu_image *image, uint32_t address) {
    return address < MDU_ADDRESSES && mdu_image_run(image, address, 2) == 2
               ? image->bytes[address] << 8 | image->bytes[address + 1]
               : -1;
}

static bool is_at(const mdu_image *image, uint32_t address, uint8_t opcode) {
    return word_at(image, address + 1) >= 0 && image->origin[address] &&
           image->bytes[address] == opcode;
}

static void add(bool *is_entry, mdu_walk *walk, int32_t address) {
    if (address < 0 || address > UINT16_MAX || !walk->image->origin[address])
        return;
    is_entry[address] = true;
    mdu_walk_from(walk, (uint16_t)address, 3);
}

static void add_patterns(bool *is_entry, mdu_walk *walk, uint32_t at) {
    const mdu_image *image = walk->image;
    unsigned branches = 0;
    while (is_at(image, at + 3 * branches, LBR) && !(at >= 3 && is_at(image, at - 3, LBR)))
        branches++;
    for (unsigned i = 0; branches >= LEAST_TABLE && i < branches; i++)
        add(is_entry, walk, (int32_t)(at + 3 * i));
    if (is_at(image, at, SEP_4))
        add(is_entry, walk, word_at(image, at + 1));
    if (word_at(image, at) == (int32_t)at + 2) /* the code field of a Forth word */
        add(is_entry, walk, (int32_t)at + 2);
}

/* Each walk passes over what belongs to its entry. Padding is none. */
static void add_unreached(bool *is_entry, mdu_walk *walk) {
    const mdu_image *image = walk->image;
    for (uint32_t at = 0; at < MDU_ADDRESSES; at++)
        if (image->origin[at] && !(walk->at[at] & MDU_WALK_CODE) && image->bytes[at] &&
            (image->bytes[at] != 0xFF || word_at(image, at) != 0xFFFF))
            add(is_entry, walk, (int32_t)at);
}

bool mdu_find_entries(bool is_entry[MDU_ADDRESSES], const mdu_draft_job *job) {
    const mdu_image *image = job->image;
    mdu_walk *walk = calloc(1, sizeof *walk);
    if (!walk)
        return false;
    walk->image = image;
    walk->cpu = job->cpu;
    add(is_entry, walk, image->start < 0 ? (int32_t)mdu_image_next_byte(image, 0) : image->start);
    for (uint32_t at = 0; at < MDU_ADDRESSES; at++)
        add_patterns(is_entry, walk, at);
    add_unreached(is_entry, walk);
    for (uint32_t at = 0; at < MDU_ADDRESSES; at++)
        is_entry[at] |= (walk->at[at] & MDU_WALK_CALLED) != 0;
    free(walk);
    return true;
}
