/* Calls the routine with one input, and describes what happened. */
#include "base/report.h"
#include "verify/call/comparison.h"
#include "verify/call/given_text.h"
#include "verify/run/search.h"
#include "verify/run/values.h"
#include "verify/warnings/origins.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    GOT = MDU_MAX_VARIABLES,
    EXPECTED,
    FIRST_LET,
    VALUES = FIRST_LET + MDU_MAX_LETS,
    POLLS_BEFORE_PROGRESS = 16,
    /* For a hint at unset state, in a call that returns and in one that does not. */
    CYCLES_TO_TRACE = 1000000,
    ENDLESS_CYCLES_TO_TRACE = 200000,
    ORIGINS_TO_TRACE = 32
};

struct mdu_replay {
    mdu_scalar *scalar;
    mdu_call call;
    mdu_value values[VALUES];
    mdu_spelling spellings[VALUES];
    char message[800];
    char *given;
    mdu_given made; /* the call */
};

typedef struct mdu_replay replay;

void mdu_replay_free(replay *r) {
    if (r)
        free(r->given);
    free(r);
}

static const mdu_value *spelled(replay *r, unsigned n, const char *name) {
    r->values[n] = (mdu_value){name, r->spellings[n].hex, r->spellings[n].decimal};
    return &r->values[n];
}

static void compare(replay *r, const char *name, mdu_wide got, mdu_wide expected, unsigned bits) {
    mdu_spell_variable(&r->spellings[GOT], &(mdu_variable){.bits = bits}, got);
    mdu_spell_variable(&r->spellings[EXPECTED], &(mdu_variable){.bits = bits}, expected);
    r->call.got = spelled(r, GOT, name);
    r->call.expected = spelled(r, EXPECTED, name);
}

static void cite(replay *r, const mdu_source_line *line) {
    if (!line)
        return;
    r->call.text = line->text;
    r->call.file = line->file;
    r->call.line = line->number;
}

/* Only the first that a message names counts. */
static void cite_code(replay *r, mdu_code_line at) {
    if (r->call.source_file)
        return;
    r->call.source_file = at.file;
    r->call.source_line = at.line;
}

/* False if it has none. */
static bool value_of(mdu_typed *value, const mdu_expr *expr, mdu_scope scope) {
    return !(expr->is_mixed ? mdu_mixed_value(value, expr, scope, 0)
                            : mdu_expr_value(&value->integer, expr, scope));
}

static void describe_lets(replay *r, const mdu_contract *contract, const mdu_clause *clause) {
    unsigned number = 0;
    r->call.lets = r->values + FIRST_LET;
    for (const mdu_clause *let = contract->lets; let; let = let->next, number++) {
        mdu_typed value;
        if (!(clause->lets.words[number / 64] >> number % 64 & 1) ||
            !value_of(&value, &let->expr, (mdu_scope){r->scalar->values, NULL}))
            continue;
        unsigned n = FIRST_LET + (unsigned)r->call.let_count++;
        mdu_spell_typed(&r->spellings[n], &value, (mdu_type)mdu_expr_last(&let->expr)->type, NULL);
        spelled(r, n, let->name);
    }
}

#define SAY(r, ...) snprintf((r)->message, sizeof(r)->message, __VA_ARGS__)

/* Says one more thing. */
#define ADD(r, ...)                                                                                \
    do {                                                                                           \
        size_t length = strlen((r)->message);                                                      \
        length += (size_t)snprintf((r)->message + length, sizeof(r)->message - length, "%s",       \
                                   length ? "; " : "");                                            \
        snprintf((r)->message + length, sizeof(r)->message - length, __VA_ARGS__);                 \
    } while (0)

static bool is_miscounted(const replay *r, const mdu_contract *contract) {
    for (const mdu_clause *out = contract->outs; out; out = out->next)
        if (mdu_place_is_counted(&out->place) &&
            r->scalar->texts[out->place.text_number].is_unended)
            return true;
    return false;
}

