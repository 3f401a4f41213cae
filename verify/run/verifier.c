/* Prepares a contract for running. */
#include "verify/run/verifier.h"

#include "base/mix.h"
#include "base/report.h"
#include "verify/call/board.h"
#include "verify/call/comparison.h"

#include <stdlib.h>

static const char *fault_in_options(const mdu_verify_options *options) {
    for (size_t i = 0; i < sizeof options->reserved / sizeof *options->reserved; i++)
        if (options->reserved[i])
            return "the options' reserved fields must be 0";
    if ((unsigned)options->engine > MDU_ENGINE_SCALAR)
        return "the engine must be the lanes or the scalar one";
    if (options->threads > MDU_MAX_THREADS)
        return "the threads pass the limit of 256";
    if (options->exhaustive && options->samples)
        return "a run cannot be both exhaustive and a sample";
    return NULL;
}

static const char *fault_in_contract(const mdu_contract *contract, bool has_reference,
                                     bool is_compared) {
    if (!contract->expects && !contract->measures && !is_compared &&
        !(has_reference && contract->outs))
        return has_reference ? "the contract has no 'out' and no 'expect', so it could not fail"
                             : "the contract has no 'expect', so it could not fail";
    for (unsigned i = 0; has_reference && i < contract->input_count + contract->output_count; i++)
        if (contract->variables[i].bits > 64 || contract->variables[i].format.kind == MDU_AS_TEXT)
            return "a reference function takes no input or output of more than 64 bits, and no "
                   "text";
    return NULL;
}

static uint64_t with_bytes(uint64_t hash, const mdu_layout *layout) {
    for (uint32_t address = 0; address < MDU_ADDRESSES; address++)
        if (layout->known[address])
            hash = mdu_mix(hash, address << 8 | layout->bytes[address]);
    return hash;
}

static uint64_t fingerprint(const mdu_verifier *v) {
    const mdu_board_config *board = &v->task.options.board;
    const uint64_t facts[] = {v->task.contract->fingerprint,
                              v->task.contract->entry,
                              (uint64_t)v->task.layout.stack,
                              v->task.options.seed,
                              v->task.options.keep_going,
                              v->task.plan.indices,
                              v->task.plan.exhaustive,
                              board->cpu,
                              board->decoder,
                              board->units,
                              board->overflow_ef,
                              board->volts == 10,
                              board->clock_hz,
                              board->mapped ? board->address + 1U : 0,
                              board->grouped ? board->group + 1U : 0};
    uint64_t hash = MDU_ORDER_CHANGES;
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++)
        hash = mdu_mix(hash, facts[i]);
    const mdu_task *other = v->task.comparison ? &v->task.comparison->task : NULL;
    if (other)
        hash = with_bytes(mdu_mix(hash, other->contract->fingerprint + other->contract->entry),
                          &other->layout);
    return with_bytes(hash, &v->task.layout);
}

static bool is_stopped(void *context) {
    mdu_verifier *v = context;
    const mdu_verify_options *options = &v->task.options;
    if (v->free_polls)
        v->free_polls--;
    else if (!v->stopped && mdu_progress_is_due(options, &v->progress_due))
        v->stopped = !mdu_tell_progress(&v->task, v->progress_total, v->progress_total);
    return v->stopped;
}

mdu_poll mdu_verifier_poll(mdu_verifier *verifier) {
    return (mdu_poll){is_stopped, verifier};
}

bool mdu_verifier_equip(mdu_verifier *v) {
    mdu_poll poll = mdu_verifier_poll(v);
    if (!v->scalar)
        v->scalar = mdu_scalar_new(&v->task, poll);
    if (!v->sources)
        v->sources = calloc(1, sizeof *v->sources);
    v->examiner =
        (mdu_examiner){&v->task, v->scalar, v->sources, v->warnings, &v->given, poll, &v->stopped};
    return (v->scalar && v->sources) || !mdu_out_of_memory(&v->diagnostics);
}

/*
 * A helper may be entered through a vector, and rest elsewhere afterwards. That is no fault of the
 * routine's, so a routine that only returns is called first, to see what the helpers leave.
 */
