/*
 * Every engine against the board that `mdu run` uses. What a random routine does on the board
 * becomes its contract, which each engine must then confirm. Arguments: how many, and the first
 * seed.
 */
#include "tests/engines/bus_program.h"
#include "verify/call/tally.h"
#include "verify/engines/lanes/lanes.h"
#include "verify/run/verifier.h"

enum {
    INPUTS = 8,
    OUTPUTS = 3
};

static unsigned long first_seed, seeds = WIRINGS;

typedef struct {
    bool returned;
    uint64_t outputs[OUTPUTS], cycles;
} board_call;

typedef struct {
    uint64_t seed;
    mdu_board_config config;
    const mdu_image *image;
    text contract;
    mdu_contracts *contracts;
    mdu_verifier *verifier;
    mdu_scalar *scalar; /* which gives the board its state before a call */
    mdu_board *board;
    uint8_t ports[MDU_PORTS];
    board_call calls[INPUTS]; /* by the input's value */
    unsigned input_at[INPUTS], returns;
} trial;

static struct { unsigned long calls, returns, by_lanes, proved, refuted, undecided; } seen;

static void read_the_contract(trial *t) {
    mdu_verify_options options = {.board = t->config, .seed = t->seed, .keep_going = true};
    mdu_scalar_free(t->scalar);
    mdu_verifier_free(t->verifier);
    mdu_contracts_free(t->contracts);
    assert_int_equal(mdu_contracts_from_memory(&t->contracts, t->image, t->contract.chars,
                                               t->contract.length, NULL),
                     MDU_OK);
    assert_int_equal(mdu_verifier_new(&t->verifier, t->contracts, 0, &options, NULL), MDU_OK);
    assert_non_null(t->scalar = mdu_scalar_new(&t->verifier->task, (mdu_poll){0}));
}

static uint8_t read_port(void *context, uint16_t port) {
    return ((trial *)context)->ports[port];
}

static void copy_the_start(void *context, const mdu_cpu *cpu, const uint8_t *code) {
    trial *t = context;
    if (code || t->board)
        return;
    assert_int_equal(mdu_board_new(&t->board, &t->config, NULL), MDU_OK);
    mdu_board_on_ports(t->board, read_port, NULL, t);
    mdu_board_cpu(t->board)->state = cpu->state;
    *mdu_board_wiring(t->board) = t->scalar->machine.wiring;
    memcpy(t->ports, t->scalar->machine.ports, sizeof t->ports);
    for (unsigned at = 0; at <= t->verifier->task.layout.address_mask; at++)
        mdu_board_poke(t->board, (uint16_t)at, *mdu_background_at(&t->scalar->background, at));
}

static bool has_failing_hazard(const mdu_board *board) {
    mdu_board_hazard hazard;
    for (size_t i = 0; mdu_board_get_hazard(board, &hazard, i); i++)
        if (hazard.kind != MDU_HAZARD_INVALID_RESULT)
            return true;
    return false;
}

static board_call run_on_the_board(trial *t, const mdu_given *given) {
    const mdu_task *task = &t->verifier->task;
    mdu_tracer tracer = {.instruction = copy_the_start, .context = t};
    t->board = NULL;
    assert_true(mdu_scalar_call_given(t->scalar, given, (mdu_call_options){.tracer = &tracer}));
    const mdu_cpu_state *s = &mdu_board_cpu(t->board)->state;
    mdu_call_time time = {0};
    mdu_ending ending = MDU_END_NONE;
    for (bool inside = false; !ending;) {
        uint64_t before = s->cycles;
        unsigned p = s->p;
        mdu_stop stop;
        inside |= mdu_call_enters(task, p, s->r[p]);
        assert_int_equal(mdu_board_run(t->board, &stop, 1), MDU_OK);
        mdu_call_spend(&task->layout, &time, p, inside ? (unsigned)(s->cycles - before) : 0);
        if (has_failing_hazard(t->board) || stop == MDU_STOP_IDLE || stop == MDU_STOP_ILLEGAL)
            ending = MDU_END_HAZARD;
        else if (inside)
            ending = mdu_call_ending(task, time, s->p, s->r[s->p]);
    }
    board_call call = {.returned = ending == MDU_END_RETURNED, .cycles = mdu_call_cycles(time)};
    for (unsigned n = 7; n <= 10; n++)
        call.outputs[0] = call.outputs[0] << 16 | s->r[n];
    call.outputs[1] =
        (uint64_t)(s->d << 2 | s->df << 1 | s->q) << 32 | (uint32_t)s->r[11] << 16 | s->r[15];
    for (unsigned i = 0; i < 8; i++)
        call.outputs[2] =
            call.outputs[2] << 8 | mdu_board_peek(t->board, (uint16_t)(MAPPED_AT - 2 + i));
    mdu_board_free(t->board);
    return call;
}

