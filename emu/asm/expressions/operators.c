#include "emu/asm/expressions/operators.h"

#include "emu/asm/text/tokens.h"

/* A spelling stands before any other that it begins with. */
static const mdu_operator signs[] = {{"+", '+', {9, 5, 4}},   {"-", '-', {9, 5, 4}},
                                     {"*", '*', {10, 6, 5}},  {"/", '/', {10, 6, 5}},
                                     {"%", '%', {10, 6, 5}},  {"<<", 'L', {8, 10, 0}},
                                     {">>", 'R', {8, 10, 0}}, {"<=", 'l', {7, 1, 3}},
                                     {">=", 'g', {7, 1, 3}},  {"<>", 'n', {6, 1, 3}},
                                     {"!=", 'n', {6, 1, 3}},  {"==", '=', {6, 1, 3}},
                                     {"=", '=', {6, 1, 3}},   {"<", '<', {7, 1, 3}},
                                     {">", '>', {7, 1, 3}},   {"&&", 'A', {2, 4, 0}},
                                     {"||", 'O', {1, 3, 0}},  {"&", '&', {5, 9, 0}},
                                     {"|", '|', {3, 8, 0}},   {"!", 'X', {0, 7, 0}},
                                     {"^", '^', {4, 0, 0}},   {"", 0, {0}}};

static const mdu_operator words[] = {{"MOD", '%', {0, 0, 5}},
                                     {"SHL", 'L', {0, 0, 5}},
                                     {"SHR", 'R', {0, 0, 5}},
                                     {"EQ", '=', {0, 0, 3}},
                                     {"NE", 'n', {0, 0, 3}},
                                     {"LT", '<', {0, 0, 3}},
                                     {"LE", 'l', {0, 0, 3}},
                                     {"GT", '>', {0, 0, 3}},
                                     {"GE", 'g', {0, 0, 3}},
                                     {"AND", '&', {0, 0, 2}},
                                     {"OR", '|', {0, 0, 1}},
                                     {"XOR", 'X', {0, 0, 1}},
                                     {"", 0, {0}}};

const mdu_operator *mdu_take_operator(mdu_span *text) {
    mdu_span rest = *text, word = mdu_asm_take_name(&rest);
    bool is_word = !mdu_span_empty(word);
    char first = mdu_upper(mdu_peek((mdu_span){word.at, text->end}, 0));
    if (!first || first == ',' || first == ')')
        return NULL;
    for (const mdu_operator *op = is_word ? words : signs; op->action; op++) {
        if (op->spelling[0] == first &&
            (is_word ? mdu_span_is(word, op->spelling) : mdu_span_begins(rest, op->spelling))) {
            text->at = word.at + strlen(op->spelling);
            return op;
        }
    }
    return NULL;
}

mdu_binding mdu_operator_binding(const mdu_operator *left, const mdu_operator *right) {
    bool left_first = false, right_first = false;
    for (size_t i = 0; i < sizeof left->ranks; i++)
        if (left->ranks[i] && right->ranks[i])
            *(left->ranks[i] >= right->ranks[i] ? &left_first : &right_first) = true;
    return left_first == right_first ? MDU_DISPUTED : left_first ? MDU_LEFT_FIRST : MDU_RIGHT_FIRST;
}

static const char too_large[] = "the value is too large for 64 bits";

static const char *divide(int64_t *result, int64_t a, int64_t b, bool remainder) {
    if (!b)
        return "division by zero";
    if (a == INT64_MIN && b == -1)
        return too_large;
    *result = remainder ? a % b : a / b;
    return NULL;
}

static const char *shift(int64_t *result, int64_t a, int64_t b, bool left) {
    if (b < 0 || b > 62)
        return "a shift must be by 0 to 62";
    if (left)
        return __builtin_mul_overflow(a, (int64_t)1 << b, result) ? too_large : NULL;
    *result = a < 0 ? ~(~a >> b) : a >> b;
    return NULL;
}

static int64_t combine(char action, int64_t a, int64_t b) {
    switch (action) {
    case '&':
        return a & b;
    case '|':
        return a | b;
    case 'X':
        return a ^ b;
    case 'A':
        return a && b;
    case 'O':
        return a || b;
    case '<':
        return a < b;
    case 'l':
        return a <= b;
    case '>':
        return a > b;
    case 'g':
        return a >= b;
    default:
        return (a == b) == (action == '=');
    }
}

const char *mdu_operator_apply(const mdu_operator *op, int64_t *result, int64_t a, int64_t b) {
    switch (op->action) {
    case '+':
        return __builtin_add_overflow(a, b, result) ? too_large : NULL;
    case '-':
        return __builtin_sub_overflow(a, b, result) ? too_large : NULL;
    case '*':
        return __builtin_mul_overflow(a, b, result) ? too_large : NULL;
    case '/':
    case '%':
        return divide(result, a, b, op->action == '%');
    case 'L':
    case 'R':
        return shift(result, a, b, op->action == 'L');
    default:
        *result = combine(op->action, a, b);
        return NULL;
    }
}