/* What the routine gave is the side of the `==` with outputs in it. */
static void describe_expect(replay *r, const mdu_contract *contract, const mdu_clause *clause) {
    mdu_scope scope = {r->scalar->values, NULL};
    mdu_expr part;
    mdu_typed values[2];
    if (mdu_expr_value(&values->integer, &clause->expr, scope)) {
        SAY(r, "%s",
            is_miscounted(r, contract) ? "the text's count is not 0 to 255"
                                       : "the text has no NUL within its place");
        return;
    }
    bool is_equality = mdu_expr_blame(&part, &clause->expr, scope);
    const mdu_node *last = mdu_expr_last(&part);
    if (!is_equality && !(last->op == MDU_OP_FUNCTION2 && last->argument >= MDU_FN_LESS) &&
        !(contract->reads_cycles && last->op >= MDU_OP_LESS && last->op <= MDU_OP_GREATER_EQUAL))
        return;
    mdu_expr sides[2] = {mdu_expr_operand(&part, 0), mdu_expr_operand(&part, 1)};
    uint64_t outputs[2];
    for (unsigned i = 0; i < 2; i++) {
        outputs[i] =
            contract->input_count < MDU_MAX_VARIABLES ? sides[i].names >> contract->input_count : 0;
        sides[i].is_mixed = part.is_mixed;
        value_of(&values[i], &sides[i], scope);
    }
    unsigned got = is_equality && !outputs[0] && outputs[1];
    const mdu_variable *output =
        outputs[got] ? &contract->variables[contract->input_count] + __builtin_ctzll(outputs[got])
                     : NULL;
    for (unsigned i = 0; i < 2; i++)
        mdu_spell_typed(&r->spellings[GOT + i], &values[got ^ i],
                        (mdu_type)mdu_expr_last(sides)->type, is_equality ? output : NULL);
    if (!is_equality) {
        SAY(r, "it compares %.80s with %.80s", r->spellings[GOT].decimal,
            r->spellings[EXPECTED].decimal);
        return;
    }
    bool alone = output && (sides[got].count == 1 ||
                            (sides[got].count == 2 && output->format.kind == MDU_AS_FLOAT));
    r->call.got = spelled(r, GOT, alone ? output->name : "");
    r->call.expected = spelled(r, EXPECTED, alone ? output->name : "");
}

static void describe_difference(replay *r) {
    const mdu_call_result *other = r->scalar->result.of_the_other;
    unsigned n = r->scalar->result.output;
    const mdu_variable *its;
    if (other->ending != MDU_END_RETURNED) {
        SAY(r, "the other routine did not return, and was last at %04X", other->pc);
        return;
    }
    const mdu_wide *answer = mdu_scalar_answer(r->scalar, &its, n);
    mdu_spell_variable(&r->spellings[EXPECTED], its, *answer);
    r->call.got = &r->values[n];
    r->call.expected = spelled(r, EXPECTED, r->values[n].name);
    SAY(r, "the other routine gives another %.60s", r->values[n].name);
}

static void describe_hazard(replay *r, const mdu_verifier *verifier) {
    const mdu_access *access = &r->scalar->machine.hazard;
    mdu_hazard kind = (mdu_hazard)(1 << __builtin_ctz(access->hazards));
    mdu_board_hazard hazard = {0};
    mdu_hazard_explain(&hazard, kind, access, r->scalar->result.code,
                       &verifier->task.options.board);
    SAY(r, "%s: %04X %s", mdu_hazard_name(kind), r->scalar->result.pc, hazard.message);
}

