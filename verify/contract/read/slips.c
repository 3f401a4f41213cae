/* Finds what is valid in a contract, but was probably not meant. */
#include "verify/contract/read/reader.h"

#include "base/report.h"

enum {
    MAX_TRIALS = 16 /* each reads the whole contract again */
};

bool mdu_add_slip(mdu_reader *reader, const mdu_source_line *line, const char *advice) {
    mdu_slip *slip = mdu_reader_allocate(reader, sizeof *slip);
    if (slip) {
        *slip = (mdu_slip){reader->contract->slips, line, advice};
        reader->contract->slips = slip;
    }
    return slip != NULL;
}

/* "keeps R8" would be a line of this contract, and "keeps the carry" would not. */
static bool would_be_a_line(mdu_reader *reader, const mdu_source_line **lines, size_t count,
                            const char *text) {
    mdu_arena arena = {0};
    mdu_contract contract = {0};
    mdu_reader trial = {.image = reader->image,
                        .arena = &arena,
                        .contract = &contract,
                        .scratch = reader->scratch,
                        .scratch_size = reader->scratch_size};
    mdu_source_line line = {.text = text};
    lines[count] = &line;
    bool valid = mdu_read_contract(&trial, lines, count + 1);
    lines[count] = NULL;
    mdu_arena_free(&arena);
    if (trial.status == MDU_ERR_MEMORY)
        reader->status = mdu_out_of_memory(reader->diagnostics);
    return valid;
}

static bool compares_with_itself(const mdu_expr *expr) {
    const mdu_node *last = mdu_expr_last(expr);
    bool is_function = last->op == MDU_OP_FUNCTION2;
    if (last->op != MDU_OP_EQUAL &&
        !(is_function && (last->argument == MDU_FN_SAME || last->argument == MDU_FN_SAME_TEXT)))
        return false;
    mdu_expr left = mdu_expr_operand(expr, 0), right = mdu_expr_operand(expr, 1);
    for (uint32_t i = 0; left.count == right.count && i < left.count; i++)
        if (left.nodes[i].op != right.nodes[i].op ||
            left.nodes[i].argument != right.nodes[i].argument ||
            mdu_wide_compare(left.nodes[i].constant, right.nodes[i].constant))
            return false;
    return left.count == right.count;
}

static const char *slip_in_expect(const mdu_contract *contract, const mdu_expr *expr) {
    if (contract->input_count == MDU_MAX_VARIABLES || !(expr->names >> contract->input_count))
        return "reads no output, so it says nothing about the routine: compare an 'out' with what "
               "it should be";
    return compares_with_itself(expr) ? "compares a value with itself: compare the output with "
                                        "what it should be"
                                      : NULL;
}

bool mdu_find_slips(mdu_reader *reader, const mdu_source_line **lines, size_t count) {
    const mdu_contract *contract = reader->contract;
    for (const mdu_clause *expect = contract->expects; expect; expect = expect->next) {
        const char *advice = slip_in_expect(contract, &expect->expr);
        if (advice && !mdu_add_slip(reader, expect->line, advice))
            return false;
    }
    if (mdu_board_overloads_decoder(&contract->board) &&
        !mdu_add_slip(reader, contract->board_lines[MDU_SETTING_DECODER],
                      "is a 4 to 6.5 V part: at 10 V use 'decoder 1882'"))
        return false;
    for (size_t i = 0, trials = 0; i < count && trials < MAX_TRIALS && !reader->status; i++) {
        trials += lines[i]->comment != NULL;
        if (lines[i]->comment && would_be_a_line(reader, lines, count, lines[i]->comment) &&
            !mdu_add_slip(reader, lines[i],
                          "is followed by ';', so the rest is a comment and is not checked: give "
                          "it a line of its own"))
            return false;
    }
    return !reader->status;
}
