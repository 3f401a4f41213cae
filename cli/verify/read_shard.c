#include "cli/verify/read_shard.h"

#include "cli/verify/shard_fields.h"

#define MAX_CYCLES ((uint64_t)1 << 40)

enum {
    MAX_CONTRACTS = 1 << 30, /* of all programs */
    MAX_BACKGROUNDS = 64,
    MAX_NAMES = 64,
    MAX_LETS = 256,
    MAX_STACK_BYTES = 256,
    MAX_MEASURES = 16,
    MAX_REMARKS = 1024
};

static mdu_value *room_for(reading *r, verify_values *values, size_t length) {
    mdu_value *items = r->failed ? NULL : verify_allocate(r->report, length * sizeof *items);
    *values = (verify_values){items ? length : 0, items};
    return items;
}

/* `decimals` is NULL for values that are shown only in hex. */
static void read_values(reading *r, verify_values *values, const json_value *object,
                        const char *key, const json_value *decimals) {
    const json_value *list = member(r, object, key, JSON_OBJECT);
    believe(r, length_of(list) <= MAX_NAMES, key);
    mdu_value *value = room_for(r, values, length_of(list));
    for (const json_value *item = list->first; value && item; item = item->next)
        *value++ = (mdu_value){verify_copy(r->report, item->key), string(r, list, item->key),
                               decimals ? string(r, decimals, item->key) : ""};
}

static void read_inputs(reading *r, verify_values at[2], const json_value *object) {
    for (unsigned i = 0; i < 2; i++) {
        const char *key = i ? "max_at_decimal" : "min_at_decimal";
        read_values(r, &at[i], object, i ? "max_at" : "min_at",
                    find(r, object, key) ? member(r, object, key, JSON_OBJECT) : NULL);
    }
}

/* The first item of a list that may be absent, or NULL. */
static const json_value *first_of(reading *r, const json_value *object, const char *key,
                                  size_t most) {
    if (!find(r, object, key))
        return NULL;
    const json_value *list = member(r, object, key, JSON_ARRAY);
    believe(r, length_of(list) <= most, key);
    return list->first;
}

static mdu_value named_value(reading *r, const json_value *from, const char *key) {
    const json_value *object = typed(r, from, key, JSON_OBJECT);
    mdu_value value = {.name = string(r, object, "name")};
    value.hex = string(r, object, "hex");
    value.decimal = string(r, object, "decimal");
    return value;
}

static void read_lets(reading *r, verify_values *values, const json_value *object) {
    const json_value *item = first_of(r, object, "lets", MAX_LETS);
    mdu_value *value = item ? room_for(r, values, length_of(find(r, object, "lets"))) : NULL;
    for (; value && item; item = item->next)
        *value++ = named_value(r, item, "lets");
}

static void read_compared(reading *r, verify_values *values, const json_value *object) {
    mdu_value *pair = room_for(r, values, 2);
    for (unsigned i = 0; pair && i < 2; i++) {
        const char *key = i ? "expected" : "got";
        pair[i] = named_value(r, find(r, object, key), key);
    }
}

static void read_why(reading *r, verify_call *call, const json_value *list) {
    mdu_why *at = verify_allocate(r->report, (length_of(list) + 1) * sizeof *at);
    call->why = at;
    for (const json_value *item = list->first; at && item && !r->failed; item = item->next, at++) {
        const json_value *from = typed(r, item, "why", JSON_OBJECT);
        uint64_t line = 0;
        *at = (mdu_why){.address = (uint16_t)hex(r, from, "address", "0x", 4)};
        snprintf(at->instruction, sizeof at->instruction, "%s", string(r, from, "instruction"));
        at->file = file_if_any(r, &line, from);
        at->line = (unsigned long)line;
        if (find(r, from, "folded"))
            at->folded = (unsigned long)count(r, from, "folded", 1, 0x10000);
        call->why_count++;
    }
}

