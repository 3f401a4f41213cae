/*
 * A site is something that a call may do, and where: "an unset bit decides the branch at 0012".
 * A run notes the first few inputs that reach each site, and the closer checks that follow it
 * examine only those. So a site costs nothing once it has its inputs.
 */
#ifndef MDU_VERIFY_CALL_SITES_H
#define MDU_VERIFY_CALL_SITES_H

#include "verify/call/marks.h"
#include "verify/call/task.h"

typedef enum {
    /* Unset bits reach it. It is at an instruction, unless another place is given. */
    MDU_SITE_BRANCH,
    MDU_SITE_CONTROL, /* they decide what runs next, or what the chips do */
    MDU_SITE_LOAD_ADDRESS,
    MDU_SITE_RESULT, /* at a cell of an output that the contract needs; see mdu_result_site */
    MDU_SITE_KEPT,   /* at a number in the effects log; it may be the same again, but is no copy */
    MDU_SITE_OTHER,  /* at 0: any of MDU_OTHERS_KINDS, in the routine that is the reference */
    MDU_SITE_STORE_ADDRESS,
    MDU_UNSET_SITES,

    MDU_SITE_INVALID = MDU_UNSET_SITES, /* at an output */
    MDU_SITE_EXPOSED_LOAD,
    MDU_SITE_EXPOSED_RESULT, /* at an output */
    MDU_SITE_IE_CHANGED,     /* at 0 */
    MDU_SITE_STORE_ABOVE,    /* at the distance from the caller's R2 */
    MDU_SITE_STORE_IN_IMAGE, /* at the address */
    MDU_SITE_IMAGE_CHANGED,  /* at the address, after the return */
    MDU_SITE_READS_R2,
    MDU_SITE_EXIT,       /* at 0; for `call sep`, at the instruction that hands back */
    MDU_SITE_RE1,        /* at one of MDU_RE1_CHANGED and so on */
    MDU_SITE_SAVED_LINK, /* at 0; see mdu_load_shows_link_order */
    MDU_SITE_KINDS
} mdu_site_kind;

typedef uint32_t mdu_site;

enum {
    MDU_SITES = MDU_SITE_KINDS << 16,
    MDU_INPUTS_PER_SITE = 16,
    MDU_OTHERS_KINDS = 1 << MDU_SITE_BRANCH | 1 << MDU_SITE_CONTROL | 1 << MDU_SITE_LOAD_ADDRESS |
                       1 << MDU_SITE_RESULT
};

static inline mdu_site mdu_site_at(mdu_site_kind kind, size_t where) {
    return (mdu_site)kind << 16 | (mdu_site)(where < 0xFFFF ? where : 0xFFFF);
}

static inline mdu_site_kind mdu_kind_of(mdu_site site) {
    return (mdu_site_kind)(site >> 16);
}

static inline unsigned mdu_where_of(mdu_site site) {
    return site & 0xFFFF;
}

static inline mdu_site mdu_result_site(unsigned output, unsigned cell) {
    return mdu_site_at(MDU_SITE_RESULT, output * MDU_MAX_PLACE_BITS + cell % MDU_MAX_PLACE_BITS);
}

static inline mdu_site mdu_exit_site(const mdu_task *task, uint16_t pc) {
    return mdu_site_at(MDU_SITE_EXIT, task->contract->convention.style == MDU_STYLE_SEP ? pc : 0);
}

/* Which sites still want inputs. With all zeros, every one does. */
typedef struct {
    uint32_t ignored; /* kinds, as a set */
    uint8_t inputs[MDU_SITES];
} mdu_watch;

static inline bool mdu_watches(const mdu_watch *watch, mdu_site site) {
    return !(watch->ignored >> mdu_kind_of(site) & 1) && watch->inputs[site] < MDU_INPUTS_PER_SITE;
}

/* Whether an interrupt may overwrite the byte that lies this far below R2. */
static inline bool mdu_is_exposed(const mdu_layout *layout, unsigned below) {
    return (below & layout->address_mask) - 1 < layout->interrupt_reach;
}

/* The built-in helpers park D below R2, which exposes nothing of the routine's. */
static inline bool mdu_in_helpers(const mdu_layout *layout, unsigned pc) {
    return layout->helpers >= 0 && (int32_t)pc >= layout->helpers && (int32_t)pc < layout->caller;
}

/* The site of a store by the routine, or MDU_SITES if it has none. */
static inline mdu_site mdu_store_site(const mdu_task *task, unsigned address, unsigned callers_r2) {
    unsigned above = (address - callers_r2) & task->layout.address_mask;
    if (task->layout.known[address])
        return mdu_site_at(MDU_SITE_STORE_IN_IMAGE, address);
    bool may_stray = !task->contract->writes_line && above - 1 < MDU_STACK_BYTES;
    return may_stray ? mdu_site_at(MDU_SITE_STORE_ABOVE, above) : MDU_SITES;
}

/* Whether unset bits have a say in a kept cell's staying the same. */
static inline bool mdu_keeping_is_unsure(uint32_t cell, mdu_marks before, mdu_marks after) {
    bool touched = cell < MDU_CELL_MEMORY ? before != after : after & MDU_STORED;
    return touched && (before | after) & MDU_UNSET;
}

/* Whether a change of IE calls for a warning. */
static inline bool mdu_must_keep_ie(const mdu_contract *contract) {
    return contract->convention.style != MDU_STYLE_JUMP &&
           !(contract->out_cells >> MDU_CELL_IE & 1);
}

/* How a call under Elf/OS leaves RE.1. In the last two ways it is the same, but perhaps by chance.
 */
enum {
    MDU_RE1_CHANGED,
    MDU_RE1_DERIVED, /* from unset bits alone, as by a count in RE */
    MDU_RE1_REPLACED
};

static inline bool mdu_must_keep_re1(const mdu_contract *contract) {
    return contract->convention.is_elfos && !(contract->out_cells >> MDU_CELL_RE1 & 1);
}

/* The site of an RE.1 that ends with its first value and these marks, or MDU_SITES if it has none.
 */
static inline mdu_site mdu_unsure_re1_site(const mdu_task *task, mdu_marks marks) {
    mdu_marks before =
        mdu_task_leaves_unset(task, MDU_CELL_RE1) ? mdu_marks_at_home(MDU_CELL_RE1) : 0;
    if (!mdu_keeping_is_unsure(MDU_CELL_RE1, before, marks))
        return MDU_SITES;
    return mdu_site_at(MDU_SITE_RE1,
                       !before || marks == MDU_UNSET ? MDU_RE1_DERIVED : MDU_RE1_REPLACED);
}

static inline bool mdu_in_watched_helpers(const mdu_layout *layout, unsigned pc) {
    return layout->watches_link && mdu_in_helpers(layout, pc);
}

/* What a store by this instruction adds to its byte's marks. */
static inline mdu_marks mdu_store_marks(const mdu_layout *layout, unsigned pc) {
    return MDU_STORED | (mdu_in_watched_helpers(layout, pc) ? MDU_SAVED_LINK : 0);
}

/*
 * Whether a load could show in which order a call pushes LINK's bytes: the routine reads one of
 * them, or the return helper reads another byte in their place.
 */
static inline bool mdu_load_shows_link_order(const mdu_layout *layout, unsigned pc,
                                             mdu_marks marks) {
    if (mdu_in_watched_helpers(layout, pc) && (int32_t)pc >= layout->helpers + MDU_RETURN_HELPER_AT)
        return (marks & (MDU_SAVED_LINK | MDU_UNITED)) != MDU_SAVED_LINK;
    return marks & MDU_SAVED_LINK;
}

#endif
