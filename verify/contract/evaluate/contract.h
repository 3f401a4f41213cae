/* A contract, once read: how to call a routine, and what must hold afterwards. */
#ifndef MDU_VERIFY_CONTRACT_EVALUATE_CONTRACT_H
#define MDU_VERIFY_CONTRACT_EVALUATE_CONTRACT_H

#include "base/board_settings.h"
#include "verify/contract/evaluate/functions.h"

#include <mdu/verify.h>

enum {
    MDU_MAX_VARIABLES = 64,
    MDU_MAX_PLACE_BITS = 128,
    MDU_MAX_INLINE_BYTES = 128,
    MDU_MAX_MEASURES = 16,
    MDU_MAX_LETS = 256,
    MDU_DEFAULT_LIMIT = 10000000,
    MDU_MAX_TEXTS = 8,   /* places that a contract sets or reads */
    MDU_CYCLES_BITS = 41 /* a call may end a little beyond the greatest limit */
};

/* What a failure is counted under. Each `expect` and `keeps` line has a number of its own. */
enum {
    MDU_CAUSE_NO_RETURN,
    MDU_CAUSE_FIRST_LINE,
    MDU_CAUSE_LATER_LINES = 59, /* all for which no number is left */
    MDU_CAUSE_REFERENCE,
    MDU_CAUSE_DIFFERS,
    MDU_CAUSE_LINKAGE,
    MDU_CAUSE_WRITES,
    MDU_CAUSES
};

/* A cell is what a place is made of. Cell 2n is Rn.0 and cell 2n + 1 is Rn.1. */
enum {
    MDU_CELL_RE0 = 2 * 0xE, /* Elf/OS takes these two */
    MDU_CELL_RE1,
    MDU_CELL_D = MDU_CHANGED_D,
    MDU_CELL_DF = MDU_CHANGED_DF,
    MDU_CELL_Q = MDU_CHANGED_Q,
    MDU_CELL_X = MDU_CHANGED_X,
    MDU_CELL_IE = MDU_CHANGED_IE,
    MDU_CPU_CELLS,
    MDU_CELL_MEMORY = 64 /* plus an address */
};

static inline unsigned mdu_cell_bits(uint32_t cell) {
    bool is_flag = cell == MDU_CELL_DF || cell == MDU_CELL_Q || cell == MDU_CELL_IE;
    return is_flag ? 1 : cell == MDU_CELL_X ? 4 : 8;
}

/* Both cells of a register, as a set. */
static inline uint64_t mdu_register_cells(unsigned n) {
    return (uint64_t)3 << 2 * n;
}

typedef struct mdu_part {
    const struct mdu_part *next; /* the more significant one */
    uint32_t cell;               /* the lowest; MDU_CELL_MEMORY for memory */
    uint32_t count;              /* of cells */
    bool big_endian;
    mdu_expr address;
} mdu_part;

typedef struct {
    const mdu_part *parts;
    const char *text;
    unsigned bits;
    uint64_t cpu_cells; /* as a set */
    uint64_t names;     /* what its addresses read */
    uint16_t registers;
    /* Text has no `bits`, and one part, which is the room for its longest value and the NUL. */
    bool is_text;
    bool ends_with_text; /* it has no MAX, so as an `out` it allows no store behind the text */
    uint8_t text_number; /* among the contract's, for one that is set or read */
    mdu_expr length;     /* of CHARS(), which has no NUL; it wraps at 64K, as an address does */
} mdu_place;

static inline bool mdu_place_is_counted(const mdu_place *place) {
    return place->length.count;
}

/* The bytes that follow the characters of a place of text. */
static inline unsigned mdu_nul_bytes(const mdu_place *place) {
    return !mdu_place_is_counted(place);
}

/* A place with its addresses worked out, least significant cell first. */
typedef struct {
    unsigned count;
    uint32_t cell[MDU_MAX_TEXT + 1];
} mdu_cells;

/*
 * How an engine works an address out. `find` returns what mdu_expr_value does. The low 16 bits of
 * its result wrap at 64K; the bits above them are the engine's own, and pass into the cells.
 */
typedef struct {
    const char *(*find)(void *context, uint32_t *address, const mdu_expr *expr);
    void *context;
} mdu_locator;

static inline uint32_t mdu_address_plus(uint32_t address, uint32_t offset) {
    return (address & ~0xFFFFU) | ((address + offset) & 0xFFFF);
}

/* A `find` for plain numbers. The context is an mdu_scope. */
const char *mdu_find_in_scope(void *scope, uint32_t *address, const mdu_expr *expr);

const char *mdu_place_cells(mdu_cells *cells, const mdu_place *place, mdu_locator locator);

typedef enum {
    MDU_GAP_NONE,
    MDU_GAP_BLANK, /* or comments */
    MDU_GAP_CODE
} mdu_gap;

