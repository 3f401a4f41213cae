/* Sets a call up from the contract and judges its return, as engines/scalar/scalar.c does. */
#include "verify/engines/proof/execute/prover.h"

enum {
    MAX_CASES = 8192
};

struct mdu_kept_byte {
    mdu_spot spot;
    mdu_byte value;
    const mdu_clause *clause;
};

/* Memory that `writes` lets the routine store to. */
struct mdu_allowed {
    mdu_word first;
    uint32_t count;
};

/* The contract's view of one state. */
typedef struct {
    mdu_prover *p;
    mdu_circuit *c;
    mdu_state *s;
    mdu_bit wrong; /* a line has no value, or is broken */
    unsigned spot_count;
    mdu_spot spots[MDU_MAX_PLACE_BITS]; /* of the latest place */
} call;

void mdu_give_up_on(mdu_prover *p, const mdu_clause *clause, const char *cause) {
    mdu_give_up(p->work, "'%.160s' %s", clause->line ? clause->line->text : "keeps", cause);
}

mdu_case *mdu_add_case(mdu_prover *p, mdu_bit care, mdu_bit wrong) {
    if (p->case_count == MAX_CASES)
        mdu_give_up(p->work, "the routine ends in more than 8,192 ways");
    MDU_RESERVE(p->work, p->cases, p->case_count + 1);
    p->cases[p->case_count] = (mdu_case){.question = {.care = care,
                                                      .outline = care,
                                                      .goal = mdu_and(&p->circuit, care, wrong),
                                                      .facts = MDU_TRUE}};
    return &p->cases[p->case_count++];
}

static mdu_word value_of(call *k, const mdu_clause *clause, const mdu_expr *expr, mdu_question *q) {
    mdu_formula value = mdu_formula_of(k->p, clause, expr, k->s, q);
    k->wrong = mdu_or(k->c, k->wrong, value.fault);
    return value.word;
}

static void allow(mdu_prover *p, mdu_word first, uint32_t count) {
    MDU_RESERVE(p->work, p->allowed, p->allowed_count + 1);
    p->allowed[p->allowed_count++] = (struct mdu_allowed){first, count};
}

static void allow_place(call *k, const mdu_clause *clause) {
    for (const mdu_part *part = clause->place.parts; part; part = part->next)
        if (part->cell == MDU_CELL_MEMORY)
            allow(k->p, value_of(k, clause, &part->address, NULL), part->count);
}

static mdu_spot spot_at(mdu_circuit *c, const mdu_word *base, uint32_t offset) {
    mdu_word more = mdu_word_number(offset), address = mdu_word_add(c, base, &more);
    mdu_spot spot = {.cell = MDU_CELL_MEMORY};
    for (unsigned i = 0; i < 16; i++)
        spot.address[i] = mdu_word_bit(&address, i);
    return spot;
}

static void locate(call *k, const mdu_clause *clause) {
    k->spot_count = 0;
    for (const mdu_part *part = clause->place.parts; part; part = part->next) {
        bool is_memory = part->cell == MDU_CELL_MEMORY;
        if ((!is_memory && part->cell >= MDU_CPU_CELLS) || clause->place.is_text ||
            k->spot_count + part->count > MDU_MAX_PLACE_BITS)
            mdu_give_up_on(k->p, clause, "has a place that proofs do not know");
        mdu_word base = is_memory ? value_of(k, clause, &part->address, NULL) : mdu_word_number(0);
        for (uint32_t i = 0; i < part->count; i++) {
            uint32_t offset = part->big_endian ? part->count - 1 - i : i;
            k->spots[k->spot_count++] =
                is_memory ? spot_at(k->c, &base, offset) : (mdu_spot){.cell = part->cell + offset};
        }
    }
}

static const char too_open[] = "has an address that can take too many values";

static mdu_byte get(call *k, const mdu_clause *clause, const mdu_spot *spot) {
    mdu_byte byte;
    if (!mdu_spot_read(k->p, k->s, &byte, spot))
        mdu_give_up_on(k->p, clause, too_open);
    return byte;
}

static void put(call *k, const mdu_clause *clause) {
    mdu_word value = value_of(k, clause, &clause->expr, NULL);
    for (unsigned i = 0, at = 0; i < k->spot_count; i++) {
        mdu_byte byte = {{0}};
        for (unsigned bit = 0; bit < mdu_cell_bits(k->spots[i].cell); bit++)
            byte.bit[bit] = mdu_word_bit(&value, at++);
        if (!mdu_spot_write(k->p, k->s, &k->spots[i], byte))
            mdu_give_up_on(k->p, clause, too_open);
    }
}

