/* Reads JSON objects from a file, one after another, by RFC 8259. */
#ifndef MDU_CLI_VERIFY_JSON_H
#define MDU_CLI_VERIFY_JSON_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT
} json_type;

typedef struct json_value {
    json_type type;
    const char *key;  /* NULL unless it is a member of an object */
    const char *text; /* a string's content; any other scalar as it is written */
    const struct json_value *first, *next;
} json_value;

typedef struct json_reader json_reader;

/* NULL after printing why. The caller frees it with free. */
json_reader *json_new(void);

/* Turns to a file, whose descriptor it leaves open. */
void json_begin(json_reader *reader, int descriptor, const char *name);

/*
 * The next object, which lasts until the next call, and the line that it begins on. *object is NULL
 * at the end of the file. Prints why it fails.
 */
bool json_next(json_reader *reader, const json_value **object, uint64_t *line);

#endif