/* A line of a contract, without its comment. */
typedef struct {
    const char *text;
    const char *file; /* NULL for a line that the caller gave */
    unsigned long number;
    const char *comment; /* what followed its `;`, if that begins with a keyword; or NULL */
    uint8_t gap;         /* an mdu_gap: what lies between it and the line before */
} mdu_source_line;

/* A bit for each `let`, in the order written. */
typedef struct {
    uint64_t words[MDU_MAX_LETS / 64];
} mdu_let_set;

/* One thing that a line asks for. It has a place, an expression or both. */
typedef struct mdu_clause {
    struct mdu_clause *next;
    const mdu_source_line *line;
    mdu_place place;
    mdu_expr expr;
    const char *duty; /* for a `keeps` that the call implies, and that has no line: why it holds */
    const char *name; /* of a measure or a `let` */
    mdu_let_set lets; /* that an `expect` reads, also through others */
    uint8_t cause;    /* for an `expect` or a `keeps` */
    bool is_known;    /* a `where` that leaves out the inputs of a `known` line */
} mdu_clause;

/* Something valid that was probably not meant. */
typedef struct mdu_slip {
    struct mdu_slip *next;
    const mdu_source_line *line;
    const char *advice;
} mdu_slip;

typedef struct {
    const char *name;
    const mdu_source_line *line;
    mdu_wide low, high;
    unsigned bits; /* of its place, or those that its range needs */
    bool has_place, is_signed;
    bool is_counted; /* text with no NUL */
    mdu_format format;
} mdu_variable;

typedef enum {
    MDU_STYLE_SCRT,
    MDU_STYLE_SEP,
    MDU_STYLE_MARK,
    MDU_STYLE_SCAL,
    MDU_STYLE_JUMP
} mdu_call_style;

typedef struct {
    mdu_call_style style;
    const mdu_source_line *line; /* NULL for the default */
    uint8_t pc;                  /* the routine's program counter */
    uint8_t back;                /* the caller's */
    uint8_t call, ret, link;
    uint16_t end;
    bool own_helpers;
    bool is_elfos; /* SCRT, as the BIOSes of Elf/OS do it */
} mdu_convention;

typedef struct mdu_contract {
    const char *name;
    const mdu_source_line *line;
    uint16_t entry;
    mdu_convention convention;
    mdu_board_config board; /* 0 in the fields of a setting that has no line */
    const mdu_source_line *board_lines[MDU_SETTINGS];
    mdu_variable *variables; /* the inputs, the outputs, and `cycles` if that is read */
    unsigned input_count, output_count;
    /* Each in the order written. `steps` are the `in` and `set` lines. */
    mdu_clause *steps, *inlines, *wheres, *outs, *expects, *keeps, *writes, *measures, *lets;
    mdu_clause *knowns; /* `wheres` ends with the opposite of each */
    unsigned inline_count, measure_count, text_count;
    bool reads_cycles;
    bool has_where, has_range_gap; /* what `wheres` come from; see mdu_read_real_range */
    uint64_t set_cells, out_cells; /* the CPU's cells that `steps` fill, and that `outs` read */
    uint64_t used_names;           /* the variables that any line but their own reads */
    mdu_slip *slips;
    const mdu_source_line *writes_line; /* NULL if any store is allowed */
    uint64_t limit;
    const mdu_source_line *limit_line;
    uint64_t fingerprint;
    const mdu_source_line *const *lines; /* all that it was read from */
    size_t line_count;
} mdu_contract;

static inline unsigned mdu_cycles_variable(const mdu_contract *contract) {
    return contract->input_count + contract->output_count;
}

/* An `in` line, as against a `set` line. */
static inline bool mdu_step_is_input(const mdu_clause *step) {
    return step->expr.nodes[step->expr.count - 1].op == MDU_OP_NAME;
}

/* The variable that an `in` line fills its place with. */
static inline unsigned mdu_step_input(const mdu_clause *step) {
    return step->expr.nodes[step->expr.count - 1].argument;
}

static inline bool mdu_register_is_out(const mdu_contract *contract, unsigned n) {
    return contract->out_cells & mdu_register_cells(n);
}

/* The value that a variable's bits stand for, if its format is a real one. */
double mdu_variable_real(const mdu_variable *variable, mdu_wide held);

/* What a variable with such a format holds for the value nearest to x. False if that is no value.
 */
bool mdu_variable_holding(mdu_wide *held, const mdu_variable *variable, double x,
                          mdu_rounding rounding);

const mdu_contract *mdu_contracts_get(const mdu_contracts *contracts, size_t which);
const mdu_image *mdu_contracts_image(const mdu_contracts *contracts);

/* As mdu_contracts_new, with the file's content in memory. */
mdu_status mdu_contracts_from_memory(mdu_contracts **contracts, const mdu_image *image,
                                     const void *content, size_t size,
                                     const mdu_diagnostics *diagnostics);

/* Complains at a line, which may be NULL; one without a file is quoted instead. */
void mdu_complain_at(const mdu_diagnostics *diagnostics, const mdu_source_line *line,
                     const char *format, ...) __attribute__((format(printf, 3, 4)));

#endif
