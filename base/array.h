/* The one way to grow an array that lives on the heap. */
#ifndef MDU_BASE_ARRAY_H
#define MDU_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

/*
 * Makes room for `count` elements in `items`, a pointer that is NULL or from malloc. `room` is the
 * size_t that counts the elements that fit. New elements are not zeroed. False without memory, and
 * then both are as they were.
 */
#define MDU_ARRAY_RESERVE(items, room, count)                                                      \
    ((count) <= (room) || mdu_array_grow(&(items), &(room), count, sizeof *(items)))

bool mdu_array_grow(void *pointer_to_items, size_t *room, size_t count, size_t element_size);

/* How many elements to make room for, where `count` are needed. 0 if their size would overflow. */
size_t mdu_array_room_for(size_t count, size_t element_size);

#endif
