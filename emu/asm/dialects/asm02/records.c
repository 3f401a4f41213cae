/* Leaves records for the linker. */
#include "base/array.h"
#include "emu/asm/dialects/asm02/parts.h"

enum {
    MAX_RECORDS = 2000000
};

void mdu_asm02_record(mdu_asm *as, mdu_record record) {
    mdu_objects *objects = as->asm02->run.objects;
    if (!as->source->checking || as->asm02->run.starts || as->source->status != MDU_OK)
        return;
    if (record.kind != MDU_RECORD_INCLUDE)
        record.file = mdu_asm_top(as->source)->file;
    record.line = (uint32_t)mdu_asm_top(as->source)->lines.number;
    if (objects->count == MAX_RECORDS)
        mdu_asm_over_limit(as->source, "the bytes, labels and references of all files pass the "
                                       "limit of 2,000,000");
    else if (MDU_ARRAY_RESERVE(objects->records, objects->room, objects->count + 1))
        objects->records[objects->count++] = record;
    else
        mdu_asm_out_of_memory(as->source);
}

int32_t mdu_asm02_name(mdu_asm *as, mdu_span name) {
    mdu_names *names = &as->asm02->run.objects->names;
    const mdu_name *entry = mdu_names_find(names, name);
    if (!entry && names->count == MDU_MAX_NAMES)
        mdu_asm_over_limit(as->source, "more than the limit of 500,000 symbols");
    else if (!entry && !(entry = mdu_names_add(names, name, 0)))
        mdu_asm_out_of_memory(as->source);
    return entry ? (int32_t)(entry - names->items) : 0;
}

void mdu_asm02_store(mdu_asm *as, uint32_t address, uint8_t byte) {
    mdu_asm02 *own = as->asm02;
    if (own->pass.suppressed) {
        as->line.bytes--;
        return;
    }
    if (!own->pass.proc && !own->pass.warned_of_lost_bytes && as->source->in_library) {
        mdu_asm_warn(as->source, "this lies outside any proc, so it is not linked");
        own->pass.warned_of_lost_bytes = true;
    } else if (own->pass.needs_org && !as->source->in_library) {
        mdu_asm_warn(as->source,
                     "behind an ENDP the address goes on from the proc's size, so this goes to "
                     "0x%04X: give it an ORG, or put it into a proc",
                     (unsigned)address);
    }
    own->pass.needs_org = false;
    mdu_asm02_record(as, (mdu_record){MDU_RECORD_BYTE, .at = (uint16_t)address, .value = byte});
}