static void describe_ending(replay *r, const mdu_verifier *verifier) {
    const mdu_call_result *result = &r->scalar->result;
    const mdu_cpu_state *state = &r->scalar->machine.cpu.state;
    switch (result->ending) {
    case MDU_END_WRONG_ADDRESS:
        SAY(r, "it came back to %04X, not to %04X: it must read exactly its %u inline byte%s",
            state->r[state->p], verifier->task.layout.home, verifier->task.contract->inline_count,
            verifier->task.contract->inline_count == 1 ? "" : "s");
        if (verifier->task.contract->convention.style != MDU_STYLE_MARK)
            ADD(r, "to allow a return with a skip, name R%X as an 'out'", state->p);
        break;
    case MDU_END_LIMIT:
        cite(r, verifier->task.contract->limit_line);
        SAY(r, "it did not return within %llu cycles, and was last at %04X",
            (unsigned long long)verifier->task.contract->limit, result->pc);
        break;
    case MDU_END_NO_ENTRY:
        SAY(r, "the call did not reach the entry, and was last at %04X", result->pc);
        break;
    case MDU_END_IDLE:
        SAY(r, "it stopped at IDL at %04X, and never returned", result->pc);
        break;
    case MDU_END_LOOP:
        SAY(r, "the branch at %04X goes to itself for ever", result->pc);
        break;
    case MDU_END_ILLEGAL:
        SAY(r, "the opcode 68 %02X at %04X is illegal%s", result->code[1], result->pc,
            verifier->task.options.board.cpu == MDU_CPU_1802 ? " on the 1802 (try --cpu 1805)"
                                                             : "");
        break;
    default:
        describe_hazard(r, verifier);
    }
}

static void describe_failure(replay *r, const mdu_verifier *verifier) {
    const mdu_contract *contract = verifier->task.contract;
    const mdu_call_result *result = &r->scalar->result;
    const mdu_clause *clause = result->clause;
    cite(r, clause ? clause->line : NULL);
    if (result->outcome == MDU_CALL_EXPECT && clause) {
        describe_expect(r, contract, clause);
        describe_lets(r, contract, clause);
    } else if (result->outcome == MDU_CALL_EXPECT) {
        const mdu_variable *output = &contract->variables[result->output];
        compare(r, output->name, result->got, result->expected, output->bits);
        SAY(r, "the reference gives another %.60s", output->name);
    } else if (result->outcome == MDU_CALL_KEEPS && clause) {
        compare(r, clause->place.text, result->got, result->expected, clause->place.bits);
        SAY(r, "%.60s has changed%s%s", clause->place.text, clause->duty ? ": " : "",
            clause->duty ? clause->duty : "");
    } else if (result->outcome == MDU_CALL_DIFFERS) {
        describe_difference(r);
    } else if (result->outcome == MDU_CALL_WRITES) {
        cite(r, contract->writes_line);
        SAY(r, "the instruction at %04X stored to %04X", result->pc, result->stray);
        cite_code(r, mdu_code_line_at(&verifier->task.layout, result->pc));
    } else {
        describe_ending(r, verifier);
        if (result->ending != MDU_END_WRONG_ADDRESS)
            cite_code(r, mdu_code_line_at(&verifier->task.layout, result->pc));
    }
    if (r->scalar->machine.used_empty_port)
        ADD(r, "it uses ports 4 to 7, and the board has no MDU (try --mdu N)");
}

static void describe(replay *r, const mdu_verifier *verifier) {
    const mdu_contract *contract = verifier->task.contract;
    const mdu_call_result *result = &r->scalar->result;
    bool was_called = result->outcome != MDU_CALL_LEFT_OUT && !result->error;
    r->message[0] = '\0';
    r->call = (mdu_call){.outcome = result->outcome,
                         .input_count = contract->input_count,
                         .output_count = was_called ? contract->output_count : 0,
                         .inputs = r->values,
                         .outputs = r->values + contract->input_count,
                         .message = r->message,
                         .is_known = result->is_known};
    for (unsigned n = 0; n < r->call.input_count + r->call.output_count; n++) {
        const mdu_variable *v = &contract->variables[n];
        mdu_spell_variable(&r->spellings[n], v, r->scalar->values[n]);
        spelled(r, n, v->name);
    }
    if (!was_called)
        cite(r, result->clause->line);
    else if (result->outcome != MDU_CALL_PASSED)
        describe_failure(r, verifier);
}

