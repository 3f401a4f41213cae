#include "verify/engines/proof/decide/questions.h"

#include "base/os/threads.h"
#include "verify/engines/proof/decide/simulate.h"

#include <stdlib.h>

/* What is kept of a question's own workspace. */
typedef struct mdu_answer_details {
    bool has_given_up, needs_algebra_again;
    bool ends_the_round; /* a question that is only too large does not: a later one may be found */
    const char *disagreement;
    char obstacle[MDU_OBSTACLE_SIZE];
    mdu_bit facts; /* where a gate beyond the shared ones is one of `gates` */
    mdu_gate *gates;
    size_t gate_count;
    bool *inputs; /* by gate, after MDU_FOUND */
} details;

typedef struct {
    const mdu_patterns *patterns; /* nothing changes them or their circuit meanwhile */
    mdu_asked *asked;
    mdu_round round;
    mdu_monitor monitor;
    size_t next, end; /* of the questions that are wanted */
    size_t settled;
    unsigned running;
} team;

/* One question's work. */
typedef struct {
    team *team;
    size_t which;
    mdu_workspace work;
    mdu_circuit circuit;
    mdu_patterns patterns;
    mdu_question question;
} attempt;

static void release_details(void *memory) {
    details *d = memory;
    free(d->gates);
    free(d->inputs);
}

static void *take_outside(mdu_workspace *work, size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory)
        mdu_give_up(work, "the memory ran out while %s", work->doing);
    return memory;
}

static bool is_shared(const void *count, uint32_t gate) {
    return gate < *(const uint32_t *)count;
}

static mdu_bit renumbered(const uint32_t *numbers, uint32_t shared, mdu_bit bit) {
    return mdu_gate_of(bit) < shared ? bit : numbers[mdu_gate_of(bit) - shared] ^ (bit & 1);
}

static void keep_the_facts(attempt *a, details *d) {
    mdu_circuit *c = &a->circuit;
    uint32_t shared = a->team->patterns->circuit->count;
    mdu_list cone = mdu_cone(c, &a->question.facts, 1, (mdu_boundary){is_shared, &shared});
    uint32_t *numbers = mdu_work_take(c->work, (c->count - shared) * sizeof *numbers, NULL);
    d->gates = take_outside(c->work, cone.count, sizeof *d->gates);
    for (size_t i = 0; i < cone.count; i++) {
        mdu_gate gate = c->gates[cone.items[i]];
        if (cone.items[i] < shared)
            continue;
        MDU_ASSERT(mdu_gate_arity(&gate) == 3);
        for (unsigned k = 0; k < 3; k++)
            gate.in[k] = renumbered(numbers, shared, gate.in[k]);
        numbers[cone.items[i] - shared] = 2 * (shared + (uint32_t)d->gate_count);
        d->gates[d->gate_count++] = gate;
    }
    d->facts = renumbered(numbers, shared, a->question.facts);
}

static void take_the_facts(mdu_circuit *c, uint32_t shared, mdu_question *q, const details *d) {
    uint32_t *numbers = mdu_work_take(c->work, d->gate_count * sizeof *numbers, NULL);
    for (size_t i = 0; i < d->gate_count; i++) {
        const mdu_bit *in = d->gates[i].in;
        numbers[i] =
            mdu_make_gate(c, d->gates[i].kind, renumbered(numbers, shared, in[0]),
                          renumbered(numbers, shared, in[1]), renumbered(numbers, shared, in[2]));
    }
    q->facts = renumbered(numbers, shared, d->facts);
    q->needs_algebra_again = d->needs_algebra_again;
    mdu_work_drop(c->work, numbers);
}

static void keep_the_inputs(attempt *a, details *d) {
    const mdu_circuit *shared = a->team->patterns->circuit;
    int lane = mdu_patterns_find(&a->patterns, a->question.goal, MDU_TRUE);
    d->inputs = take_outside(&a->work, shared->count, sizeof *d->inputs);
    for (uint32_t gate = 1; gate < shared->count; gate++)
        if (shared->gates[gate].kind == MDU_GATE_INPUT)
            d->inputs[gate] = mdu_patterns_value(&a->patterns, 2 * gate, lane);
}

int mdu_take_the_found(mdu_patterns *p, const mdu_asked *asked) {
    const mdu_circuit *c = p->circuit;
    mdu_draw_new_inputs(p);
    for (uint32_t gate = 1; gate < c->count; gate++)
        if (c->gates[gate].kind == MDU_GATE_INPUT)
            set_lane(p, gate, 0, asked->details->inputs[gate]);
    p->ready = 0;
    p->focus = asked->question->care;
    if (!mdu_patterns_value(p, asked->question->goal, 0))
        mdu_disagree(c->work, MDU_SOLVER_DISAGREES);
    return 0;
}

/* False if it gave up. */
static bool work_on(attempt *a, mdu_asked *asked) {
    if (setjmp(a->work.escape))
        return false;
    uint64_t effort = a->team->round.effort;
    mdu_log_begin(&a->work.log, "a failure in case %lu, effort %llu", (unsigned long)asked->number,
                  (unsigned long long)effort);
    mdu_circuit_copy(&a->circuit, &a->work, a->team->patterns->circuit);
    mdu_answer answer =
        mdu_log_answer(&a->work.log, mdu_decide(&a->patterns, &a->question, effort));
    if (answer == MDU_FOUND)
        keep_the_inputs(a, asked->details);
    keep_the_facts(a, asked->details);
    asked->answer = answer;
    return true;
}

