#include "tests/hardening/starve.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_long requests, live;
static long refused_at;
static bool stays_refused, announces;

void starve(long at, bool for_good) {
    requests = 0;
    refused_at = at;
    stays_refused = for_good;
    announces = false;
}

__attribute__((constructor)) static void read_environment(void) {
    const char *at = getenv("STARVE_AT");
    refused_at = at ? strtol(at, NULL, 10) : 0;
    announces = true;
}

/* A build for coverage allocates as it exits, and cannot do without. */
__attribute__((destructor)) static void stop_starving(void) {
    refused_at = 0;
}

bool has_starved(void) {
    return refused_at && requests >= refused_at;
}

long live_blocks(void) {
    return live;
}

static bool grants(void) {
    long number = ++requests;
    if (number != refused_at && !(stays_refused && number > refused_at))
        return true;
    if (announces)
        fputs("starved\n", stderr);
    errno = ENOMEM;
    return false;
}

static void *counted(void *block) {
    live += block != NULL;
    return block;
}

#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size) {
    return grants() ? counted(__real_malloc(size)) : NULL;
}

WRAP(void *, calloc, size_t count, size_t size) {
    return grants() ? counted(__real_calloc(count, size)) : NULL;
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size) {
    return grants() ? counted(__real_aligned_alloc(alignment, size)) : NULL;
}

WRAP(void *, realloc, void *block, size_t size) {
    if (!grants())
        return NULL;
    return block ? __real_realloc(block, size) : counted(__real_realloc(NULL, size));
}

WRAP(char *, strdup, const char *text) {
    return grants() ? counted(__real_strdup(text)) : NULL;
}

WRAP(char *, strndup, const char *text, size_t size) {
    return grants() ? counted(__real_strndup(text, size)) : NULL;
}

WRAP(void, free, void *block) {
    live -= block != NULL;
    __real_free(block);
}

WRAP(int, pthread_create, pthread_t *id, const pthread_attr_t *how, void *start(void *),
     void *context) {
    return grants() ? __real_pthread_create(id, how, start, context) : EAGAIN;
}
