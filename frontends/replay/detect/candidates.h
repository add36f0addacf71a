/* For each pin, the channels whose names suit it, the likeliest first. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_CANDIDATES_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_CANDIDATES_H

#include "frontends/replay/detect/signal_names.h"
#include "frontends/replay/wiring.h"

enum {
    LCDEMU_MAX_CANDIDATES = 5
};

/* One wire, or for the role of data a whole bus. */
typedef struct lcdemu_candidate {
    lcdemu_wiring wiring;
    const char *scope;
    lcdemu_name_meaning meaning;
    bool left_over; /* its wires have namesakes that make no whole bus with them */
} lcdemu_candidate;

typedef struct lcdemu_candidate_list {
    lcdemu_candidate at[LCDEMU_MAX_CANDIDATES];
    size_t count;
} lcdemu_candidate_list;

typedef struct lcdemu_candidates {
    lcdemu_candidate_list of[LCDEMU_ROLE_NONE];
} lcdemu_candidates;

/* A pin that `given` knows has that as its only candidate, and its channel is no other's. */
void lcdemu_candidates_find(lcdemu_candidates *candidates, const lcdemu_trace_info *info,
                            const lcdemu_wiring *given);

/* How much likelier two candidates are to be on one panel because their names are alike. */
int lcdemu_candidates_kinship_bits(const lcdemu_candidate *one, const lcdemu_candidate *other);

/* Of the role's candidates, the one that goes best with `kin`, which may be NULL; or NULL. */
const lcdemu_candidate *lcdemu_candidates_best(const lcdemu_candidates *candidates,
                                               lcdemu_role role, const lcdemu_candidate *kin);

#endif
