/* Any text, in every format: an error writes nothing, and a value prints as text that gives it
 * back. */
#include "tests/fixed/calls.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check(const char *text, mdu_qtype type, mdu_qformat format) {
    const uint32_t untouched = 0xEEEEEEEE;
    uint32_t value = untouched, again = untouched;
    char printed[MDU_QTEXT_SIZE];
    if (make_call(&(fixed_call){PARSE, type, format, &value, .a = text}) < 0) {
        if (value != untouched)
            abort();
        return;
    }
    if (make_call(&(fixed_call){PRINT, type, format, printed, &value, .n = sizeof printed}) <= 0 ||
        make_call(&(fixed_call){PARSE, type, format, &again, .a = printed}) != 0 || again != value)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    if (!text)
        return 0;
    memcpy(text, data, size);
    /* The length picks among the rules, so that each meets each format in time. */
    for (mdu_qtype type = MDU_QTYPE_S8; type <= MDU_QTYPE_U32; type++)
        for (unsigned f = 0; f <= type_bits(type); f++)
            check(text, type,
                  (mdu_qformat){f, (mdu_round)((size + f) % (MDU_ROUND_HALF_ODD + 1)),
                                (size + f) % 2});
    free(text);
    return 0;
}
