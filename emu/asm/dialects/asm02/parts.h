/* What the files of Asm/02's dialect offer each other. Each owns its part of the state. */
#ifndef MDU_EMU_ASM_DIALECTS_ASM02_PARTS_H
#define MDU_EMU_ASM_DIALECTS_ASM02_PARTS_H

#include "emu/asm/dialects/asm02/asm02.h"

typedef enum {
    MDU_ASM02_WHOLE,
    MDU_ASM02_HIGH,
    MDU_ASM02_LOW,
    MDU_ASM02_UNNOTED /* of Asm/02's note, before a file's first label */
} mdu_asm02_part;

/* A number, and how it depends on addresses that only the linker knows. */
typedef struct {
    int32_t number;
    int locals, externals; /* how often it holds its proc's start, and an external name */
    mdu_asm02_part part;   /* of that sum */
    uint8_t low;           /* of a high part: the byte below it */
    bool is_no_sum;        /* it depends on them in some other way */
} mdu_asm02_term;

typedef struct {
    mdu_span text;
    mdu_asm02_term term;
    /* What Asm/02 notes instead, and relocates by: the last of each that the text has. */
    bool has_local, has_external;
    int32_t external; /* an index of the objects' names */
    bool failed;
} mdu_asm02_value;

typedef enum {
    MDU_ASM02_LABEL,
    MDU_ASM02_CONSTANT,
    MDU_ASM02_EXTERNAL
} mdu_asm02_kind;

typedef struct {
    const char *file;
    uint32_t line;
    unsigned pass; /* the last one that met its definition */
    mdu_asm02_kind kind;
    int32_t name; /* an index of the objects' names, as it is spelled there */
    uint16_t value;
    bool in_proc, used_above;
} mdu_asm02_label;

typedef struct {
    mdu_span kinds, bytes;
    char *text;   /* which those lie in */
    int32_t next; /* of the same name, or -1 */
    int32_t last; /* in the first of a name */
} mdu_asm02_pattern;

typedef enum {
    MDU_ASM02_MONTH,
    MDU_ASM02_DAY,
    MDU_ASM02_YEAR,
    MDU_ASM02_HOUR,
    MDU_ASM02_MINUTE,
    MDU_ASM02_SECOND,
    MDU_ASM02_BUILD,
    MDU_ASM02_STAMPS
} mdu_asm02_stamp;

typedef struct mdu_asm02 {
    struct {
        mdu_objects *objects;
        const int32_t *starts; /* in a review, of the procs to come; else NULL */
        bool is_taken;         /* in a review: the linker took this part of the file */
        size_t bytes_read;     /* of all files */
    } run;
    /* All zeros at the start of a pass. */
    struct {
        uint32_t here; /* `$` */
        unsigned proc; /* its number from 1, or 0 outside */
        unsigned procs;
        const char *proc_file;
        unsigned long proc_line;
        bool needs_org; /* the address is what an ENDP left */
        bool suppressed, little_endian, warned_of_lost_bytes;
    } pass;
    struct {
        mdu_names names; /* each has its index in `texts`, or -1 */
        mdu_names texts;
        char line[MDU_MAX_LINE_LENGTH];
        size_t length;
    } defines;
    struct {
        mdu_names names; /* those of a proc stand behind its number */
        mdu_asm02_label *items;
        size_t room;
        /* Asm/02 takes these for the low byte and the part of an address, even in later lines. */
        uint8_t noted_low;
        mdu_asm02_part noted_part;
        bool allows_unknown; /* as END does */
    } labels;
    struct {
        mdu_names names; /* each has the index of its first pattern */
        mdu_asm02_pattern *items;
        size_t count, room;
    } patterns;
    struct {
        int32_t values[MDU_ASM02_STAMPS];
        bool has_time, has_build;
    } stamps;
} mdu_asm02;

static inline bool mdu_asm02_is_alphanumeric(char c) {
    return mdu_is_letter(c) || mdu_is_digit(c);
}

