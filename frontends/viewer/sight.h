/* What the window shows, and the interface of the sources that supply it. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SIGHT_H
#define LCDEMU_FRONTENDS_VIEWER_SIGHT_H

#include "frontends/viewer/history.h"
#include "frontends/viewer/widgets.h"

typedef struct lcdemu_findings {
    lcdemu_finding at[LCDEMU_FINDING_COUNT];
    size_t count;
} lcdemu_findings;

typedef struct lcdemu_sight {
    lcdemu_mode mode;
    char name[256];
    char state[64];              /* "paused", "live" */
    const lcdemu_module *module; /* NULL while there is none yet; then `state` says why */
    unsigned module_serial;      /* changes when the module or its profile does */
    uint64_t time_ns;
    const lcdemu_waveform *waveform;
    const lcdemu_entries *entries;
    lcdemu_findings findings;
    const lcdemu_finding *finding; /* the one to explain, or NULL */
    uint64_t finding_ns;           /* when: later than its own time, if this is a repeat */
} lcdemu_sight;

/* The first member of each kind of source. */
typedef struct lcdemu_show lcdemu_show;
struct lcdemu_show {
    lcdemu_sight sight;

    /* Brings the sight up to the wall clock, and returns whether it changed. Lowers `wake_ns` to
     * when it next will. */
    bool (*tick)(lcdemu_show *show, uint64_t wall_ns, uint64_t *wake_ns);
    void (*obey)(lcdemu_show *show, lcdemu_order order);

    /* The source's own controls, along the bottom. NULL if it has none. */
    void (*draw_controls)(lcdemu_show *show, lcdemu_ui *ui, lcdemu_box box);
    double controls_height;

    void (*free)(lcdemu_show *show);
};

/* For a module that is being driven now: takes the time, the history and the findings from
 * `history`, and explains a finding when it first comes up. Returns whether the sight changed. */
bool lcdemu_sight_follow(lcdemu_sight *sight, const lcdemu_history *history);

/* Explains the finding after, or before, the present one. */
void lcdemu_sight_turn_finding(lcdemu_sight *sight, int64_t direction);

/* A time of the module's, on the user's own clock. */
lcdemu_words lcdemu_sight_moment(const lcdemu_sight *sight, uint64_t time_ns);

const lcdemu_profile *lcdemu_sight_profile(const lcdemu_sight *sight);

/* "RS", "A0", "E1", "/WR": as the module's datasheet names a pin of the bus that it is now on. */
const char *lcdemu_pin_label(const lcdemu_sight *sight, lcdemu_pins pin);

/* NULL if there is none of that kind. */
const lcdemu_finding *lcdemu_findings_with_id(const lcdemu_findings *findings,
                                              lcdemu_finding_id id);

/* When a module that runs with the wall clock next changes by itself, or LCDEMU_NEVER. */
uint64_t lcdemu_next_change_ns(const lcdemu_module *module);

#endif
