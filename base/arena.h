/* Blocks of memory that have one owner, which frees all that are left at once. */
#ifndef MDU_BASE_ARENA_H
#define MDU_BASE_ARENA_H

#include <stddef.h>

/* All zeros is an empty one. */
typedef struct {
    struct mdu_arena_block *newest;
    size_t bytes; /* that its blocks take, headers included; for the owner's limit */
} mdu_arena;

/* Zeroed; NULL without memory. `release`, which may be NULL, is called before it is freed. */
void *mdu_arena_take(mdu_arena *arena, size_t size, void (*release)(void *memory));

/* The size that a block was taken with. */
size_t mdu_arena_size_of(void *memory);

/* Frees one block early. It may be NULL. */
void mdu_arena_drop(mdu_arena *arena, void *memory);

/* Frees them all, the newest first, and leaves the arena empty. */
void mdu_arena_free(mdu_arena *arena);

#endif
