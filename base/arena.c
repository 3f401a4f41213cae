#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>

typedef struct mdu_arena_block {
    struct mdu_arena_block *older, *newer;
    size_t size;
    void (*release)(void *memory);
    max_align_t content[];
} block;

static block *block_of(void *memory) {
    return (block *)((char *)memory - offsetof(block, content));
}

void *mdu_arena_take(mdu_arena *arena, size_t size, void (*release)(void *memory)) {
    block *taken = size < SIZE_MAX - sizeof *taken ? calloc(1, sizeof *taken + size) : NULL;
    if (!taken)
        return NULL;
    *taken = (block){.older = arena->newest, .size = size, .release = release};
    if (arena->newest)
        arena->newest->newer = taken;
    arena->newest = taken;
    arena->bytes += sizeof *taken + size;
    return taken->content;
}

size_t mdu_arena_size_of(void *memory) {
    return block_of(memory)->size;
}

void mdu_arena_drop(mdu_arena *arena, void *memory) {
    if (!memory)
        return;
    block *dropped = block_of(memory);
    if (dropped->release)
        dropped->release(memory);
    if (dropped->older)
        dropped->older->newer = dropped->newer;
    if (arena->newest == dropped)
        arena->newest = dropped->older;
    else
        dropped->newer->older = dropped->older;
    arena->bytes -= sizeof *dropped + dropped->size;
    free(dropped);
}

void mdu_arena_free(mdu_arena *arena) {
    while (arena->newest)
        mdu_arena_drop(arena, arena->newest->content);
}