/* Takes letters, digits and these marks. */
static inline mdu_span mdu_asm02_take_run(mdu_span *text, const char *marks) {
    const char *first = text->at;
    while (text->at < text->end &&
           (mdu_asm02_is_alphanumeric(*text->at) || mdu_is_one_of(*text->at, marks)))
        text->at++;
    return (mdu_span){first, text->at};
}

#define MDU_ASM02_LABEL_MARKS "_!$"

static inline bool mdu_asm02_opens_label(mdu_span text) {
    return mdu_is_letter(mdu_peek(text, 0)) || mdu_peek(text, 0) == '_';
}

/* records.c. Each record gets the current file and line. */
void mdu_asm02_record(mdu_asm *as, mdu_record record);
/* Its index among the objects' names. */
int32_t mdu_asm02_name(mdu_asm *as, mdu_span name);
void mdu_asm02_store(mdu_asm *as, uint32_t address, uint8_t byte);

/* defines.c */
void mdu_asm02_reset_defines(mdu_asm *as);
void mdu_asm02_define(mdu_asm *as, mdu_span name, mdu_span text);
void mdu_asm02_undefine(mdu_asm *as, mdu_span name);
bool mdu_asm02_is_defined(mdu_asm *as, mdu_span name);
/* The text lasts until the next call. In a condition, `defined(x)` is replaced too. */
bool mdu_asm02_replace(mdu_asm *as, mdu_span *text, bool is_condition);

/* preprocess.c */
mdu_span mdu_asm02_without_comment(mdu_span line);
/* A line, from behind its `#`. */
void mdu_asm02_preprocess(mdu_asm *as, mdu_span line);

/* labels.c */
void mdu_asm02_define_label(mdu_asm *as, mdu_span name, mdu_asm02_kind kind, uint16_t value);
/* NULL, with an error, if it has no definition so far. */
const mdu_asm02_label *mdu_asm02_look_up(mdu_asm *as, mdu_span name);

/* stamps.c */
int32_t mdu_asm02_stamp_value(mdu_asm *as, mdu_asm02_stamp stamp);

/* expression.c. It reads up to a comma or the end. After an error, it takes all and gives 0. */
mdu_asm02_value mdu_asm02_evaluate(mdu_asm *as, mdu_span *text);
/* The same for a last operand, where Asm/02 drops any that follow. */
mdu_asm02_value mdu_asm02_evaluate_last(mdu_asm *as, mdu_span text);
void mdu_asm02_drop(mdu_asm *as, mdu_span text);

/* operands.c */
typedef struct {
    mdu_record_kind needed;          /* the fixup that would be right; NONE if there is none */
    mdu_record_kind local, external; /* those that Asm/02 asks for */
    uint8_t external_low;
} mdu_asm02_fixups;

/* Before the value's bytes are emitted. */
void mdu_asm02_relocate(mdu_asm *as, const mdu_asm02_value *value, mdu_asm02_fixups fixups);
/* For a value that Asm/02 never relocates. */
void mdu_asm02_expect_fixed(mdu_asm *as, const mdu_asm02_value *value);
/* Returns it cut to 4, 8 or 16 bits. */
unsigned mdu_asm02_cut(mdu_asm *as, const mdu_asm02_value *value, unsigned bits);
void mdu_asm02_emit_byte(mdu_asm *as, const mdu_asm02_value *value, bool in_instruction);
void mdu_asm02_emit_word(mdu_asm *as, const mdu_asm02_value *value, bool little_endian);
/* Checks the target of a short branch whose operand comes next. */
void mdu_asm02_check_branch(mdu_asm *as, const mdu_asm02_value *target);
void mdu_asm02_instruction(mdu_asm *as, const mdu_asm_statement *statement);

/* patterns.c */
void mdu_asm02_reset_patterns(mdu_asm *as);
void mdu_asm02_define_pattern(mdu_asm *as, mdu_asm_statement *statement);
/* False if no `.op` has its name. */
bool mdu_asm02_run_pattern(mdu_asm *as, const mdu_asm_statement *statement);

/* data.c, directives.c */
extern const mdu_asm_directive mdu_asm02_data_directives[], mdu_asm02_directives[];

#endif