/* A call that breaks its convention returns on the board, but is a failure to every engine. */
static bool keeps_the_convention(const trial *t) {
    return t->scalar->result.outcome != MDU_CALL_KEEPS;
}

static void write_down_what_the_board_does(trial *t) {
    static mdu_given given;
    for (unsigned index = 0; index < INPUTS; index++) {
        mdu_given_of(&given, &t->verifier->task, index, 0);
        unsigned a = t->input_at[index] = given.inputs[0].limb[0];
        board_call *call = &t->calls[a];
        *call = run_on_the_board(t, &given);
        t->returns += call->returned &= keeps_the_convention(t);
        if (call->returned)
            say(&t->contract,
                "expect a != %u || r == %llu && s == %llu && m == %llu && cycles == %llu\n", a,
                (unsigned long long)call->outputs[0], (unsigned long long)call->outputs[1],
                (unsigned long long)call->outputs[2], (unsigned long long)call->cycles);
    }
}

/* Returns how many inputs it has decided. */
static unsigned hold_to_the_board(const trial *t, const mdu_engine_type *type, const char *name) {
    static const mdu_watch watch;
    _Alignas(64) uint8_t wanted[MDU_BLOCK] = {0};
    memset(wanted, 0xFF, INPUTS);
    mdu_tally tally = {0};
    mdu_batch_result result;
    void *engine = type->create(&t->verifier->task, &watch, (mdu_poll){0});
    assert_true(type->run(engine, &result, &(mdu_batch){.wanted = wanted, .tally = &tally}));
    for (unsigned lane = 0; lane < INPUTS; lane++) {
        bool passed = !result.failed || !result.failed[lane];
        if (!(result.undecided && result.undecided[lane]) &&
            passed != t->calls[t->input_at[lane]].returned)
            fail_msg("seed %llu: the %s engine differs from the board for a = %u, on:\n%s",
                     (unsigned long long)t->seed, name, t->input_at[lane], t->contract.chars);
    }
    type->destroy(engine);
    return result.decided;
}

#ifdef MDU_HAVE_SOLVER
/* It ends a proof by its work and not by the clock, so that a slow machine sees the same. */
static bool has_gone_on_too_long(void *polls_left) {
    unsigned long *left = polls_left;
    *left -= *left != 0;
    return !*left;
}

static bool fails_on_the_board(trial *t, const mdu_given *given) {
    board_call call = run_on_the_board(t, given);
    const board_call *due = &t->calls[given->inputs[0].limb[0]];
    return !call.returned || !keeps_the_convention(t) || call.cycles != due->cycles ||
           memcmp(call.outputs, due->outputs, sizeof call.outputs) != 0;
}

/* Other unset state than the board had may refute the contract, but then on the board too. */
static void hold_the_proof_to_the_board(trial *t, bool may_be_right) {
    static mdu_proof_result found;
    unsigned long polls_left = 3000;
    t->scalar->poll = (mdu_poll){has_gone_on_too_long, &polls_left};
    mdu_prove(&found, &(mdu_proof_request){.scalar = t->scalar, .deadline_ns = UINT64_MAX});
    t->scalar->poll = (mdu_poll){0};
    bool proved = found.finding == MDU_FOUND_RIGHT, refuted = found.finding == MDU_FOUND_FAILURE;
    if (proved ? !may_be_right
        : refuted
            ? !fails_on_the_board(t, &found.failure)
            : strstr(found.obstacle, "fault in libmdu") || strstr(found.obstacle, "passes on"))
        fail_msg("seed %llu: the proof differs from the board (finding %d; %s), on:\n%s",
                 (unsigned long long)t->seed, (int)found.finding, found.obstacle,
                 t->contract.chars);
    seen.proved += proved;
    seen.refuted += refuted;
    seen.undecided += !proved && !refuted;
}