static void read_call(reading *r, verify_call *call, const json_value *object) {
    const char *reason = member(r, object, "reason", JSON_STRING)->text;
    for (unsigned outcome = MDU_CALL_EXPECT; outcome <= MDU_CALL_DIFFERS; outcome++)
        if (!strcmp(reason, verify_reason_name((mdu_call_outcome)outcome)))
            call->outcome = (mdu_call_outcome)outcome;
    believe(r, call->outcome != MDU_CALL_PASSED, "reason");
    const json_value *decimals = member(r, object, "decimal", JSON_OBJECT);
    read_values(r, &call->inputs, object, "inputs", decimals);
    read_values(r, &call->outputs, object, "outputs", decimals);
    call->text = string_if_any(r, object, "text");
    call->file = file_if_any(r, &call->line, object);
    if (find(r, object, "got"))
        read_compared(r, &call->compared, object);
    read_lets(r, &call->lets, object);
    call->message = string(r, object, "message");
    if (find(r, object, "why"))
        read_why(r, call, member(r, object, "why", JSON_ARRAY));
    if (find(r, object, "source"))
        call->source.file =
            file_if_any(r, &call->source.line, member(r, object, "source", JSON_OBJECT));
}

static void read_failures(reading *r, const json_value *object) {
    mdu_tally *tally = &r->report->tally;
    tally->inputs = count(r, object, "inputs", 0, r->end - r->first);
    tally->failures = count(r, object, "failures", 0, tally->inputs ? tally->inputs : 1);
    believe(r, r->report->keep_going || tally->failures <= 1, "failures");
    believe(
        r, !strcmp(member(r, object, "verdict", JSON_STRING)->text, verify_verdict_name(r->report)),
        "verdict");
    const char *key = "counterexamples";
    const json_value *list = member(r, object, key, JSON_ARRAY);
    believe(r, length_of(list) == verify_report_call_count(r->report), key);
    size_t i = 0;
    for (const json_value *item = list->first; item && !r->failed; item = item->next, i++) {
        const json_value *call = typed(r, item, key, JSON_OBJECT);
        if (tally->failures == 1 && !find(r, call, "index"))
            r->report->calls[i].given = string_if_any(r, call, "given");
        tally->failed_at[i] =
            r->report->calls[i].given ? MDU_NO_INDEX + r->first : input_index(r, call, "index");
        believe(r, !i || tally->failed_at[i] > tally->failed_at[i - 1], "index");
        read_call(r, &r->report->calls[i], call);
    }
    believe(r, tally->failures <= tally->inputs || verify_failed_beyond(tally), "failures");
}

static void read_known(reading *r, const json_value *object) {
    const json_value *known = find(r, object, "known");
    r->report->plan.has_known = known;
    if (!known || known->type == JSON_NULL)
        return;
    known = typed(r, known, "known", JSON_OBJECT);
    r->report->known.given = string(r, known, "given");
    read_call(r, &r->report->known, known);
}

/* Its bins follow from the extremes, and mdu_tally_join relies on that. */
static void read_histogram(reading *r, const json_value *histogram) {
    mdu_tally *t = &r->report->tally;
    while ((t->max_cycles >> t->bin_shift) - (t->min_cycles >> t->bin_shift) >= MDU_TALLY_BINS)
        t->bin_shift++;
    uint64_t first = t->min_cycles >> t->bin_shift, width = (uint64_t)1 << t->bin_shift;
    size_t last = (size_t)((t->max_cycles >> t->bin_shift) - first), i = 0;
    count(r, histogram, "width", width, width);
    count(r, histogram, "from", first * width, first * width);
    const json_value *list = member(r, histogram, "calls", JSON_ARRAY);
    believe(r, length_of(list) == last + 1, "histogram");
    uint64_t left = t->calls;
    for (const json_value *item = list->first; item && !r->failed; item = item->next, i++)
        left -= t->bins[i] = count_of(r, item, "histogram", i == 0 || i == last, left);
    believe(r, !left, "histogram");
}