static mdu_status complain(replay *r, const mdu_verifier *verifier, uint64_t index) {
    size_t length = 0;
    for (size_t i = 0; i < r->call.input_count && length < 200; i++)
        length += (size_t)snprintf(r->message + length, sizeof r->message - length, "%s %.40s = %s",
                                   i ? "," : ":", r->values[i].name, r->values[i].hex);
    const mdu_call_result *result = &r->scalar->result;
    char which[32] = "the given input";
    if (index < MDU_NO_INDEX && verifier->purpose == MDU_FOR_EDGES)
        snprintf(which, sizeof which, "a further input");
    else if (index < MDU_NO_INDEX)
        snprintf(which, sizeof which, "input %llu", (unsigned long long)index);
    mdu_complain_at(&verifier->diagnostics, result->clause->line, "the expression %s, at %s%s",
                    result->error, which, r->message);
    return MDU_ERR_ARGUMENT;
}

/* Names the unset state that the call has used, and gives the call a setting for each byte. */
static void describe_unset_state(replay *r, mdu_verifier *v) {
    const mdu_sources *sources = v->sources;
    uint8_t named[MDU_MAX_ORIGINS] = {0}, used[MDU_MAX_ORIGINS] = {0};
    char text[MDU_ORIGINS_TEXT_SIZE];
    bool returned = v->scalar->result.ending == MDU_END_RETURNED;
    mdu_call_options options = {.sources = v->sources,
                                .without_reference = true,
                                .cycle_limit =
                                    returned ? CYCLES_TO_TRACE : ENDLESS_CYCLES_TO_TRACE};
    mdu_scalar_trace_sources(v->scalar, &r->made, options, ORIGINS_TO_TRACE);
    for (const mdu_use *use = sources->uses; use < sources->uses + sources->use_count; use++) {
        for (unsigned n = 0; n < sources->origin_count; n++) {
            named[n] |= mdu_kind_of(use->site) == MDU_SITE_KEPT ? 0 : use->bits[n];
            used[n] |= use->bits[n];
        }
    }
    mdu_code_line first;
    if (*mdu_name_origins(text, &first, &v->task, sources, named))
        ADD(r, "%s", text);
    cite_code(r, first);
    for (unsigned n = 0; n < sources->origin_count; n++)
        if (used[n] && mdu_either_leaves_unset(&v->task, sources->origins[n].cell))
            mdu_given_set(&r->made, sources->origins[n].cell,
                          mdu_scalar_byte_before(v->scalar, &r->made, sources->origins[n].cell));
}

static void blame_elfos(replay *r, mdu_verifier *v) {
    mdu_setting bytes[MDU_HELPER_BYTES];
    if (!v->task.layout.watches_link)
        return;
    mdu_call_options options = mdu_with_helpers(bytes, &v->task, MDU_HELPERS_SCRT);
    options.without_reference = options.may_lose_re0 = false;
    options.cycle_limit = CYCLES_TO_TRACE;
    if (mdu_scalar_call_given(v->scalar, &r->made, options) && mdu_scalar_passed(v->scalar))
        ADD(r, "it passes under 'call scrt'; Elf/OS's call and return each copy D into RE.0");
}

/* The text need not name a background, if the call fails in the same way on the first. */
static void drop_the_background(replay *r, mdu_verifier *v) {
    uint64_t background = r->made.background;
    r->made.background = 0;
    if (background &&
        !(mdu_scalar_call_given(v->scalar, &r->made, (mdu_call_options){0}) &&
          mdu_scalar_failed(v->scalar) && v->scalar->result.outcome == r->call.outcome))
        r->made.background = background;
}

static mdu_status search_again(mdu_verifier *v, mdu_given *call, uint64_t index) {
    mdu_search *search = mdu_search_new(v);
    if (!search)
        return MDU_ERR_MEMORY;
    if (mdu_search_finds_failure(search, call))
        v->found_index = index;
    mdu_search_free(search);
    return MDU_OK;
}

