#include "verify/draft/catalogue.h"

enum {
    ONE = MDU_ONE_OPERAND,
    EQUAL = MDU_EQUAL_SIZES,
    TWO = MDU_EQUAL_SIZES | MDU_SHORTER_B,
    U = MDU_UNSIGNED,
    S = MDU_SIGNED,
    A = MDU_SIZE_OF_A,
    B = MDU_SIZE_OF_B,
    BYTE = MDU_ONE_BYTE,
    LONGER = MDU_LONGER_THAN_A,
    SHORTER = MDU_SHORTER_THAN_A,
    WRAP = MDU_WRAPS,
    CLIP = MDU_WRAPS | MDU_SATURATES,
    FAIL = MDU_WRAPS | MDU_IS_UNDEFINED
};

/* clang-format off */
#define ROW(name, on, shapes, types, fit, ...) \
    {.formula = name, .domain = MDU_ON_##on, .operands = shapes, .signs = types, .overflows = fit, __VA_ARGS__}
#define GIVES(name, expr, sizes) .results[0] = {name, expr, sizes, false}
#define TESTS(name, expr) .results[0] = {name, expr, BYTE | A, true}
#define ALSO_GIVES(name, expr, sizes) .results[1] = {name, expr, sizes, false}
#define ALSO_TESTS(name, expr) .results[1] = {name, expr, BYTE, true}
#define K(source) .constant = MDU_K_##source
#define CLOSELY .must_fit_closely = true

#define SCALED_PRODUCT(types, expr) ROW("mul", INTEGERS, TWO, types, CLIP, GIVES("p", expr, A), K(SHIFT))
#define COMPARISON(name, expr) \
    ROW("compare", NEAR_PAIRS, EQUAL, U | S, WRAP, TESTS("order", "(a > b) - (a < b)"), ALSO_TESTS(name, expr)), \
    ROW("compare", NEAR_PAIRS, EQUAL, U | S, WRAP, TESTS(name, expr)), \
    ROW("compare", NEAR_PAIRS, EQUAL, U | S, WRAP, TESTS(name, "-(" expr ")"))
#define FLOAT(name, shapes, expr) \
    ROW(name, FLOATS, shapes, U, WRAP, GIVES("r", "float32(" expr ")", A)), \
    ROW(name, FLOATS, shapes, U, WRAP, GIVES("r", "float32(" expr ", zero)", A)), \
    ROW(name, FLOATS, shapes, U, WRAP, GIVES("r", "float32(" expr ", floor)", A))
#define NO_DIVISOR .undefined = "b == 0"
#define NO_DIGITS .undefined = "!isbcd(a) || !isbcd(b)"

const mdu_row mdu_catalogue[] = {
    ROW("add", INTEGERS, TWO, U | S, CLIP, GIVES("sum", "a + b", A | LONGER)),
    ROW("sub", INTEGERS, TWO, U | S, CLIP, GIVES("difference", "a - b", A | LONGER)),
    ROW("add", INTEGERS, EQUAL | MDU_WITH_CARRY, U | S, WRAP, GIVES("sum", "a + b + c", A)),
    ROW("sub", INTEGERS, EQUAL | MDU_WITH_CARRY, U | S, WRAP, GIVES("difference", "a - b - !c", A)),
    ROW("add", INTEGERS, EQUAL, U | S, WRAP, GIVES("mean", "(a + b) >> 1", A)),
    ROW("add", INTEGERS, EQUAL, U | S, WRAP, GIVES("mean", "(a + b + 1) >> 1", A)),
    ROW("sub", INTEGERS, EQUAL, U | S, WRAP, GIVES("distance", "abs(a - b)", A), CLOSELY),
    ROW("neg", INTEGERS, ONE, U | S, CLIP, GIVES("r", "-a", A), CLOSELY),
    ROW("abs", INTEGERS, ONE, S, CLIP, GIVES("r", "abs(a)", A), CLOSELY),

    ROW("shift", INTEGERS, ONE, U | S, CLIP, GIVES("r", "a << k", A | LONGER), K(SHIFT), CLOSELY),
    ROW("shift", INTEGERS, ONE, U | S, WRAP, GIVES("r", "a >> k", A), K(SHIFT), CLOSELY),
    ROW("shift", INTEGERS, ONE, U | S, WRAP, GIVES("r", "(a + half) >> k", A), K(SHIFT), CLOSELY),
    ROW("div", INTEGERS, ONE, S, WRAP, GIVES("q", "a / one", A), K(SHIFT), CLOSELY),
    ROW("shift", COUNTS, TWO, U, WRAP, GIVES("r", "a << b", A), K(BITS), .undefined = "b >= k"),
    ROW("shift", COUNTS, TWO, U, WRAP, GIVES("r", "a >> b", A), K(BITS), .undefined = "b >= k"),
    ROW("shift", COUNTS, TWO, S, WRAP, GIVES("r", "a >> b", A), K(BITS), .undefined = "b < 0 || b >= k"),

    ROW("mul", INTEGERS, TWO, U | S, CLIP, GIVES("p", "a * b", A | MDU_SIZE_OF_BOTH)),
    ROW("mul", INTEGERS, ONE, U | S, WRAP, GIVES("square", "a * a", A | LONGER)),
    SCALED_PRODUCT(U | S, "(a * b) >> k"),
    SCALED_PRODUCT(U | S, "(a * b + half) >> k"),
    SCALED_PRODUCT(S, "a * b / one"),
    SCALED_PRODUCT(S, "(a * b + half - (a * b < 0)) >> k"),
    SCALED_PRODUCT(U | S, "(a * b + half - 1 + ((a * b) >> k & 1)) >> k"),

    ROW("div", INTEGERS, TWO, U | S, CLIP | FAIL, GIVES("q", "a / b", A | B), ALSO_GIVES("r", "a % b", B), NO_DIVISOR),
    ROW("div", INTEGERS, TWO, S, FAIL, GIVES("q", "a / b - (a % b * b < 0)", A | B),
        ALSO_GIVES("r", "(a % b + b) % b", B), NO_DIVISOR),
    ROW("div", INTEGERS, TWO, U | S, CLIP | FAIL, GIVES("q", "(2 * a / b + (a * b < 0 ? -1 : 1)) / 2", A | B), NO_DIVISOR),
    ROW("div", INTEGERS, EQUAL, U | S, CLIP | FAIL, GIVES("q", "a * one / b", A), K(SHIFT), NO_DIVISOR),
    ROW("div", INTEGERS, EQUAL, U | S, CLIP | FAIL, GIVES("q", "(2 * a * one / b + (a * b < 0 ? -1 : 1)) / 2", A),
        K(SHIFT), NO_DIVISOR),

    ROW("sub", INTEGERS, ONE, U | S, CLIP, GIVES("difference", "a - k", A), K(NEGATED_AT_ZERO), CLOSELY),
    ROW("add", INTEGERS, ONE, U | S, CLIP, GIVES("sum", "a + k", A), K(AT_ZERO), CLOSELY),
    ROW("sub", INTEGERS, ONE, U, WRAP, GIVES("difference", "k - a", A), K(AT_ZERO), CLOSELY),
    ROW("mul", INTEGERS, ONE, U | S, CLIP, GIVES("p", "a * k", A | LONGER), K(AT_ONE), CLOSELY),
    ROW("mul", INTEGERS, ONE, U | S, CLIP, GIVES("p", "(a * k) >> 8", A), K(AT_256), CLOSELY),
    ROW("mul", INTEGERS, ONE, U | S, CLIP, GIVES("p", "(a * k) >> 16", A), K(AT_65536), CLOSELY),
    ROW("div", INTEGERS, ONE, U | S, WRAP, GIVES("q", "a / k", A), ALSO_GIVES("r", "a % k", BYTE), K(DIVISOR), CLOSELY),
    ROW("div", INTEGERS, ONE, U, WRAP, GIVES("q", "(a + k / 2) / k", A), K(DIVISOR), CLOSELY),

    ROW("sqrt", INTEGERS, ONE, U, WRAP, GIVES("root", "isqrt(a)", A | SHORTER)),
    ROW("sqrt", INTEGERS, ONE, U, CLIP, GIVES("root", "(isqrt(4 * a) + 1) / 2", A | SHORTER)),
    ROW("sqrt", INTEGERS, ONE, U, WRAP, GIVES("root", "isqrt(a << k)", A), K(SHIFT)),
    ROW("sqrt", INTEGERS, ONE, S, WRAP, GIVES("root", "isqrt(a)", A | SHORTER), .undefined = "a < 0"),
    ROW("sqrt", INTEGERS, ONE, S, WRAP, GIVES("root", "isqrt(a << k)", A), K(SHIFT), .undefined = "a < 0"),

    ROW("bcd", INTEGERS, ONE, U, FAIL, GIVES("digits", "tobcd(a)", A | LONGER)),
    ROW("bcd", BCD, ONE, U, FAIL, GIVES("n", "bcd(a)", A | SHORTER), .undefined = "!isbcd(a)"),
    ROW("bcd", BCD, EQUAL, U, WRAP, GIVES("sum", "tobcd(bcd(a) + bcd(b))", A | LONGER), NO_DIGITS),
    ROW("bcd", BCD, EQUAL, U, WRAP, GIVES("difference", "tobcd((bcd(a) - bcd(b) + k) % k)", A),
        ALSO_TESTS("no_borrow", "a >= b"), K(BCD_SPAN), NO_DIGITS),
    ROW("bcd", BCD, EQUAL, U, WRAP, GIVES("p", "tobcd(bcd(a) * bcd(b))", A | MDU_SIZE_OF_BOTH), NO_DIGITS),

    ROW("text", INTEGERS, ONE, U | S, WRAP, GIVES("digits", "decimal(a)", A)),
    ROW("text", INTEGERS, ONE, U, WRAP, GIVES("digits", "hex(tobcd(a), k)", A), K(DECIMAL_DIGITS)),
    ROW("text", INTEGERS, ONE, U, WRAP, GIVES("digits", "hex(a, k)", A), K(HEX_DIGITS)),
    ROW("text", SIGNED_TEXT, ONE, S, FAIL, GIVES("n", "a", SHORTER)),
    ROW("text", DECIMAL_TEXT, ONE, U, FAIL, GIVES("n", "a", SHORTER)),
    ROW("text", HEX_TEXT, ONE, U, FAIL, GIVES("n", "a", SHORTER)),

    COMPARISON("not_below", "a >= b"),
    COMPARISON("below", "a < b"),
    COMPARISON("above", "a > b"),
    COMPARISON("not_above", "a <= b"),
    COMPARISON("equal", "a == b"),
    COMPARISON("unequal", "a != b"),
    ROW("compare", NEAR_PAIRS, ONE, S, WRAP, TESTS("sign", "(a > 0) - (a < 0)")),

    FLOAT("fadd", EQUAL, "a + b"),
    FLOAT("fsub", EQUAL, "a - b"),
    FLOAT("fmul", EQUAL, "a * b"),
    FLOAT("fdiv", EQUAL, "a / b"),
    FLOAT("sqrt", ONE, "sqrt(a)"),
};
/* clang-format on */

const size_t mdu_catalogue_size = sizeof mdu_catalogue / sizeof *mdu_catalogue;

const char *mdu_text_of_domain(mdu_domain domain) {
    return domain < MDU_ON_SIGNED_TEXT ? NULL
           : domain == MDU_ON_HEX_TEXT ? "hex(a, 1)"
                                       : "decimal(a)";
}