static void read_cycles(reading *r, const json_value *object) {
    mdu_tally *t = &r->report->tally;
    /* An input that passed has returned on each of its backgrounds. */
    uint64_t rounds = r->report->plan.backgrounds;
    uint64_t least = (t->inputs - (verify_failed_beyond(t) ? 0 : t->failures)) * rounds;
    if (is_null(r, object, "cycles")) {
        believe(r, !least, "cycles");
        return;
    }
    const json_value *cycles = member(r, object, "cycles", JSON_OBJECT);
    t->calls = count(r, cycles, "calls", least ? least : 1, t->inputs * rounds);
    t->min_cycles = count(r, cycles, "min", 0, MAX_CYCLES);
    t->max_cycles = count(r, cycles, "max", t->min_cycles, MAX_CYCLES);
    t->total_cycles = count(r, cycles, "total", t->max_cycles, UINT64_MAX);
    believe(r,
            t->total_cycles / t->calls >= t->min_cycles &&
                t->total_cycles / t->calls + (t->total_cycles % t->calls != 0) <= t->max_cycles,
            "total");
    t->min_at = input_index(r, cycles, "min_index");
    t->max_at = input_index(r, cycles, "max_index");
    read_inputs(r, r->report->at, cycles);
    read_histogram(r, member(r, cycles, "histogram", JSON_OBJECT));
}

/* The bits of `changed` that a name stands for, or 0. */
static uint64_t cells_named(const char *name) {
    char buffer[VERIFY_CELL_NAME_SIZE];
    for (unsigned at = 0; at <= MDU_CHANGED_IE; at++) {
        uint64_t most = at < MDU_CHANGED_D && at % 2 == 0 ? 3 : 1;
        for (uint64_t cells = 1; cells <= most; cells += 2)
            if (!strcmp(name, verify_next_changed(buffer, cells << at, &(unsigned){at})))
                return cells << at;
    }
    return 0;
}

static void read_effects(reading *r, const json_value *object) {
    mdu_tally *tally = &r->report->tally;
    tally->stack_bytes = (unsigned)count(r, object, "stack_bytes", 0, MAX_STACK_BYTES);
    const json_value *item = member(r, object, "changed", JSON_ARRAY)->first;
    for (; item && !r->failed; item = item->next) {
        uint64_t cells = cells_named(typed(r, item, "changed", JSON_STRING)->text);
        believe(r, cells && !(cells & tally->changed), "changed");
        tally->changed |= cells;
    }
}

static void read_remarks(reading *r, const json_value *object) {
    const json_value *item = first_of(r, object, "warnings", MAX_REMARKS);
    for (; item && !r->failed; item = item->next) {
        const json_value *from = typed(r, item, "warnings", JSON_OBJECT);
        mdu_warning warning = {.kind = string(r, from, "kind")};
        warning.message = string(r, from, "message");
        warning.given = string_if_any(r, from, "given");
        uint64_t line;
        warning.file = file_if_any(r, &line, from);
        warning.line = (unsigned long)line;
        verify_add_warning(r->report, warning);
    }
    for (item = first_of(r, object, "hints", MAX_REMARKS); item && !r->failed; item = item->next)
        verify_add_hint(r->report,
                        verify_copy(r->report, typed(r, item, "hints", JSON_STRING)->text));
    uint64_t left = r->end - r->first;
    for (item = first_of(r, object, "slow", MAX_REMARKS); item && !r->failed; item = item->next) {
        const json_value *from = typed(r, item, "slow", JSON_OBJECT);
        uint64_t inputs = count(r, from, "inputs", 1, left);
        left -= inputs;
        verify_add_slow(r->report, (verify_slow){string(r, from, "reason"), inputs});
    }
}

static double real(reading *r, const json_value *object, const char *key) {
    const json_value *value = find(r, object, key);
    bool is_word = value && value->type == JSON_STRING;
    const char *text = typed(r, value, key, is_word ? JSON_STRING : JSON_NUMBER)->text;
    believe(r, !is_word || !strcmp(text, "nan") || !strcmp(text + (*text == '-'), "inf"), key);
    return strtod(text, NULL);
}