static void choose_inputs(call *k) {
    mdu_prover *p = k->p;
    const mdu_contract *contract = p->task->contract;
    p->variables = mdu_work_take(p->work, MDU_MAX_VARIABLES * sizeof *p->variables, NULL);
    if (p->task->is_other) {
        const mdu_comparison *against = p->request->scalar->task->contract->against;
        for (unsigned n = 0; n < contract->input_count; n++)
            p->variables[n] = p->inputs[against->our_input[n]];
        return;
    }
    p->inputs = p->variables;
    p->wanted = MDU_TRUE;
    for (unsigned n = 0; n < contract->input_count; n++) {
        const mdu_variable *v = &contract->variables[n];
        mdu_word low = mdu_word_constant(v->low), high = mdu_word_constant(v->high);
        mdu_bit bits[MDU_WORD_BITS];
        unsigned width = mdu_wide_range_bits(v->low, v->high);
        mdu_new_inputs(k->c, bits, width, 0);
        p->variables[n] = mdu_word_of(bits, width, mdu_wide_negative(v->low));
        mdu_bit outside = mdu_or(k->c, mdu_word_less(k->c, &p->variables[n], &low),
                                 mdu_word_less(k->c, &high, &p->variables[n]));
        p->wanted = mdu_and(k->c, p->wanted, mdu_not(outside));
    }
    for (const mdu_clause *where = contract->wheres; where; where = where->next) {
        mdu_formula holds = mdu_formula_of(p, where, &where->expr, k->s, NULL);
        mdu_add_case(p, p->wanted, holds.fault);
        p->wanted = mdu_and(k->c, p->wanted, mdu_word_nonzero(k->c, &holds.word));
    }
}

static void power_on(mdu_prover *p, mdu_state *s) {
    const mdu_layout *layout = &p->task->layout;
    for (uint32_t cell = 0; cell < MDU_CELL_OVERFLOW; cell++)
        s->is.cell[cell] = p->unset[cell] =
            p->task->is_other ? p->unset[cell] : mdu_unset_byte(p, cell);
    s->is.cell[MDU_CELL_X] = mdu_byte_of(layout->x);
    s->is.cell[MDU_CELL_IE] = mdu_byte_of(1);
    s->is.p = layout->p;
    s->path = MDU_TRUE;
    for (unsigned i = 0; i < layout->default_count; i++)
        mdu_set_register(s, layout->defaults[i].n, layout->defaults[i].value);
    mdu_wiring_init(&s->is.wiring, &p->task->options.board);
    if (s->is.wiring.config.units) /* any use of the counters before their reset is a hazard */
        mdu_chip_scramble(&s->is.wiring.chip, 0, 0);
}

static void note_the_start(call *k) {
    mdu_prover *p = k->p;
    mdu_spot r2 = mdu_register_spot(k->s, 2);
    mdu_word top = mdu_word_of(r2.address, 16, false), depth = mdu_word_number(MDU_STACK_BYTES - 1);
    allow(p, mdu_word_subtract(k->c, &top, &depth), MDU_STACK_BYTES);
    for (const mdu_clause *writes = p->task->contract->writes; writes; writes = writes->next)
        allow_place(k, writes);
    for (const mdu_clause *keeps = p->task->contract->keeps; keeps; keeps = keeps->next) {
        locate(k, keeps);
        for (const mdu_spot *spot = k->spots; spot < k->spots + k->spot_count; spot++) {
            int due =
                spot->cell == MDU_CELL_MEMORY
                    ? -1
                    : mdu_kept_byte(p->task, &(mdu_kept){.cell = spot->cell, .clause = keeps});
            MDU_RESERVE(p->work, p->kept, p->kept_count + 1);
            p->kept[p->kept_count++] = (struct mdu_kept_byte){
                *spot, due < 0 ? get(k, keeps, spot) : mdu_byte_of((unsigned)due), keeps};
        }
    }
}

