#include "verify/engines/proof/decide/solver.h"

#include "base/os/clock.h"
#include "base/os/threads.h"

#include <ccadical.h>
#include <limits.h>

enum {
    SATISFIABLE = 10,
    UNSATISFIABLE = 20,
    FALSE_VARIABLE = 1
};

struct mdu_solver {
    CCaDiCaL *cadical;
    mdu_circuit *circuit;
    mdu_boundary boundary;
    mdu_table variables; /* by gate */
    mdu_list inputs;
    size_t bytes; /* that it has, by the estimates in limits.h */
    uint64_t polls;
    bool has_values; /* it has found some, and has been told nothing since */
};

static void release(void *memory) {
    mdu_solver *solver = memory;
    if (solver->cadical)
        ccadical_release(solver->cadical);
}

/* Before the solver is told anything. At any step it may want as much again as it has. */
static void make_room(mdu_solver *solver, size_t more_bytes) {
    mdu_workspace *work = solver->circuit->work;
    solver->bytes += more_bytes;
    mdu_work_expect(work, more_bytes, solver->bytes);
    if (work->is_out_of_memory)
        mdu_work_check_time(work);
}

static int is_over(void *context) {
    mdu_solver *solver = context;
    if (solver->polls++ < MDU_SOLVER_MAX_POLLS)
        solver->bytes += MDU_SOLVER_BYTES_PER_POLL;
    mdu_work_expect(solver->circuit->work, MDU_SOLVER_BYTES_PER_POLL, solver->bytes);
    return mdu_work_is_over(solver->circuit->work);
}

/* Of up to four literals; 0 stands for none. */
static void add_clause(mdu_solver *solver, int a, int b, int c, int d) {
    const int literals[] = {a, b, c, d};
    for (unsigned i = 0; i < 4 && literals[i]; i++)
        ccadical_add(solver->cadical, literals[i]);
    ccadical_add(solver->cadical, 0);
    solver->has_values = false;
}

/* CaDiCaL writes its one table of options anew for each solver, and reads that to set an option. */
static mdu_monitor options_lock;

static void init_options_lock(void) {
    mdu_monitor_init(&options_lock);
}

mdu_solver *mdu_solver_new(mdu_circuit *c, mdu_boundary boundary, mdu_solver_use use) {
    mdu_solver *solver = mdu_work_take(c->work, sizeof *solver, release);
    *solver = (mdu_solver){.circuit = c, .boundary = boundary};
    make_room(solver, MDU_SOLVER_BYTES);
    static mdu_once once = MDU_ONCE_INIT;
    mdu_run_once(&once, init_options_lock);
    mdu_monitor_lock(&options_lock);
    solver->cadical = ccadical_init();
    ccadical_set_option(solver->cadical, "quiet", 1);
    if (use == MDU_MANY_QUESTIONS) { /* these would be undone, or done again, for each */
        ccadical_set_option(solver->cadical, "elim", 0);
        ccadical_set_option(solver->cadical, "lucky", 0);
    }
    ccadical_set_option(solver->cadical, "profile", 0); /* it asks the system for the time */
    /* From version 2.1 it would add variables, whose numbers are ours. Earlier ones ignore this. */
    ccadical_set_option(solver->cadical, "factor", 0);
    mdu_monitor_unlock(&options_lock);
    ccadical_set_terminate(solver->cadical, solver, is_over);
    mdu_table_put(c->work, &solver->variables, 0, 0, 0, FALSE_VARIABLE);
    add_clause(solver, -FALSE_VARIABLE, 0, 0, 0);
    return solver;
}

void mdu_solver_free(mdu_solver *solver) {
    if (!solver)
        return;
    mdu_workspace *work = solver->circuit->work;
    mdu_work_drop(work, solver->variables.entries);
    mdu_work_drop(work, solver->inputs.items);
    mdu_work_drop(work, solver);
}

static bool is_result(const void *circuit, uint32_t gate) {
    return ((const mdu_circuit *)circuit)->gates[gate].kind == MDU_GATE_RESULT;
}

mdu_boundary mdu_without_operations(const mdu_circuit *c) {
    return (mdu_boundary){is_result, c};
}

/* 0 if it has none yet. */
static int literal_of(const mdu_solver *solver, mdu_bit bit) {
    int variable = (int)mdu_table_get(&solver->variables, mdu_gate_of(bit), 0, 0);
    return bit & 1 ? -variable : variable;
}

static bool is_free(const mdu_solver *solver, uint32_t gate) {
    return solver->boundary.is_leaf && solver->boundary.is_leaf(solver->boundary.context, gate);
}

static bool needs_no_operands(const void *solver, uint32_t gate) {
    return literal_of(solver, 2 * gate) || is_free(solver, gate);
}