static void prove(trial *t) {
    hold_the_proof_to_the_board(t, t->returns == INPUTS);
    if (t->returns == INPUTS || !t->returns)
        return;
    for (unsigned a = 0; a < INPUTS; a++)
        if (!t->calls[a].returned)
            say(&t->contract, "where a != %u\n", a);
    read_the_contract(t);
    hold_the_proof_to_the_board(t, true);
}
#endif

static void try_a_routine(uint64_t seed) {
    static program p;
    p = (program){.random = seed};
    p.board = wiring_number(&p, (unsigned)(seed % WIRINGS));
    trial t = {.seed = seed, .config = p.board};
    mdu_image *image = bus_program(&p, &t.contract);
    t.image = image;
    say(&t.contract,
        "range a = 0..%u\nset R7:R8:R9:RA = (a * 0x9E3779B97F4A7C15 + %llu) & 0xFFFFFFFFFFFFFFFF\n"
        "set D:DF:Q = a * 0x51\nset RB = %u\nset RC = %u\nset BE(RC, 8) = a\nlimit 4000\n"
        "out r = R7:R8:R9:RA\nout s = D:DF:Q:RB:RF\nout m = BE(%u, 8)\nexpect 1\n",
        INPUTS - 1, (unsigned long long)next_random(&p.random), TABLE, BUFFER, MAPPED_AT - 2);
    if (p.board.mapped && !p.board.grouped)
        say(&t.contract, "set BE(%u, 6) = a\n", MAPPED_AT);
    if (p.has_calls && !roll(&p, 3))
        say(&t.contract, "call elfos\n");
    read_the_contract(&t);
    write_down_what_the_board_does(&t);
    read_the_contract(&t);
    assert_int_equal(hold_to_the_board(&t, &mdu_scalar_engine, "scalar"), INPUTS);
    seen.by_lanes += hold_to_the_board(&t, &mdu_lane_engine, "lane");
    seen.calls += INPUTS;
    seen.returns += t.returns;
    /* The two must also see the same doubtful things on the way. */
    agree(image, &t.contract,
          (mdu_verify_options){.board = t.config, .keep_going = true, .seed = seed}, 0, 2);
#ifdef MDU_HAVE_SOLVER
    prove(&t);
#endif
    mdu_scalar_free(t.scalar);
    mdu_verifier_free(t.verifier);
    mdu_contracts_free(t.contracts);
    mdu_image_free(image);
}

static void every_engine_follows_the_board_on_every_wiring(void **state) {
    (void)state;
    unsigned step = sweep_step() > 1 ? 7 : 1;
    for (uint64_t seed = first_seed; seed < first_seed + seeds; seed += step)
        try_a_routine(seed);
    printf("%lu calls: %lu return, %lu decided by lanes; %lu proved, %lu refuted, %lu undecided\n",
           seen.calls, seen.returns, seen.by_lanes, seen.proved, seen.refuted, seen.undecided);
    /* An engine that gives up agrees with anything. */
    assert_in_range(seen.returns, seen.calls / 3, seen.calls - 1);
    assert_true(100 * seen.by_lanes > seen.calls * (step > 1 ? 75 : 90));
#ifdef MDU_HAVE_SOLVER
    assert_true(seen.proved > seen.calls / INPUTS / 4 && seen.refuted);
    assert_true(10 * seen.undecided < seen.proved + seen.refuted);
#endif
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_engine_follows_the_board_on_every_wiring)};
    seeds = argc > 1 ? strtoul(argv[1], NULL, 10) : seeds;
    first_seed = argc > 2 ? strtoul(argv[2], NULL, 10) : 0;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