void mdu_start_call(mdu_prover *p) {
    const mdu_contract *contract = p->task->contract;
    const mdu_layout *layout = &p->task->layout;
    call k = {.p = p, .c = &p->circuit, .s = mdu_work_take(p->work, sizeof *k.s, NULL)};
    power_on(p, k.s);
    choose_inputs(&k);
    for (const mdu_clause *step = contract->steps; step; step = step->next) {
        locate(&k, step);
        if (mdu_step_is_input(step))
            allow_place(&k, step);
        put(&k, step);
    }
    mdu_word inline_at = mdu_word_number(layout->inline_at);
    uint32_t offset = 0;
    for (const mdu_clause *byte = contract->inlines; byte; byte = byte->next) {
        k.spots[0] = spot_at(k.c, &inline_at, offset++);
        k.spot_count = 1;
        put(&k, byte);
    }
    for (unsigned i = 0; i < layout->fixed_count; i++)
        mdu_set_register(k.s, layout->fixed[i].n, layout->fixed[i].value);
    note_the_start(&k);
    mdu_add_case(p, p->wanted, k.wrong);
    if (k.s->is.wiring.config.grouped) { /* the group latch is unset too */
        mdu_state *other = mdu_state_copy(p, k.s);
        if (!p->task->is_other)
            mdu_new_inputs(k.c, &p->group_is_enabled, 1, 0);
        k.s->is.wiring.group = (uint8_t)k.s->is.wiring.config.group;
        other->is.wiring.group = (uint8_t)~k.s->is.wiring.group;
        k.s->path = mdu_path_and(&p->paths, MDU_TRUE, p->group_is_enabled);
        other->path = mdu_path_and(&p->paths, MDU_TRUE, mdu_not(p->group_is_enabled));
        mdu_set_waiting(p, other);
    }
    mdu_set_waiting(p, k.s);
    p->first_gate = k.c->count;
}

static void read_outputs(call *k) {
    const mdu_contract *contract = k->p->task->contract;
    mdu_word *value = k->p->variables + contract->input_count;
    for (const mdu_clause *out = contract->outs; out; out = out->next) {
        mdu_bit bits[MDU_WORD_BITS];
        unsigned count = 0;
        locate(k, out);
        allow_place(k, out);
        for (unsigned i = 0; i < k->spot_count; i++) {
            mdu_byte byte = get(k, out, &k->spots[i]);
            for (unsigned bit = 0; bit < mdu_cell_bits(k->spots[i].cell); bit++)
                bits[count++] = byte.bit[bit];
        }
        *value++ = mdu_word_of(bits, count, false);
    }
}

/* Returns whether the outputs' addresses have values. */
static mdu_bit take_answers(mdu_prover *p, const mdu_case *end, const mdu_comparison *against) {
    call k = {.p = p, .c = &p->circuit, .s = end->returned};
    if (k.s->clock.least.cycles + mdu_clock_span(&k.s->clock) > p->task->contract->limit)
        mdu_give_up(p->work, "the other routine may pass its limit of cycles");
    if (mdu_caller_lowers_r2(p->task))
        mdu_count_register(p, k.s, 2, true);
    read_outputs(&k);
    for (unsigned n = 0; n < MDU_MAX_VARIABLES; n++)
        for (unsigned i = 0; against->compared >> n & 1 && i < MDU_MAX_PLACE_BITS; i++)
            p->answers[n][i] = mdu_choice(k.c, end->question.care,
                                          mdu_word_bit(&p->variables[against->its_output[n]], i),
                                          p->answers[n][i]);
    return mdu_not(k.wrong);
}

/* Its returns become the answers. Its other ends stay as cases, since each is a failure. */
void mdu_follow_the_other(mdu_prover *p) {
    const mdu_task *task = p->task;
    mdu_flow *flow = p->flow;
    mdu_word *variables = p->variables;
    size_t cases = p->case_count, allowed = p->allowed_count;
    uint32_t first_gate = p->first_gate;
    p->task = task->other;
    p->flow = p->other_flow;
    p->answers = mdu_work_take(p->work, MDU_MAX_VARIABLES * sizeof *p->answers, NULL);
    memset(p->answers, 0, MDU_MAX_VARIABLES * sizeof *p->answers);
    mdu_start_call(p);
    mdu_explore(p);
    mdu_bit faulty = MDU_FALSE;
    for (size_t i = cases, count = p->case_count; i < count; i++) {
        const mdu_case *end = &p->cases[i];
        if (end->returned)
            faulty = mdu_or(&p->circuit, faulty,
                            mdu_and(&p->circuit, end->question.care,
                                    mdu_not(take_answers(p, end, task->contract->against))));
        else
            p->cases[cases++] = *end;
    }
    p->case_count = cases;
    mdu_add_case(p, p->wanted, faulty);
    p->task = task;
    p->flow = flow;
    p->variables = variables;
    p->allowed_count = allowed;
    p->first_gate = first_gate;
}

