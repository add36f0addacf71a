/* A whole trace at a glance, in bounded memory: where its findings and its traffic are. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_OVERVIEW_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_OVERVIEW_H

#include "frontends/viewer/sight.h"

enum {
    LCDEMU_MAX_MARKS = 1024,
    LCDEMU_TRAFFIC_BINS = 4096
};

/* A burst of one kind of finding. */
typedef struct lcdemu_mark {
    uint64_t first_ns;
    uint64_t last_ns;
    uint64_t count;
    lcdemu_finding_id id;
    lcdemu_severity severity; /* once concluded */
} lcdemu_mark;

/* All zeros is empty. */
typedef struct lcdemu_overview {
    lcdemu_mark marks[LCDEMU_MAX_MARKS];
    size_t mark_count;
    unsigned coarseness; /* how often the gap that parts two bursts has been doubled */
    uint16_t latest_mark[LCDEMU_FINDING_COUNT]; /* by id: its index plus 1, or 0 */
    uint32_t traffic[LCDEMU_TRAFFIC_BINS];
    unsigned bin_shift; /* a bin is 1 << this many nanoseconds wide */
} lcdemu_overview;

void lcdemu_overview_add_finding(lcdemu_overview *overview, lcdemu_finding_id id, uint64_t time_ns);
void lcdemu_overview_add_transfer(lcdemu_overview *overview, uint64_t time_ns);

/* Makes a copy of the overview agree with the module's verdict: one mark or more for each of its
 * findings, only one for a note, and none for any other; in order of time. Nothing can be added
 * afterwards. */
void lcdemu_overview_conclude(lcdemu_overview *overview, const lcdemu_findings *findings);

#endif
