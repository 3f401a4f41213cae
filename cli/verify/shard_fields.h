/*
 * The checked reading of one field of a shard, for read_shard.c alone. After the first fault
 * nothing more is printed, and what is read is a harmless stand-in.
 */
#ifndef MDU_CLI_VERIFY_SHARD_FIELDS_H
#define MDU_CLI_VERIFY_SHARD_FIELDS_H

#include "cli/text.h"
#include "cli/verify/read_shard.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const verify_shard *shard;
    verify_report *report;
    bool failed;
    uint64_t first, end; /* the shard's indices */
} reading;

static inline void require(reading *r, bool holds, const char *key, const char *fault) {
    if (!holds && !r->failed)
        cli_error_at(r->shard->file, r->shard->line, "the report's \"%.60s\" %s", key, fault);
    r->failed |= !holds;
}

static inline void believe(reading *r, bool possible, const char *key) {
    require(r, possible, key, "cannot be true");
}

static inline const json_value *find(reading *r, const json_value *object, const char *key) {
    const json_value *found = NULL;
    for (const json_value *item = object->first; item; item = item->next) {
        if (!strcmp(item->key, key)) {
            require(r, !found, key, "stands twice");
            found = item;
        }
    }
    return found;
}

static inline const json_value *typed(reading *r, const json_value *value, const char *key,
                                      json_type type) {
    static const json_value stand_in = {.text = ""};
    static const char *const faults[] = {"is not null",     "is not true or false",
                                         "is not a number", "is not a string",
                                         "is not an array", "is not an object"};
    require(r, value, key, "is missing");
    require(r, value && value->type == type, key, faults[type]);
    return value && !r->failed ? value : &stand_in;
}

static inline const json_value *member(reading *r, const json_value *object, const char *key,
                                       json_type type) {
    return typed(r, find(r, object, key), key, type);
}

static inline bool is_null(reading *r, const json_value *object, const char *key) {
    const json_value *value = find(r, object, key);
    return value && value->type == JSON_NULL;
}

static inline uint64_t count_of(reading *r, const json_value *value, const char *key, uint64_t min,
                                uint64_t max) {
    const char *text = typed(r, value, key, JSON_NUMBER)->text;
    require(r, !text[strspn(text, "0123456789")], key, "is not a count in plain digits");
    errno = 0;
    uint64_t count = strtoull(text, NULL, 10);
    believe(r, !errno && count >= min && count <= max, key);
    return r->failed ? min : count;
}

static inline uint64_t count(reading *r, const json_value *object, const char *key, uint64_t min,
                             uint64_t max) {
    return count_of(r, find(r, object, key), key, min, max);
}

static inline uint64_t input_index(reading *r, const json_value *object, const char *key) {
    uint64_t index = count(r, object, key, r->first, UINT64_MAX);
    believe(r, index < r->end, key);
    return index;
}

static inline bool flag(reading *r, const json_value *object, const char *key) {
    return *member(r, object, key, JSON_BOOLEAN)->text == 't';
}

static inline const char *string(reading *r, const json_value *object, const char *key) {
    return verify_copy(r->report, member(r, object, key, JSON_STRING)->text);
}

static inline const char *string_if_any(reading *r, const json_value *object, const char *key) {
    return find(r, object, key) ? string(r, object, key) : NULL;
}

/* A file's name and a line's number, where the object has them. */
static inline const char *file_if_any(reading *r, uint64_t *line, const json_value *object) {
    const char *file = string_if_any(r, object, "file");
    *line = file ? count(r, object, "line", 1, UINT32_MAX) : 0;
    return file;
}

static inline uint64_t hex(reading *r, const json_value *object, const char *key,
                           const char *prefix, size_t digits) {
    const char *text = member(r, object, key, JSON_STRING)->text;
    size_t skip = strlen(prefix);
    believe(r,
            !strncmp(text, prefix, skip) && strspn(text + skip, "0123456789ABCDEF") == digits &&
                !text[skip + digits],
            key);
    return strtoull(text, NULL, 16);
}

static inline int32_t address_or_null(reading *r, const json_value *object, const char *key) {
    return is_null(r, object, key) ? -1 : (uint16_t)hex(r, object, key, "0x", 4);
}

static inline size_t length_of(const json_value *list) {
    size_t length = 0;
    for (const json_value *item = list->first; item; item = item->next)
        length++;
    return length;
}

#endif
