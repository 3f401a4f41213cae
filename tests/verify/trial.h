/* Checks a routine at 0100, named f. In its code and its contract, `;` stands for a line end. */
#ifndef MDU_TESTS_VERIFY_TRIAL_H
#define MDU_TESTS_VERIFY_TRIAL_H

#include "tests/support/test.h"

#include "verify/contract/evaluate/contract.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    mdu_image *image;
    mdu_contracts *contracts;
    mdu_verifier *verifier;
    mdu_status status;
    mdu_tally tally;
    char said[1024]; /* "line: cause" for an error, where `entry f` is line 1 */
} trial;

static inline void note_error(void *context, const char *file, unsigned long line,
                              const char *cause) {
    trial *t = context;
    (void)file;
    assert_string_equal(t->said, "");
    snprintf(t->said, sizeof t->said, "%lu: %s", line, cause);
}

static inline char *as_lines(const char *first, const char *text) {
    size_t size = strlen(first) + strlen(text) + 1;
    char *lines = malloc(size);
    assert_non_null(lines);
    snprintf(lines, size, "%s%s", first, text);
    for (char *at = lines; (at = strchr(at, ';'));)
        *at = '\n';
    return lines;
}

/* As far as the contract; end_trial must follow. */
static inline void read_trial(trial *t, const char *code, const char *contract) {
    *t = (trial){.image = mdu_image_new()};
    mdu_diagnostics diagnostics = {note_error, t};
    char *source = as_lines(" org 0x100;f: ", code), *lines = as_lines("entry f;", contract);
    if (mdu_image_load_memory(t->image, source, strlen(source), "f.asm",
                              &(mdu_load_options){.cpu = MDU_CPU_1805}, &diagnostics))
        fail_msg("%s\n%s", code, t->said);
    t->status =
        mdu_contracts_from_memory(&t->contracts, t->image, lines, strlen(lines), &diagnostics);
    free(source);
    free(lines);
}

static inline void prepare_trial(trial *t, const char *code, const char *contract,
                                 mdu_verify_options options) {
    read_trial(t, code, contract);
    if (!t->status)
        t->status = mdu_verifier_new(&t->verifier, t->contracts, 0, &options,
                                     &(mdu_diagnostics){note_error, t});
}

static inline void end_trial(trial *t) {
    mdu_verifier_free(t->verifier);
    mdu_contracts_free(t->contracts);
    mdu_image_free(t->image);
}

static inline bool same_tally(const mdu_tally *a, const mdu_tally *b) {
    return !memcmp(a, b, offsetof(mdu_tally, interrupted)) && a->interrupted == b->interrupted;
}

/* Each as "kind: message", on a line of its own. The text lasts until the next call but one. */
static inline const char *warnings_of(const trial *t) {
    static char texts[2][8192];
    static unsigned turn;
    char *text = texts[turn ^= 1];
    size_t length = 0;
    const mdu_warning *w;
    *text = '\0';
    for (size_t i = 0; (w = mdu_verifier_warning(t->verifier, i)); i++) {
        length += (size_t)snprintf(text + length, sizeof *texts - length, "%s: %s\n", w->kind,
                                   w->message);
        assert_true(length < sizeof *texts);
    }
    return text;
}

/* Runs every index on both engines, which must agree. */
static inline void run_trial(trial *t, const char *code, const char *contract,
                             mdu_verify_options options) {
    trial scalar;
    for (int i = 0; i < 2; i++) {
        trial *one = i ? t : &scalar;
        options.engine = i ? MDU_ENGINE_LANES : MDU_ENGINE_SCALAR;
        options.threads = options.threads ? options.threads : 1;
        prepare_trial(one, code, contract, options);
        if (!one->status)
            one->status = mdu_verifier_run(one->verifier, &one->tally, 0, UINT64_MAX);
    }
    if (scalar.status != t->status || strcmp(scalar.said, t->said) != 0 ||
        !same_tally(&scalar.tally, &t->tally) || strcmp(warnings_of(&scalar), warnings_of(t)) != 0)
        fail_msg("the engines differ on %s\n%s\n%s\n%s", code, contract, scalar.said, t->said);
    end_trial(&scalar);
}

/* The same; but a slow build, which thins its sweeps out, runs only the lanes. */
static inline void run_thinned_trial(trial *t, const char *code, const char *contract,
                                     mdu_verify_options options) {
    if (sweep_step() == 1) {
        run_trial(t, code, contract, options);
        return;
    }
    options.threads = 1;
    prepare_trial(t, code, contract, options);
    if (!t->status)
        t->status = mdu_verifier_run(t->verifier, &t->tally, 0, UINT64_MAX);
}

/* The routine passes, with one warning that holds this text; or for NULL, with none. */
static inline void warns_once(const char *code, const char *contract, mdu_board_config board,
                              const char *text) {
    trial t;
    run_thinned_trial(&t, code, contract, (mdu_verify_options){.board = board});
    const char *said = warnings_of(&t);
    if (mdu_verifier_verdict(t.verifier, &t.tally) != MDU_VERDICT_PASS ||
        (text ? !strstr(said, text) || mdu_verifier_warning(t.verifier, 1) : *said != '\0'))
        fail_msg("%s\n%s\n%s%d failures\n%s", code, contract, t.said, (int)t.tally.failures, said);
    end_trial(&t);
}

static inline const mdu_call *replayed(trial *t, uint64_t index) {
    const mdu_call *call;
    assert_int_equal(mdu_verifier_replay(t->verifier, &call, index, NULL), MDU_OK);
    return call;
}

#endif
