/* What a source file in Asm/02's dialect becomes, and what the linker places. */
#ifndef MDU_EMU_ASM_DIALECTS_ASM02_OBJECT_H
#define MDU_EMU_ASM_DIALECTS_ASM02_OBJECT_H

#include "emu/image/image.h"

typedef enum {
    MDU_RECORD_NONE,
    MDU_RECORD_BYTE, /* `value` goes to `at` */
    MDU_RECORD_SKIP, /* DS of `value` bytes */
    MDU_RECORD_PROC, /* up to its ENDP, addresses count from its start */
    MDU_RECORD_ENDP,
    MDU_RECORD_ALIGN,    /* the next proc starts at a multiple of `value` */
    MDU_RECORD_REQUIRE,  /* a proc that nothing refers to */
    MDU_RECORD_PUBLIC,   /* `name` is `value`, for all files */
    MDU_RECORD_LABEL,    /* the same, but only for the image's symbols */
    MDU_RECORD_CONSTANT, /* the same, and no address in its proc */
    MDU_RECORD_START,
    MDU_RECORD_INCLUDE,
    /* Fixups. Each adds the address of `name`, or of its own proc, to what lies at `at`. */
    MDU_RECORD_ADD_WORD,
    MDU_RECORD_ADD_HIGH,
    MDU_RECORD_ADD_LOW,
    MDU_RECORD_ADD_BRANCH /* as the last, for a short branch to `value` */
} mdu_record_kind;

#define MDU_OWN_PROC (-1)

typedef struct {
    uint8_t kind; /* an mdu_record_kind */
    /* For the carry of ADD_HIGH: the low byte that Link/02 is told. `value` has the true one. */
    uint8_t low;
    uint16_t at, value;
    int32_t name; /* an index of the objects' names */
    uint32_t line;
    union {
        const char *file;
        mdu_image_file *included; /* of INCLUDE */
    };
} mdu_record;

/* The records of all files, one file after the other. All zeros is empty. */
typedef struct {
    mdu_record *records;
    size_t count, room;
    mdu_names names;
} mdu_objects;

#endif
