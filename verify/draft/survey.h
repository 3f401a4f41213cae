/* The bytes that a routine reads and writes, and which of the latter depend on which of the former.
 */
#ifndef MDU_VERIFY_DRAFT_SURVEY_H
#define MDU_VERIFY_DRAFT_SURVEY_H

#include "verify/draft/routine.h"

enum {
    MDU_MAX_BYTES = 128,
    MDU_MAX_INPUT_BYTES = 16,
    MDU_MAX_INPUT_SETS = 4,
    MDU_MAX_TEXT_SETTINGS = 32
};

/* The rest of a draft names such a byte by its position in the survey. */
typedef struct {
    uint32_t cell;
    bool is_read;    /* from memory, before the routine has stored there */
    bool is_free;    /* a call may give it any value */
    bool in_image;   /* and is read, so it is a constant or a variable */
    bool is_written; /* so it may be an output */
} mdu_byte_use;

typedef struct {
    mdu_routine *routine;
    unsigned count;
    mdu_byte_use bytes[MDU_MAX_BYTES]; /* by cell */
    uint16_t pointers;                 /* registers, as a set. R2 is one if data lie on the stack */
    uint16_t address[16];              /* that each starts with */
} mdu_survey;

/* False if it does not return, or uses too much memory. */
bool mdu_survey_routine(mdu_survey *survey, mdu_routine *routine);

/* Lets calls change the image's bytes that it reads. False if there are none, or too many. */
bool mdu_survey_free_the_image(mdu_survey *survey);

/* Both arrays have a value for each byte. `text`, which may be NULL, is stored last. */
bool mdu_survey_call(const mdu_survey *survey, uint8_t *after, const uint8_t *before,
                     const mdu_setting *text, unsigned text_count);

/* A random value for each byte. */
void mdu_survey_draw(const mdu_survey *survey, uint8_t *values, uint64_t key);

/* Whether the second would be the next byte of a number: the high half, or the next in memory. */
static inline bool mdu_cells_adjoin(uint32_t low, uint32_t high) {
    return low < MDU_CELL_MEMORY ? low < MDU_CELL_D && low % 2 == 0 && high == low + 1
                                 : high == low + 1 || high + 1 == low;
}

/* Whether the byte is one of those that follow the call. */
bool mdu_survey_is_inline(const mdu_survey *survey, unsigned byte);

typedef struct {
    unsigned count;
    uint8_t byte[MDU_MAX_BYTES]; /* in order */
} mdu_byte_set;

typedef struct {
    unsigned count;
    mdu_byte_set inputs[MDU_MAX_INPUT_SETS]; /* that may be the operands, the likeliest first */
    mdu_byte_set outputs;                    /* that depend on the first of those */
} mdu_dependence;

/* dependence.c */
void mdu_find_dependence(mdu_dependence *found, const mdu_survey *survey);

#endif
