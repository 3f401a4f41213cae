/* The routine's code: what its instructions call, and how many bytes it has. */
#include "verify/run/code.h"

#include "base/report.h"
#include "emu/isa/opcodes.h"
#include "verify/call/rules.h"
#include "verify/run/verifier.h"

#include <stdlib.h>

enum {
    IDL = 0x00,
    SHORT_BRANCHES = 0x30,
    RET = 0x70,
    DIS = 0x71,
    SCAL = 0x80,
    SRET = 0x90,
    PLO = 0xA0,
    LONG_BRANCHES = 0xC0,
    NOP = 0xC4,
    SEP = 0xD0,
    CALL_BYTES = 3
};

static unsigned byte_at(const mdu_task *task, unsigned address) {
    return task->layout.bytes[address & task->layout.address_mask];
}

static int32_t word_at(const mdu_task *task, unsigned address) {
    return (int32_t)(byte_at(task, address) << 8 | byte_at(task, address + 1));
}

static bool is_scrt(const mdu_task *task) {
    return task->layout.return_helper != MDU_NO_REGISTER;
}

int32_t mdu_callee_at(const mdu_task *task, uint16_t address) {
    unsigned first = byte_at(task, address);
    if (first == MDU_OPCODE_PREFIX && (byte_at(task, address + 1U) & 0xF0) == SCAL)
        return word_at(task, address + 2U);
    return is_scrt(task) && first == (SEP | task->contract->convention.call)
               ? word_at(task, address + 1U)
               : -1;
}

typedef struct {
    const mdu_task *task;
    bool is_inside;
    bool has_run[MDU_ADDRESSES], is_reached[MDU_ADDRESSES], is_code[MDU_ADDRESSES];
    size_t count;
    uint16_t reached[MDU_ADDRESSES];
    unsigned p, pc; /* of the instruction that runs next */
} walk;

static void reach(walk *w, unsigned address) {
    uint16_t at = (uint16_t)(address & w->task->layout.address_mask);
    const mdu_convention *c = &w->task->contract->convention;
    if (w->is_reached[at] || !w->task->layout.known[at] ||
        (c->style == MDU_STYLE_JUMP && at == c->end))
        return;
    w->is_reached[at] = true;
    w->reached[w->count++] = at;
}

static void note_step(void *context, const mdu_cpu *cpu, const uint8_t *code) {
    walk *w = context;
    const mdu_task *task = w->task;
    if (code && w->is_inside && mdu_flow_covers(&task->layout, w->p, w->pc) &&
        !(is_scrt(task) && w->p == task->contract->convention.call)) {
        w->has_run[w->pc & task->layout.address_mask] = true;
        reach(w, w->pc);
    }
    w->p = mdu_cpu_get(cpu, MDU_CPU_P);
    w->pc = mdu_cpu_get(cpu, (mdu_cpu_reg)(MDU_CPU_R0 + w->p));
    w->is_inside |= mdu_call_enters(task, w->p, (uint16_t)w->pc);
}

/* Whether it surely or probably does not come back. If it has run, the call has shown that. */
static bool leaves(const walk *w, unsigned at) {
    const mdu_convention *c = &w->task->contract->convention;
    unsigned first = byte_at(w->task, at), second = byte_at(w->task, at + 1);
    bool is_sep = (first & 0xF0) == SEP,
         is_prefixed = first == MDU_OPCODE_PREFIX; /* and so one of the 1805's */
    if (mdu_callee_at(w->task, (uint16_t)at) >= 0)
        return w->has_run[at];
    if (is_sep)
        return w->has_run[at] || first % 16 == c->pc || first % 16 == c->back ||
               first % 16 == w->task->layout.return_helper;
    return first == IDL || first == RET || first == DIS || first == SHORT_BRANCHES ||
           first == LONG_BRANCHES || first == (PLO | c->pc) ||
           (is_prefixed && (second & 0xF0) == SRET);
}

static void take_instruction(walk *w, unsigned at) {
    enum {
        SKP = 0x38,
        LSKP = 0xC8
    };
    const mdu_task *task = w->task;
    unsigned first = byte_at(task, at);
    const mdu_opcode *opcode =
        mdu_opcode_decode(task->options.board.cpu, (uint8_t)first, (uint8_t)byte_at(task, at + 1));
    if (!opcode)
        return;
    int32_t callee = mdu_callee_at(task, (uint16_t)at);
    unsigned skipped = first == SKP ? 1 : first == LSKP ? 2 : 0;
    unsigned end =
        at + skipped + (callee >= 0 && opcode->length == 1 ? CALL_BYTES : opcode->length);
    for (unsigned i = at; i < end; i++)
        w->is_code[i & task->layout.address_mask] = true;
    if (callee >= 0)
        reach(w, (unsigned)callee);
    else if (opcode->operand == MDU_OPERAND_SHORT_BRANCH)
        reach(w, ((end - 1) & 0xFF00) | byte_at(task, end - 1));
    else if (opcode->operand == MDU_OPERAND_LONG_BRANCH ||
             opcode->operand == MDU_OPERAND_REGISTER_LONG)
        reach(w, (unsigned)word_at(task, end - 2));
    else if ((first & 0xF0) == LONG_BRANCHES && first != NOP && !skipped)
        reach(w, end + 2);
    if (!leaves(w, at))
        reach(w, end);
}

/* The call shows what no walk can: where a SEP or a computed jump goes, and inline arguments. */
mdu_status mdu_verifier_code_size(mdu_verifier *verifier, size_t *bytes, uint64_t index) {
    if (!verifier || !bytes)
        return MDU_ERR_ARGUMENT;
    *bytes = 0;
    walk *w = calloc(1, sizeof *w);
    if (!w)
        return mdu_out_of_memory(&verifier->diagnostics);
    const mdu_layout *layout = &verifier->task.layout;
    const mdu_call *call;
    w->task = &verifier->task;
    mdu_status status =
        mdu_verifier_replay(verifier, &call, index, &(mdu_tracer){note_step, NULL, w});
    for (size_t i = 0; !status && i < w->count; i++)
        take_instruction(w, w->reached[i]);
    for (unsigned at = 0; at < MDU_ADDRESSES; at++)
        *bytes += w->is_code[at] && layout->known[at];
    free(w);
    return status;
}
