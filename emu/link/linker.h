/* What the linker's files share. Names are known by their index among the objects' names. */
#ifndef MDU_EMU_LINK_LINKER_H
#define MDU_EMU_LINK_LINKER_H

#include "emu/link/link.h"

/* A source file that has been assembled. */
typedef struct {
    mdu_image_file *file;
    mdu_file_id id;
    size_t first, end; /* of its records */
    size_t first_proc; /* of `procs` */
    unsigned library;  /* counted from 1; 0 for the program */
    bool is_used;      /* something of it is in the image */
} mdu_link_unit;

typedef struct {
    const mdu_record *first; /* its PROC */
    mdu_link_unit *unit;
    uint32_t size;
    uint16_t step;  /* of the ALIGNs between it and the proc above */
    bool is_wanted; /* for a label in it */
} mdu_link_proc;

typedef struct {
    const mdu_record *definition; /* the PROC or PUBLIC that has been placed */
    const mdu_record *reference;  /* the first fixup that names it */
    const mdu_record *request;    /* the first REQUIRE */
    uint16_t value;
    bool is_program_label, is_proc_label; /* of what has been placed */
    /* In the libraries, the first proc of this name, with such a PUBLIC, and with such a label. */
    mdu_link_proc *proc, *exporter, *owner;
} mdu_link_symbol;

typedef struct {
    mdu_image *image;
    const mdu_asm_request *request;
    mdu_status status;
    unsigned errors, warnings;
    mdu_objects objects;

    mdu_link_unit *units; /* the program's first, if there is one */
    size_t unit_count, unit_room;
    mdu_link_proc *procs;
    int32_t *starts; /* of each of those; -1 until it is placed */
    size_t proc_count;
    uint16_t last_step;       /* of the ALIGNs behind the libraries' last proc */
    mdu_link_symbol *symbols; /* one for each name */

    uint32_t address;  /* behind the last byte or DS that was placed */
    size_t unresolved; /* names that have a reference and no definition */
} mdu_linker;

static inline const char *mdu_link_name(const mdu_linker *linker, const mdu_record *record) {
    return linker->objects.names.items[record->name].name;
}

/* messages.c. Both speak of a record's line. */
void mdu_link_error(mdu_linker *linker, const mdu_record *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void mdu_link_warn(mdu_linker *linker, const mdu_record *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* units.c. Assembles the program and the libraries, and fills `units`, `procs` and `symbols`. */
void mdu_link_read_units(mdu_linker *linker, mdu_asm *as);

/* place.c */
void mdu_link_align(mdu_linker *linker, unsigned step);
void mdu_link_place_program(mdu_linker *linker);
/* At the linker's address. */
void mdu_link_place_proc(mdu_linker *linker, const mdu_link_proc *proc);
/* Whether its bytes are free there, and its short branches stay on their pages. */
bool mdu_link_fits(const mdu_linker *linker, const mdu_link_proc *proc, uint32_t start);
/* Once all is placed, applies the fixups that name a symbol. */
void mdu_link_resolve(mdu_linker *linker);

/* choose.c. The procs that the program refers to, and then those that the caller asks for. */
void mdu_link_take_procs(mdu_linker *linker);

/* symbols.c */
void mdu_link_export_symbols(mdu_linker *linker);

/* Steps through the records that are in the image. Start with {.linker = linker}. */
typedef struct {
    const mdu_linker *linker;
    const mdu_record *record;
    const mdu_link_proc *proc; /* that it is in, or NULL */
    const mdu_link_unit *unit;
    uint32_t start; /* of that proc, or 0 */
    size_t next, procs_passed;
} mdu_link_walk;

/* Outside procs, a library that is used gives only its constants. */
bool mdu_link_next_record(mdu_link_walk *walk);

#endif