static bool try_the_helpers(mdu_verifier *v) {
    enum {
        SEP = 0xD0
    };
    const mdu_contract *contract = v->task.contract;
    const mdu_convention *c = &contract->convention;
    if (!mdu_verifier_equip(v))
        return false;
    mdu_given_of(&v->found, &v->task, 0, 0);
    const mdu_setting only_returns = {MDU_CELL_MEMORY + contract->entry, SEP | c->ret};
    mdu_scalar_call_given(v->scalar, &v->found,
                          (mdu_call_options){.without_reference = true,
                                             .without_where = true,
                                             .forced = &only_returns,
                                             .forced_count = 1,
                                             .cycle_limit = MDU_HELPER_CYCLES});
    mdu_ending ending = v->scalar->result.ending;
    uint64_t linkage =
        mdu_register_cells(c->call) | mdu_register_cells(c->ret) | mdu_register_cells(c->link);
    for (unsigned cell = 0; cell < MDU_CELL_D; cell++) {
        const uint8_t *before = &v->scalar->before[cell & ~1U];
        bool changed = v->scalar->machine.cpu.state.r[cell / 2] != (before[1] << 8 | before[0]);
        if (linkage >> cell & 1 && changed &&
            (ending == MDU_END_RETURNED || ending == MDU_END_WRONG_ADDRESS))
            v->task.layout.helpers_change |= (uint64_t)1 << cell;
        v->task.layout.helpers_leave[cell] = mdu_machine_get(&v->scalar->machine, cell);
    }
    return true;
}

static mdu_status prepare(mdu_verifier *v, const mdu_image *image) {
    const mdu_contract *contract = v->task.contract;
    const mdu_pairing *pairing = mdu_contracts_pairing(v->contracts, v->which);
    const char *fault = fault_in_options(&v->task.options);
    const mdu_source_line *line = fault ? NULL : contract->line;
    if (fault || (fault = fault_in_contract(contract, v->task.options.reference, pairing))) {
        mdu_complain_at(&v->diagnostics, line, "%s", fault);
        return MDU_ERR_ARGUMENT;
    }
    mdu_status status = mdu_wire_board(&v->task.options.board, contract, &v->diagnostics);
    /* A narrowed contract has the layout of the whole, so that its calls are the same. */
    if (!status)
        status = mdu_layout_init(&v->task.layout, mdu_contracts_get(v->contracts, v->which), image,
                                 &v->task.options.board, &v->diagnostics);
    if (!status && v->with_mbios)
        mdu_layout_put_helpers(&v->task.layout, MDU_HELPERS_MBIOS, contract->convention.link);
    if (!status)
        status = mdu_order_new(&v->task.order, contract, &v->task.options, &v->diagnostics);
    if (!status && v->purpose == MDU_FOR_EDGES)
        mdu_order_aim_at_edges(v->task.order, contract);
    v->task.outputs_that_count = v->task.options.reference ? UINT64_MAX : ~contract->used_names;
    if (!status && pairing)
        status = mdu_comparison_add(&v->task, pairing, &v->diagnostics);
    if (!status && !v->task.order->exhaustive && !(v->flow = mdu_flow_new(false)))
        status = mdu_out_of_memory(&v->diagnostics);
    if (status)
        return status;
    v->task.plan = (mdu_verify_plan){.name = contract->name,
                                     .entry = contract->entry,
                                     .exhaustive = v->task.order->exhaustive,
                                     .indices = v->task.order->total,
                                     .backgrounds = 1,
                                     .stack = v->task.layout.stack,
                                     .caller = v->task.layout.caller,
                                     .helpers = v->task.layout.helpers,
                                     .has_where = contract->has_where,
                                     .has_range_gap = contract->has_range_gap,
                                     .has_known = contract->knowns,
                                     .board = v->task.options.board};
    v->task.plan.fingerprint = fingerprint(v);
    if (contract->convention.own_helpers && !try_the_helpers(v))
        return MDU_ERR_MEMORY;
    return v->purpose >= MDU_FOR_EDGES ? MDU_OK : mdu_verifier_find_blocks(v);
}

/* The host's mode is the one that the outermost public call has found. */
mdu_float_mode mdu_verifier_enter(mdu_verifier *v) {
    mdu_float_mode mode = mdu_save_float_mode();
    if (!v->public_calls++)
        v->host_mode = mode;
    return mode;
}

mdu_status mdu_verifier_leave(mdu_verifier *v, const mdu_float_mode *mode, mdu_status status) {
    v->public_calls--;
    mdu_set_float_mode(mode);
    return status;
}

