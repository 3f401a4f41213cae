/* What cases need to make their inputs. */
#include "base/mix.h"
#include "bench/harness/run.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void bench_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("mdu-bench: ", stderr);
    vfprintf(stderr, format, arguments);
    putc('\n', stderr);
    va_end(arguments);
    exit(1);
}

void *bench_array(unsigned slot, size_t size) {
    enum {
        PAGE = 4096,
        STAGGER = 5 * 64
    };
    static struct {
        uint8_t *bytes;
        size_t room;
    } arrays[BENCH_ARRAYS];
    if (slot >= BENCH_ARRAYS)
        bench_fail("there is no array slot %u", slot);
    size_t room = (size / PAGE + 2) * PAGE;
    if (arrays[slot].room < room) {
        free(arrays[slot].bytes);
        arrays[slot].room = room;
        arrays[slot].bytes = aligned_alloc(PAGE, room);
        if (!arrays[slot].bytes)
            bench_fail("out of memory");
        memset(arrays[slot].bytes, 0xA5, room); /* so that no timing meets a page fault */
    }
    return arrays[slot].bytes + (size_t)slot * STAGGER;
}

void bench_put(void *array, size_t i, uint32_t value, unsigned bits) {
    if (bits == 8)
        ((uint8_t *)array)[i] = (uint8_t)value;
    else if (bits == 16)
        ((uint16_t *)array)[i] = (uint16_t)value;
    else
        ((uint32_t *)array)[i] = value;
}

uint64_t bench_random(void) {
    return mdu_mix(0, bench_current.randoms_drawn++);
}