/* Either output may be a product, so algebra hears of each pair. */
static void compare_with_answers(call *k, mdu_question *q) {
    const mdu_prover *p = k->p;
    for (unsigned n = 0; p->answers && n < MDU_MAX_VARIABLES; n++) {
        if (!(p->task->contract->against->compared >> n & 1))
            continue;
        mdu_word answer = mdu_word_of(p->answers[n], MDU_MAX_PLACE_BITS, false);
        k->wrong = mdu_or(k->c, k->wrong, mdu_not(mdu_word_equal(k->c, &p->variables[n], &answer)));
        MDU_RESERVE(p->work, q->equations, q->equation_count + 1);
        q->equations[q->equation_count++] = (mdu_equation){p->variables[n], answer};
    }
}

static mdu_bit is_allowed(call *k, uint32_t address) {
    mdu_word at = mdu_word_number(address), mask = mdu_word_number(k->p->task->layout.address_mask);
    mdu_bit allowed = MDU_FALSE;
    for (size_t i = 0; i < k->p->allowed_count && allowed != MDU_TRUE; i++) {
        mdu_word offset = mdu_word_subtract(k->c, &at, &k->p->allowed[i].first);
        mdu_word count = mdu_word_number(k->p->allowed[i].count);
        offset = mdu_word_bitwise(k->c, mdu_and, &offset, &mask);
        allowed = mdu_or(k->c, allowed, mdu_word_less(k->c, &offset, &count));
    }
    return allowed;
}

static void list_byte(mdu_prover *p, mdu_list *list, mdu_byte byte) {
    for (unsigned i = 0; i < 8; i++)
        mdu_list_add(p->work, list, byte.bit[i]);
}

/* What the methods and the check against the scalar engine need to know of a return. */
static void list_the_results(mdu_prover *p, mdu_case *end) {
    const mdu_contract *contract = p->task->contract;
    for (unsigned cell = 0; cell < MDU_CELL_D; cell++)
        list_byte(p, &end->question.final_bytes, end->returned->is.cell[cell]);
    for (size_t i = 0; i < end->returned->stored; i++)
        list_byte(p, &end->question.final_bytes, end->returned->memory[i].value);
    for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++)
        for (unsigned i = 0; i < contract->variables[n].bits; i++)
            mdu_list_add(p->work, &end->outputs, mdu_word_bit(&p->variables[n], i));
}

void mdu_judge_return(mdu_prover *p, mdu_case *end) {
    const mdu_contract *contract = p->task->contract;
    call k = {.p = p, .c = &p->circuit, .s = end->returned};
    mdu_question *q = &end->question;
    size_t allowed_at_start = p->allowed_count;
    if (mdu_caller_lowers_r2(p->task))
        mdu_count_register(p, k.s, 2, true);
    read_outputs(&k);
    list_the_results(p, end);
    compare_with_answers(&k, q);
    if (contract->reads_cycles)
        p->variables[mdu_cycles_variable(contract)] = mdu_cycles_of(p, end);
    for (const mdu_clause *expect = contract->expects; expect; expect = expect->next) {
        mdu_word holds = value_of(&k, expect, &expect->expr, q);
        k.wrong = mdu_or(k.c, k.wrong, mdu_not(mdu_word_nonzero(k.c, &holds)));
    }
    for (size_t n = 0; n < p->kept_count; n++) {
        const struct mdu_kept_byte *kept = &p->kept[n];
        mdu_byte now = get(&k, kept->clause, &kept->spot);
        for (unsigned i = 0; i < 8; i++)
            k.wrong = mdu_or(k.c, k.wrong, mdu_xor(k.c, now.bit[i], kept->value.bit[i]));
    }
    for (size_t i = 0; contract->writes_line && i < k.s->stored; i++) {
        mdu_bit stray = mdu_not(is_allowed(&k, k.s->memory[i].address));
        k.wrong = mdu_or(k.c, k.wrong, mdu_and(k.c, k.s->memory[i].by_routine, stray));
    }
    p->allowed_count = allowed_at_start;
    q->goal = mdu_and(k.c, q->care, k.wrong);
    q->outline =
        mdu_and(k.c, p->wanted, mdu_path_bit(&p->paths, mdu_path_outline(&p->paths, k.s->path)));
}
