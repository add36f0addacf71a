#include "frontends/viewer/sources/overview.h"

#include <stdlib.h>
#include <string.h>

enum {
    BURST_GAP_NS = 2000000,
    /* The rest is for findings that judge the final state, and are never told. */
    MAX_TOLD_MARKS = LCDEMU_MAX_MARKS - LCDEMU_FINDING_COUNT
};

static void add_mark(lcdemu_overview *overview, lcdemu_mark mark)
{
    uint16_t *latest = &overview->latest_mark[mark.id];
    lcdemu_mark *burst = &overview->marks[*latest > 0 ? *latest - 1 : 0];
    uint64_t gap_ns = mark.first_ns > burst->last_ns ? mark.first_ns - burst->last_ns : 0;
    if (*latest > 0 && gap_ns >> overview->coarseness <= BURST_GAP_NS) {
        burst->first_ns = mark.first_ns < burst->first_ns ? mark.first_ns : burst->first_ns;
        burst->last_ns = mark.last_ns > burst->last_ns ? mark.last_ns : burst->last_ns;
        burst->count += mark.count;
    } else {
        overview->marks[overview->mark_count++] = mark;
        *latest = (uint16_t)overview->mark_count;
    }
}

void lcdemu_overview_add_finding(lcdemu_overview *overview, lcdemu_finding_id id, uint64_t time_ns)
{
    while (overview->mark_count == MAX_TOLD_MARKS) {
        overview->coarseness++;
        overview->mark_count = 0;
        memset(overview->latest_mark, 0, sizeof overview->latest_mark);
        for (size_t i = 0; i < MAX_TOLD_MARKS; i++) {
            add_mark(overview, overview->marks[i]);
        }
    }
    add_mark(overview,
             (lcdemu_mark){.first_ns = time_ns, .last_ns = time_ns, .count = 1, .id = id});
}

void lcdemu_overview_add_transfer(lcdemu_overview *overview, uint64_t time_ns)
{
    uint32_t *bins = overview->traffic;
    while (time_ns >> overview->bin_shift >= LCDEMU_TRAFFIC_BINS) {
        for (size_t i = 0; i < LCDEMU_TRAFFIC_BINS; i++) {
            bins[i] = 2 * i < LCDEMU_TRAFFIC_BINS ? bins[2 * i] + bins[2 * i + 1] : 0;
        }
        overview->bin_shift++;
    }
    bins[time_ns >> overview->bin_shift]++;
}

static int compare_marks(const void *first, const void *second)
{
    const lcdemu_mark *a = first;
    const lcdemu_mark *b = second;
    if (a->first_ns != b->first_ns) {
        return a->first_ns < b->first_ns ? -1 : 1;
    }
    return (int)a->id - (int)b->id;
}

void lcdemu_overview_conclude(lcdemu_overview *overview, const lcdemu_findings *findings)
{
    size_t kept = 0;
    bool marked[LCDEMU_FINDING_COUNT] = {false};
    for (size_t i = 0; i < overview->mark_count; i++) {
        lcdemu_mark mark = overview->marks[i];
        const lcdemu_finding *finding = lcdemu_findings_with_id(findings, mark.id);
        if (finding != NULL && finding->severity != LCDEMU_NOTE) {
            mark.severity = finding->severity;
            overview->marks[kept++] = mark;
            marked[mark.id] = true;
        }
    }
    for (size_t i = 0; i < findings->count; i++) {
        const lcdemu_finding *finding = &findings->at[i];
        if (!marked[finding->id]) {
            overview->marks[kept++] = (lcdemu_mark){finding->time_ns, finding->time_ns,
                                                    finding->count, finding->id, finding->severity};
        }
    }
    overview->mark_count = kept;
    qsort(overview->marks, kept, sizeof *overview->marks, compare_marks);
}