static mdu_status make(mdu_verifier **verifier, const mdu_contracts *contracts, size_t which,
                       const mdu_verify_options *options, const mdu_diagnostics *diagnostics,
                       mdu_verifier *owner, const mdu_contract *narrowed, mdu_purpose purpose) {
    if (verifier)
        *verifier = NULL;
    if (!verifier || !contracts || which >= mdu_contracts_count(contracts))
        return MDU_ERR_ARGUMENT;
    mdu_verifier *v = calloc(1, sizeof *v);
    if (!v)
        return mdu_out_of_memory(diagnostics);
    v->task.contract = narrowed ? narrowed
                       : owner  ? owner->task.contract
                                : mdu_contracts_get(contracts, which);
    v->contracts = contracts;
    v->which = which;
    v->purpose = purpose;
    v->owner = owner;
    v->with_mbios = owner && (owner->with_mbios || verifier == &owner->mbios);
    v->slips_found = purpose >= MDU_FOR_EDGES || narrowed || (owner && owner->slips_found);
    v->warnings = owner && !narrowed ? owner->warnings : &v->own_warnings;
    v->task.host_mode = owner ? owner->task.host_mode : &v->host_mode;
    if (options)
        v->task.options = *options;
    if (diagnostics)
        v->diagnostics = *diagnostics;
    mdu_float_mode mode = mdu_verifier_enter(v);
    mdu_status status = mdu_verifier_leave(v, &mode, prepare(v, mdu_contracts_image(contracts)));
    if (status)
        mdu_verifier_free(v);
    else
        *verifier = v;
    return status;
}

mdu_status mdu_verifier_new(mdu_verifier **verifier, const mdu_contracts *contracts, size_t which,
                            const mdu_verify_options *options, const mdu_diagnostics *diagnostics) {
    return make(verifier, contracts, which, options, diagnostics, NULL, NULL, MDU_FOR_A_RUN);
}

mdu_status mdu_verifier_new_for_one(mdu_verifier **verifier, const mdu_contracts *contracts,
                                    size_t which, const mdu_verify_options *options,
                                    const mdu_diagnostics *diagnostics) {
    return make(verifier, contracts, which, options, diagnostics, NULL, NULL, MDU_FOR_ONE_CALL);
}

mdu_status mdu_verifier_new_for_draft(mdu_verifier **verifier, const mdu_contracts *contracts,
                                      const mdu_verify_options *options,
                                      const mdu_diagnostics *diagnostics) {
    return make(verifier, contracts, 0, options, diagnostics, NULL, NULL, MDU_FOR_A_DRAFT);
}

mdu_status mdu_verifier_new_inner(mdu_verifier **inner, mdu_verifier *owner,
                                  const mdu_verify_options *options,
                                  const mdu_diagnostics *diagnostics) {
    return make(inner, owner->contracts, owner->which, options, diagnostics, owner, NULL,
                MDU_FOR_A_RUN);
}

mdu_status mdu_verifier_new_narrowed(mdu_verifier **inner, mdu_verifier *owner,
                                     const mdu_contract *narrowed) {
    mdu_verify_options options = owner->task.options;
    options.keep_going = false;
    return make(inner, owner->contracts, owner->which, &options, NULL, owner, narrowed,
                owner->proof ? MDU_FOR_ONE_CALL : MDU_FOR_A_RUN);
}

void mdu_verifier_free(mdu_verifier *verifier) {
    if (!verifier)
        return;
    mdu_replay_free(verifier->replay);
    mdu_verifier_free(verifier->further);
    mdu_verifier_free(verifier->mbios);
    mdu_warnings_free(&verifier->own_warnings);
    mdu_scalar_free(verifier->scalar);
    free(verifier->sources);
    free(verifier->proof);
    free(verifier->why);
    free(verifier->sparse);
    free(verifier->task.comparison);
    free(verifier->flow);
    free(verifier->task.order);
    free(verifier);
}

static mdu_status make_further(mdu_verifier *v, uint64_t samples, mdu_purpose purpose) {
    mdu_verify_options options = v->task.options;
    options.samples = samples;
    options.exhaustive = !samples;
    options.keep_going = false;
    if (v->further && v->further->purpose == purpose && !v->further->interrupted)
        return MDU_OK;
    mdu_verifier_free(v->further);
    return make(&v->further, v->contracts, v->which, &options, &v->diagnostics, v, NULL, purpose);
}

mdu_status mdu_verifier_make_whole(mdu_verifier *verifier) {
    return make_further(verifier, 0, MDU_FOR_A_RUN);
}

mdu_status mdu_verifier_make_edges(mdu_verifier *verifier) {
    const mdu_order *order = verifier->task.order;
    return make_further(verifier, mdu_edges_before(order, order->total), MDU_FOR_EDGES);
}

mdu_status mdu_verifier_make_mbios(mdu_verifier *v) {
    if (v->mbios && !v->mbios->interrupted)
        return MDU_OK;
    mdu_verifier_free(v->mbios);
    return make(&v->mbios, v->contracts, v->which, &v->task.options, &v->diagnostics, v, NULL,
                v->purpose);
}

const mdu_verify_plan *mdu_verifier_plan(const mdu_verifier *verifier) {
    return &verifier->task.plan;
}