/* Sets `made` to the call that an index stands for. */
static mdu_status find_call(replay *r, mdu_verifier *v, uint64_t index) {
    const mdu_task *task = &v->task;
    bool is_searched = index / MDU_NO_INDEX == 1;
    uint64_t plain = is_searched ? index % ((uint64_t)1 << MDU_ROUND_SHIFT) : index;
    unsigned round = is_searched ? (unsigned)((index - MDU_SEARCHED) >> MDU_ROUND_SHIFT) : 0;
    if (v->proof && index - MDU_OF_PROOF < MDU_PROOF_CALLS) {
        r->made = v->proof->calls[index - MDU_OF_PROOF];
        return MDU_OK;
    }
    if (index == MDU_KNOWN && v->has_known) {
        r->made = v->known;
        return MDU_OK;
    }
    if (index == MDU_GIVEN && v->has_given) {
        r->made = v->given;
        return MDU_OK;
    }
    if (plain >= task->plan.indices || round >= task->plan.backgrounds) {
        mdu_complain_at(&v->diagnostics, NULL, "there is no input %llu: the last is %llu",
                        (unsigned long long)index, (unsigned long long)task->plan.indices - 1);
        return MDU_ERR_ARGUMENT;
    }
    while (!is_searched && task->plan.backgrounds > 1 && round < task->plan.backgrounds &&
           mdu_scalar_call(v->scalar, plain, round, (mdu_call_options){0}) &&
           mdu_scalar_passed(v->scalar))
        round++;
    mdu_given_of(&r->made, task, plain, round % task->plan.backgrounds);
    mdu_status status =
        is_searched && v->found_index != index ? search_again(v, &r->made, index) : MDU_OK;
    if (is_searched && v->found_index == index)
        r->made = v->found;
    return status;
}

static mdu_status make_call(replay *r, mdu_verifier *v, uint64_t index, const mdu_tracer *tracer) {
    mdu_status status = find_call(r, v, index);
    if (status)
        return status;
    if (v->stopped ||
        !mdu_scalar_call_given(v->scalar, &r->made, (mdu_call_options){.tracer = tracer}))
        return MDU_ERR_LIMIT;
    describe(r, v);
    if (v->scalar->result.error)
        return complain(r, v, index);
    if (mdu_scalar_failed(v->scalar)) {
        describe_unset_state(r, v);
        blame_elfos(r, v);
        if (index >= MDU_NO_INDEX || v->owner)
            drop_the_background(r, v);
    }
    free(r->given);
    r->call.given = r->given = mdu_spell_given(&v->task, &r->made);
    return r->given ? MDU_OK : mdu_out_of_memory(&v->diagnostics);
}

static mdu_status replay_index(mdu_verifier *verifier, const mdu_call **call, uint64_t index,
                               const mdu_tracer *tracer) {
    const mdu_order *order = verifier->task.order;
    bool is_whole = order->space <= order->total;
    if (index / MDU_BEYOND_SAMPLE == 1 && !order->exhaustive &&
        (is_whole || mdu_edges_before(order, order->total))) {
        mdu_status status =
            is_whole ? mdu_verifier_make_whole(verifier) : mdu_verifier_make_edges(verifier);
        return status ? status
                      : replay_index(verifier->further, call, index - MDU_BEYOND_SAMPLE, tracer);
    }
    replay *r = verifier->replay ? verifier->replay : calloc(1, sizeof *r);
    verifier->replay = r;
    if (!r)
        return mdu_out_of_memory(&verifier->diagnostics);
    if (!mdu_verifier_equip(verifier))
        return MDU_ERR_MEMORY;
    r->scalar = verifier->scalar;
    verifier->stopped = false;
    verifier->free_polls = index / MDU_NO_INDEX == 1 && verifier->found_index != index
                               ? UINT32_MAX
                               : POLLS_BEFORE_PROGRESS;
    mdu_status status = make_call(r, verifier, index, tracer);
    verifier->free_polls = 0;
    if (!status)
        *call = &r->call;
    return status;
}

mdu_status mdu_verifier_replay(mdu_verifier *verifier, const mdu_call **call, uint64_t index,
                               const mdu_tracer *tracer) {
    if (!verifier || !call)
        return MDU_ERR_ARGUMENT;
    *call = NULL;
    mdu_float_mode mode = mdu_verifier_enter(verifier);
    return mdu_verifier_leave(verifier, &mode, replay_index(verifier, call, index, tracer));
}
