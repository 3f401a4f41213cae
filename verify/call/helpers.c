#include "verify/call/helpers.h"

#include <stdbool.h>
#include <string.h>

enum {
    INC = 0x10,
    DEC = 0x20,
    BR = 0x30,
    LDA = 0x40,
    STR = 0x50,
    LDXA = 0x72,
    STXD = 0x73,
    GLO = 0x80,
    GHI = 0x90,
    PLO = 0xA0,
    PHI = 0xB0,
    LBR = 0xC0,
    SEP = 0xD0,
    SEX = 0xE0,
    LDX = 0xF0
};

enum {
    RE = 14,
    ELFOS_CALL_BYTES = 18,
    ELFOS_RETURN_BYTES = 15
};

/* The bytes, and a branch back to the first of them. */
static void put_loop(uint8_t *code, unsigned at, bool may_be_short, const unsigned *bytes,
                     size_t count) {
    bool is_short = may_be_short && at % 256 + count + 1 < 256;
    for (size_t i = 0; i < count; i++)
        *code++ = (uint8_t)bytes[i];
    *code++ = is_short ? BR : LBR;
    if (!is_short)
        *code++ = (uint8_t)(at >> 8);
    *code = (uint8_t)at;
}

#define PUT_LOOP(offset, ...)                                                                      \
    put_loop(code + (offset), at + (offset), kind != MDU_HELPERS_SCRT,                             \
             (const unsigned[]){__VA_ARGS__},                                                      \
             sizeof((const unsigned[]){__VA_ARGS__}) / sizeof(unsigned))

unsigned mdu_place_for_elfos_helpers(unsigned at) {
    unsigned to_next_page = -at % 256;
    if (to_next_page < ELFOS_CALL_BYTES)
        return at + to_next_page;
    unsigned of_return = to_next_page - MDU_RETURN_HELPER_AT;
    return of_return < ELFOS_RETURN_BYTES ? at + of_return : at;
}

/* The manual has the code of the first kind, and it may not change. */
void mdu_helper_code(uint8_t code[MDU_HELPER_BYTES], mdu_helpers kind, unsigned link, unsigned at) {
    memset(code, 0, MDU_HELPER_BYTES);
    if (kind == MDU_HELPERS_SCRT) {
        PUT_LOOP(0, SEP | 3, SEX | 2, DEC | 2, DEC | 2, STR | 2, INC | 2, INC | 2, GHI | link, STXD,
                 GLO | link, STXD, GHI | 3, PHI | link, GLO | 3, PLO | link, LDA | link, PHI | 3,
                 LDA | link, PLO | 3, LDX);
        PUT_LOOP(MDU_RETURN_HELPER_AT, SEP | 3, SEX | 2, STR | 2, GHI | link, PHI | 3, GLO | link,
                 PLO | 3, INC | 2, LDXA, PLO | link, LDX, PHI | link, DEC | 2, DEC | 2, LDXA,
                 INC | 2);
        return;
    }
    /* Added to GLO or PLO, these choose the byte of LINK that is pushed first, and the second. */
    unsigned first = link | (kind == MDU_HELPERS_ELF_BIOS ? GHI - GLO : 0);
    unsigned second = first ^ (GHI - GLO);
    PUT_LOOP(0, SEP | 3, SEX | 2, PLO | RE, GLO | first, STXD, GLO | second, STXD, GHI | 3,
             PHI | link, GLO | 3, PLO | link, LDA | link, PHI | 3, LDA | link, PLO | 3, GLO | RE);
    PUT_LOOP(MDU_RETURN_HELPER_AT, SEP | 3, SEX | 2, PLO | RE, GHI | link, PHI | 3, GLO | link,
             PLO | 3, INC | 2, LDXA, PLO | second, LDX, PLO | first, GLO | RE);
}