static void read_measures(reading *r, const json_value *list) {
    verify_report *report = r->report;
    believe(r, length_of(list) <= MAX_MEASURES, "measures");
    report->measures = verify_allocate(report, length_of(list) * sizeof *report->measures);
    for (const json_value *item = list->first; report->measures && item && !r->failed;
         item = item->next) {
        verify_measure *m = &report->measures[report->measure_count++];
        m->name = verify_copy(report, item->key);
        const json_value *from =
            typed(r, item, "measures", report->tally.calls ? JSON_OBJECT : JSON_NULL);
        if (!report->tally.calls)
            continue;
        double min = real(r, from, "min"), max = real(r, from, "max");
        believe(r, !(min > max), "measures");
        m->ranks = (mdu_extremes){mdu_rank_of(min), mdu_rank_of(max), report->shard, report->shard};
        read_inputs(r, m->at, from);
    }
}

static void read_broken(reading *r, const json_value *object) {
    uint64_t left = r->report->tally.failures, order = 0, number;
    const json_value *item = first_of(r, object, "by_line", MAX_REMARKS);
    for (; item && !r->failed; item = item->next, order++) {
        const json_value *from = typed(r, item, "by_line", JSON_OBJECT);
        mdu_broken_line line = {.failures = count(r, from, "failures", 1, left)};
        left -= line.failures;
        line.order = (unsigned)(order = count(r, from, "order", order, MAX_REMARKS));
        line.text = string(r, from, "text");
        line.file = file_if_any(r, &number, from);
        line.line = (unsigned long)number;
        verify_add_broken(r->report, line);
    }
}

static void read_against(reading *r, const json_value *object) {
    mdu_timing *other = &r->report->against.timing;
    r->report->against.entry = (uint16_t)hex(r, object, "entry", "0x", 4);
    r->report->against.name = string(r, object, "name");
    if (is_null(r, object, "cycles"))
        return;
    const json_value *cycles = member(r, object, "cycles", JSON_OBJECT);
    other->calls = count(r, cycles, "calls", 1, r->report->tally.calls);
    other->min = count(r, cycles, "min", 0, MAX_CYCLES);
    other->max = count(r, cycles, "max", other->min, MAX_CYCLES);
    other->total = count(r, cycles, "total", other->max, UINT64_MAX);
}

static void read_counts(reading *r, verify_instruction *instruction, const json_value *object) {
    mdu_instruction *at = &instruction->found;
    instruction->text = string(r, object, "instruction");
    instruction->label = string_if_any(r, object, "label");
    instruction->source.file = file_if_any(r, &instruction->source.line, object);
    at->callee = find(r, object, "calls") ? (uint16_t)hex(r, object, "calls", "0x", 4) : -1;
    if (find(r, object, "program_counters"))
        at->program_counters = (uint16_t)count(r, object, "program_counters", 1, UINT16_MAX);
    at->runs = count(r, object, "runs", 1, UINT64_MAX);
    at->cycles = count(r, object, "cycles", at->runs, UINT64_MAX);
    if (!find(r, object, "taken"))
        return;
    at->taken = count(r, object, "taken", 0, at->runs);
    at->ways = (at->taken ? MDU_WAY_TAKEN : 0U) | (at->taken < at->runs ? MDU_WAY_NOT_TAKEN : 0U);
}

static void read_flow(reading *r, const json_value *object) {
    verify_report *report = r->report;
    report->has_profile = find(r, object, "profile");
    const char *key = report->has_profile ? "profile" : "branches";
    report->has_flow = find(r, object, key) && !is_null(r, object, key);
    const json_value *item = report->has_flow ? first_of(r, object, key, SIZE_MAX) : NULL;
    for (int32_t last = -1; item && !r->failed; item = item->next) {
        const json_value *from = typed(r, item, key, JSON_OBJECT);
        verify_instruction next = {.found.address = (uint16_t)hex(r, from, "address", "0x", 4)};
        believe(r, next.found.address > last, key);
        last = next.found.address;
        if (report->has_profile)
            read_counts(r, &next, from);
        else
            next.found.ways =
                (unsigned)count(r, from, "ways", 1, MDU_WAY_TAKEN | MDU_WAY_NOT_TAKEN);
        verify_add_instruction(report, next);
    }
}

