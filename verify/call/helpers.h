/* The verifier's own call and return helpers, for SCRT. */
#ifndef MDU_VERIFY_CALL_HELPERS_H
#define MDU_VERIFY_CALL_HELPERS_H

#include <stdint.h>

typedef enum {
    MDU_HELPERS_SCRT, /* they park D in the free byte at R2 */
    /* These two park it in RE.0, and differ only in which byte of LINK they push first. */
    MDU_HELPERS_ELF_BIOS,
    MDU_HELPERS_MBIOS
} mdu_helpers;

/* Every kind has the same room. A helper begins with the SEP that ends it, before its entry. */
enum {
    MDU_RETURN_HELPER_AT = 23,
    MDU_HELPER_BYTES = 42
};

/* The first address, at most 17 bytes on, at which each Elf/OS helper lies within one page. */
unsigned mdu_place_for_elfos_helpers(unsigned at);

/* At any other address, an Elf/OS helper needs a long branch and so one more cycle. */
void mdu_helper_code(uint8_t code[MDU_HELPER_BYTES], mdu_helpers kind, unsigned link, unsigned at);

#endif
