/* What the parts of the contract reader share. A function that returns false has complained. */
#ifndef MDU_VERIFY_CONTRACT_READ_READER_H
#define MDU_VERIFY_CONTRACT_READ_READER_H

#include "base/arena.h"
#include "base/chars.h"
#include "verify/contract/evaluate/contract.h"

typedef struct {
    const char *name;
    const mdu_source_line *line;
    mdu_span text;
    mdu_expr expr;     /* without nodes until it has been read */
    mdu_let_set reads; /* the others */
    bool is_being_read;
} mdu_let;

typedef struct {
    const mdu_image *image;
    const mdu_image *fallback; /* for the symbols that `image` lacks; may be NULL */
    const mdu_diagnostics *diagnostics;
    mdu_arena *arena;
    mdu_status status; /* of the first fault */
    mdu_contract *contract;
    const mdu_source_line *line;
    mdu_span rest; /* of the line */
    /* What an expression may read here, and why no more. */
    uint64_t names;
    uint16_t registers;
    uint64_t earlier_outputs; /* which the COUNT of an `out` may read too */
    const char *name_rule, *register_rule;
    mdu_node *scratch; /* room for the nodes of the longest line */
    size_t scratch_size;
    mdu_let *lets; /* while a contract is being read */
    unsigned let_count;
    mdu_let_set lets_read; /* since it was last cleared */
} mdu_reader;

/* Zeroed; NULL after a complaint. */
void *mdu_reader_allocate(mdu_reader *reader, size_t size);
const char *mdu_reader_copy(mdu_reader *reader, mdu_span text);

/* Complains about the present line, and returns false. */
bool mdu_refuse(mdu_reader *reader, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool mdu_refuse_limit(mdu_reader *reader, const char *limit);

/* Complains that `what` should stand at the reading position. */
bool mdu_refuse_missing(mdu_reader *reader, const char *what);

/* Each skips blanks first. A name is empty if none stands there. */
bool mdu_accept(mdu_reader *reader, const char *token);
bool mdu_require(mdu_reader *reader, const char *token);
bool mdu_at_end(mdu_reader *reader);
mdu_span mdu_take_name(mdu_reader *reader);

/* The variable's number, or -1. */
int mdu_variable_named(const mdu_contract *contract, mdu_span name);

/* NULL if there is none. */
mdu_let *mdu_let_named(const mdu_reader *reader, mdu_span name);

/* Moves the nodes from the scratch into the arena. */
bool mdu_keep_nodes(mdu_reader *reader, mdu_expr *expr);

bool mdu_read_typed_expr(mdu_reader *reader, mdu_expr *expr, mdu_type type, unsigned fit);
bool mdu_read_real_constant(mdu_reader *reader, double *value);

/* read_format.c: what may follow the place of an `in` or an `out`. */
bool mdu_read_format(mdu_reader *reader, mdu_format *format, const mdu_place *place);
bool mdu_float_format(mdu_reader *reader, mdu_format *format, mdu_wide exponent_bits,
                      mdu_wide fraction_bits);

/*
 * LOW..HIGH, as values of a variable with a real format. A float's negative and positive values are
 * no one run of bits, so for such a range *guard is a `where` that leaves the others out.
 */
bool mdu_read_real_range(mdu_reader *reader, mdu_expr *guard, unsigned variable);

/* An integer. If `fit` is not 0, the value must fit that many bits. */
bool mdu_read_expr(mdu_reader *reader, mdu_expr *expr, unsigned fit);
bool mdu_read_constant(mdu_reader *reader, mdu_wide *value);
bool mdu_read_number_in(mdu_reader *reader, uint64_t *value, const char *what, uint64_t min,
                        uint64_t max);

/* `any_size` lifts the limit on its bits, for a place that is never read as a number. */
bool mdu_read_place(mdu_reader *reader, mdu_place *place, bool any_size);

/* The rest of a `call` line; and, once the steps are known, the check that they leave it alone. */
bool mdu_read_convention(mdu_reader *reader);
bool mdu_settle_convention(mdu_reader *reader);

typedef enum {
    MDU_KEYWORD_ENTRY,
    MDU_KEYWORD_CALL,
    MDU_KEYWORD_INLINE,
    MDU_KEYWORD_IN,
    MDU_KEYWORD_RANGE,
    MDU_KEYWORD_SET,
    MDU_KEYWORD_WHERE,
    MDU_KEYWORD_KNOWN,
    MDU_KEYWORD_OUT,
    MDU_KEYWORD_EXPECT,
    MDU_KEYWORD_KEEPS,
    MDU_KEYWORD_WRITES,
    MDU_KEYWORD_LIMIT,
    MDU_KEYWORD_LET,
    MDU_KEYWORD_MEASURE,
    MDU_KEYWORD_COMMON,
    MDU_KEYWORD_USE,
    MDU_KEYWORD_BOARD, /* any of the board's settings */
    MDU_KEYWORDS
} mdu_keyword;

/* Starts on a line, and takes its first word: MDU_KEYWORDS if that is none of them. */
mdu_keyword mdu_begin_line(mdu_reader *reader, const mdu_source_line *line);
bool mdu_refuse_keyword(mdu_reader *reader);

/* read_board.c: a name such as `mdu-at`, or MDU_SETTINGS; and the whole of such a line. */
mdu_board_setting mdu_take_setting(mdu_reader *reader);
bool mdu_read_board_line(mdu_reader *reader);

/* The rest of an `entry` line. */
bool mdu_read_entry(mdu_reader *reader, uint16_t *entry);

/* The keyword that the text begins with, or MDU_KEYWORDS. */
mdu_keyword mdu_keyword_at(mdu_span text);

/* slips.c. These add to reader->contract, and are false only without memory. */
bool mdu_add_slip(mdu_reader *reader, const mdu_source_line *line, const char *advice);
/* `lines` are those that the contract was read from, with room for one more. */
bool mdu_find_slips(mdu_reader *reader, const mdu_source_line **lines, size_t count);

/* Fills reader->contract, which is zeroed, from its lines. One of them is its `entry`. */
bool mdu_read_contract(mdu_reader *reader, const mdu_source_line *const *lines, size_t count);

#endif