static bool is_unwanted(void *context) {
    attempt *a = context;
    mdu_monitor_lock(&a->team->monitor);
    bool unwanted = a->which >= a->team->end;
    mdu_monitor_unlock(&a->team->monitor);
    return unwanted;
}

/* Only the caller's thread may use the proof's own poll and log, and it passes them as `own`. */
static void decide_one(team *t, size_t which, mdu_workspace *own) {
    const mdu_workspace *shared = t->patterns->circuit->work;
    mdu_asked *asked = &t->asked[which];
    details *d = asked->details;
    attempt a = {.team = t, .which = which, .question = *asked->question};
    a.work.deadline_ns = shared->deadline_ns;
    a.work.doing = shared->doing;
    a.work.poll = own ? own->poll : (mdu_poll){is_unwanted, &a};
    if (own)
        a.work.log = own->log;
    a.patterns = (mdu_patterns){.circuit = &a.circuit,
                                .lanes = t->patterns->lanes,
                                .draws = mdu_mix(t->round.effort, asked->number)};
    d->has_given_up = !work_on(&a, asked);
    d->ends_the_round =
        d->has_given_up ? mdu_work_is_over(&a.work) : asked->answer == MDU_FOUND && asked->is_final;
    d->needs_algebra_again = a.question.needs_algebra_again;
    d->disagreement = a.work.disagreement;
    memcpy(d->obstacle, a.work.obstacle, sizeof d->obstacle);
    if (own)
        own->log = a.work.log;
    mdu_work_drop_all(&a.work);
}

static void take_turns(team *t, mdu_workspace *own) {
    mdu_monitor_lock(&t->monitor);
    while (t->next < t->end) {
        size_t which = t->next++;
        const mdu_asked *asked = &t->asked[which];
        mdu_monitor_unlock(&t->monitor);
        decide_one(t, which, own);
        mdu_monitor_lock(&t->monitor);
        t->settled += asked->answer == MDU_NEVER;
        if (own)
            *t->round.open -= asked->answer == MDU_NEVER;
        if (asked->details->ends_the_round && which < t->end)
            t->end = which + 1;
    }
    t->running -= !own;
    mdu_monitor_wake_all(&t->monitor);
    mdu_monitor_unlock(&t->monitor);
}

static void *run_thread(void *context) {
    take_turns(context, NULL);
    return NULL;
}

/* False if no thread would start. */
static bool share_out(team *t, mdu_workspace *work, mdu_thread *threads, unsigned count) {
    size_t open = *t->round.open;
    unsigned started = 0;
    mdu_monitor_lock(&t->monitor);
    while (started < count && mdu_thread_start(&threads[started], run_thread, t))
        t->running = ++started;
    while (t->running) {
        mdu_monitor_wait(&t->monitor, MDU_NS_BETWEEN_POLLS);
        *t->round.open = open - t->settled;
        mdu_monitor_unlock(&t->monitor);
        bool is_stopped = mdu_poll_stopped(&work->poll);
        mdu_monitor_lock(&t->monitor);
        t->end = is_stopped ? 0 : t->end;
    }
    mdu_monitor_unlock(&t->monitor);
    for (unsigned i = 0; i < started; i++)
        mdu_thread_join(&threads[i]);
    return started;
}

/* Together, the copies keep to the gates that one proof may have. */
static unsigned count_threads(const mdu_circuit *c, size_t questions, unsigned wanted) {
    size_t most = MDU_MAX_GATES / (c->count + MDU_GATES_PER_THREAD) + 1;
    most = questions < most ? questions : most;
    return c->work->log.write ? 1 : wanted < most ? wanted : (unsigned)most;
}

void mdu_decide_all(mdu_patterns *p, mdu_asked *asked, size_t count, mdu_round round) {
    mdu_circuit *c = p->circuit;
    team t = {.patterns = p, .asked = asked, .round = round, .end = count};
    unsigned thread_count = count_threads(c, count, round.threads);
    mdu_thread *threads = mdu_work_take(c->work, thread_count * sizeof *threads, NULL);
    for (size_t i = 0; i < count; i++)
        asked[i].details = mdu_work_take(c->work, sizeof(details), release_details);
    mdu_monitor_init(&t.monitor);
    if (thread_count < 2 || !share_out(&t, c->work, threads, thread_count))
        take_turns(&t, c->work);
    mdu_monitor_free(&t.monitor);
    mdu_work_drop(c->work, threads);

    uint32_t shared = c->count;
    bool is_decided = false;
    for (size_t i = 0; i < count; i++) {
        if (asked[i].details->disagreement)
            c->work->disagreement = asked[i].details->disagreement;
        is_decided |= asked[i].answer == MDU_FOUND && asked[i].is_final;
    }
    for (size_t i = 0; i < count && !is_decided; i++) {
        const details *d = asked[i].details;
        if (i >= t.end || d->has_given_up)
            mdu_work_check_time(c->work);
        if (d->has_given_up)
            mdu_give_up(c->work, "%s", d->obstacle);
        if (d->gates)
            take_the_facts(c, shared, asked[i].question, d);
    }
}