/* Each clause stands with its mirror image, in which the output and the data are complemented. */
static void define(mdu_solver *solver, const mdu_gate *gate, int output) {
    int in[3] = {0};
    for (unsigned i = 0; i < mdu_gate_arity(gate); i++)
        in[i] = literal_of(solver, gate->in[i]);
    MDU_ASSERT(in[0] && (gate->kind == MDU_GATE_RESULT || (in[1] && in[2])));
    for (int sign = -1; sign <= 1; sign += 2) {
        int out = sign * output, x = sign * in[0], y = sign * in[1], z = sign * in[2];
        if (gate->kind == MDU_GATE_RESULT) {
            add_clause(solver, out, -x, 0, 0);
        } else if (gate->kind == MDU_GATE_MAJORITY) {
            add_clause(solver, out, -x, -y, 0);
            add_clause(solver, out, -x, -z, 0);
            add_clause(solver, out, -y, -z, 0);
        } else if (gate->kind == MDU_GATE_SUM) {
            add_clause(solver, out, -x, -y, -z);
            add_clause(solver, out, -x, y, z);
            add_clause(solver, out, x, -y, z);
            add_clause(solver, out, x, y, -z);
        } else {
            add_clause(solver, out, -in[0], -y, 0);
            add_clause(solver, out, in[0], -z, 0);
            add_clause(solver, out, -y, -z, 0);
        }
    }
}

static int encode(mdu_solver *solver, mdu_bit bit) {
    if (literal_of(solver, bit))
        return literal_of(solver, bit);
    mdu_circuit *c = solver->circuit;
    mdu_list cone = mdu_cone(c, &bit, 1, (mdu_boundary){needs_no_operands, solver});
    if (solver->variables.count + cone.count > MDU_MAX_SOLVER_GATES)
        mdu_give_up(c->work, "a question passed %s gates while %s",
                    MDU_SPELLED(MDU_MAX_SOLVER_GATES), c->work->doing);
    for (size_t i = 0; i < cone.count; i++) {
        uint32_t gate = cone.items[i], variable = (uint32_t)solver->variables.count + 1;
        if (literal_of(solver, 2 * gate))
            continue;
        mdu_table_put(c->work, &solver->variables, gate, 0, 0, variable);
        if (c->gates[gate].kind == MDU_GATE_INPUT)
            mdu_list_add(c->work, &solver->inputs, gate);
        bool is_defined = c->gates[gate].kind != MDU_GATE_INPUT && !is_free(solver, gate);
        make_room(solver, MDU_SOLVER_BYTES_PER_GATE);
        if (is_defined)
            define(solver, &c->gates[gate], (int)variable);
    }
    mdu_work_drop(c->work, cone.items);
    return literal_of(solver, bit);
}

void mdu_solver_mention(mdu_solver *solver, mdu_bit bit) {
    int literal = encode(solver, bit);
    add_clause(solver, literal, -literal, 0, 0);
}

void mdu_solver_require(mdu_solver *solver, mdu_bit bit) {
    add_clause(solver, encode(solver, bit), 0, 0, 0);
}

void mdu_solver_equate(mdu_solver *solver, mdu_bit x, mdu_bit y) {
    int first = encode(solver, x), second = encode(solver, y);
    add_clause(solver, first, -second, 0, 0);
    add_clause(solver, -first, second, 0, 0);
}

static mdu_answer solve(mdu_solver *solver, uint64_t conflicts) {
    ccadical_limit(solver->cadical, "conflicts", conflicts < INT_MAX ? (int)conflicts : -1);
    make_room(solver, 0);
    mdu_log *log = &solver->circuit->work->log;
    uint64_t start_ns = log->write ? mdu_now_ns() : 0;
    int answer = ccadical_solve(solver->cadical);
    log->cost.questions++;
    log->cost.solver_ns += log->write ? mdu_now_ns() - start_ns : 0;
    solver->has_values = answer == SATISFIABLE;
    mdu_work_check_time(solver->circuit->work);
    return answer == UNSATISFIABLE ? MDU_NEVER : answer == SATISFIABLE ? MDU_FOUND : MDU_OPEN;
}

mdu_answer mdu_solve(mdu_solver *solver, mdu_bit x, mdu_bit y, uint64_t conflicts) {
    int first = encode(solver, x), second = encode(solver, y);
    if (x != MDU_TRUE)
        ccadical_assume(solver->cadical, first);
    if (y != MDU_TRUE)
        ccadical_assume(solver->cadical, second);
    return solve(solver, conflicts);
}

mdu_answer mdu_solve_with_guesses(mdu_solver *solver, mdu_bit *guesses, size_t count,
                                  uint64_t conflicts) {
    for (size_t i = 0; i < count; i++)
        encode(solver, guesses[i]);
    for (;;) {
        for (size_t i = 0; i < count; i++)
            ccadical_assume(solver->cadical, literal_of(solver, guesses[i]));
        mdu_answer answer = solve(solver, conflicts);
        if (answer != MDU_NEVER)
            return answer;
        size_t kept = 0;
        for (size_t i = 0; i < count; i++)
            if (!ccadical_failed(solver->cadical, literal_of(solver, guesses[i])))
                guesses[kept++] = guesses[i];
        if (kept == count || kept + 2 < count)
            return MDU_OPEN;
        count = kept;
    }
}

mdu_answer mdu_log_answer(mdu_log *log, mdu_answer answer) {
    mdu_log_end(log, "%s", answer == MDU_NEVER ? "never" : answer == MDU_FOUND ? "found" : "open");
    return answer;
}

const mdu_list *mdu_solver_inputs(const mdu_solver *solver) {
    return &solver->inputs;
}

/* Versions of CaDiCaL differ in what they give for a negative literal. */
bool mdu_solver_value(const mdu_solver *solver, mdu_bit bit) {
    MDU_ASSERT(solver->has_values && literal_of(solver, bit));
    return (ccadical_val(solver->cadical, literal_of(solver, bit & ~1U)) > 0) ^ (bit & 1);
}