static void read_setting(reading *r, const json_value *object) {
    verify_report *report = r->report;
    mdu_verify_plan *plan = &report->plan;
    plan->entry = (uint16_t)hex(r, object, "entry", "0x", 4);
    plan->name = string(r, object, "name");
    plan->exhaustive = flag(r, object, "exhaustive");
    plan->indices = count(r, object, "indices", 1, VERIFY_MAX_INDICES);
    plan->backgrounds = (unsigned)count(r, object, "backgrounds", 1, MAX_BACKGROUNDS);
    plan->fingerprint = hex(r, object, "fingerprint", "", 16);
    plan->stack = address_or_null(r, object, "stack");
    plan->caller = address_or_null(r, object, "caller");
    plan->helpers = address_or_null(r, object, "helpers");
    report->seed = count(r, object, "seed", 0, UINT64_MAX);
    report->keep_going = flag(r, object, "keep_going");
    if (find(r, object, "clock_hz"))
        report->plan.board.clock_hz = (uint32_t)count(r, object, "clock_hz", 1, UINT32_MAX);
}

static void read_position(reading *r, const json_value *object) {
    verify_report *report = r->report;
    require(r, find(r, object, "shard"), "shard",
            "is missing: it is of a whole run, and not of 'mdu verify --shard I/N'");
    const json_value *shard = member(r, object, "shard", JSON_OBJECT);
    report->shards = count(r, shard, "count", 1, VERIFY_MAX_SHARDS);
    report->shard = count(r, shard, "index", 1, report->shards);
    report->contracts = count(r, shard, "contracts", 1, MAX_CONTRACTS);
    report->contract = count(r, shard, "contract", 1, report->contracts);
    report->command = string(r, shard, "command");
    report->program = string_if_any(r, object, "program");
    if (report->program && find(r, shard, "programs"))
        report->programs = count(r, shard, "programs", 1, UINT32_MAX);
    if (find(r, shard, "code_bytes"))
        report->code_bytes = (size_t)count(r, shard, "code_bytes", 1, UINT16_MAX + 1);
    const char *narrowed_by = string_if_any(r, shard, "narrowed_by");
    report->plan.has_range_gap = narrowed_by && strcmp(narrowed_by, "where") != 0;
    report->plan.has_where = narrowed_by && strcmp(narrowed_by, "range") != 0;
    r->first = verify_shard_end(report->plan.indices, report->shard - 1, report->shards);
    r->end = verify_shard_end(report->plan.indices, report->shard, report->shards);
}

bool verify_read_shard(verify_shard *shard, const json_value *object) {
    reading r = {.shard = shard, .report = &shard->report};
    read_setting(&r, object);
    read_position(&r, object);
    if (flag(&r, object, "interrupted")) {
        cli_error_at(shard->file, shard->line, "shard %u/%u was interrupted: run it again",
                     (unsigned)shard->report.shard, (unsigned)shard->report.shards);
        return false;
    }
    read_failures(&r, object);
    read_known(&r, object);
    read_cycles(&r, object);
    read_effects(&r, object);
    shard->is_unsearched = !find(&r, object, "warnings");
    read_remarks(&r, object);
    if (find(&r, object, "measures"))
        read_measures(&r, member(&r, object, "measures", JSON_OBJECT));
    read_broken(&r, object);
    read_flow(&r, object);
    if (find(&r, object, "against"))
        read_against(&r, member(&r, object, "against", JSON_OBJECT));
    return !r.failed && (!shard->report.out_of_memory || cli_refuse("out of memory"));
}
