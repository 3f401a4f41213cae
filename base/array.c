#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t mdu_array_room_for(size_t count, size_t element_size) {
    return count < SIZE_MAX / 2 / element_size ? count + count / 2 + 4 : 0;
}

bool mdu_array_grow(void *pointer_to_items, size_t *room, size_t count, size_t element_size) {
    size_t new_room = mdu_array_room_for(count, element_size);
    void *items;
    memcpy(&items, pointer_to_items, sizeof items);
    items = new_room ? realloc(items, new_room * element_size) : NULL;
    if (!items)
        return false;
    memcpy(pointer_to_items, &items, sizeof items);
    *room = new_room;
    return true;
}
