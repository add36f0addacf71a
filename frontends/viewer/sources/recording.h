/* A trace kept so that any moment of it can be reached at once, in bounded memory. Samples and
 * transfers go to temporary files. Snapshots of the module stay in memory, and every other one is
 * dropped when there are too many. One thread writes, and one other may read meanwhile. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_RECORDING_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_RECORDING_H

#include "frontends/viewer/sources/overview.h"

typedef struct lcdemu_recording lcdemu_recording;

enum {
    LCDEMU_SAMPLE_BATCH = 2048 /* the most samples that one call takes or gives */
};

/* What the reader knows of a recording. It reads no further than this says. */
typedef struct lcdemu_digest {
    unsigned serial;
    uint64_t sample_count;
    uint64_t entry_count;
    lcdemu_entry last_entry; /* which may yet grow, so it is not in the file */
    uint64_t end_ns;
    lcdemu_profile profile;
    lcdemu_findings findings;
    lcdemu_overview overview;
} lcdemu_digest;

/* NULL on failure. */
lcdemu_recording *lcdemu_recording_new(const lcdemu_setup *setup, lcdemu_error *error);
void lcdemu_recording_free(lcdemu_recording *recording);

/* For the writer. The module has had all samples so far; the writer may advance and refit it. */
lcdemu_module *lcdemu_recording_module(lcdemu_recording *recording);
bool lcdemu_recording_append(lcdemu_recording *recording, const lcdemu_sample *samples,
                             size_t count, lcdemu_error *error);
void lcdemu_recording_publish(lcdemu_recording *recording);

/* For the reader. Brings `digest` up to what was last published; false if it was so already. */
bool lcdemu_recording_digest(lcdemu_recording *recording, lcdemu_digest *digest);

/* A copy of the module before the first sample, for the caller to free; or NULL. */
lcdemu_module *lcdemu_recording_start(lcdemu_recording *recording);

/* `module` has had `fed` samples (UINT64_MAX: it is of no use). Brings it as near to having had
 * `wanted` as a snapshot can, without passing that. Returns how many it has had then. */
uint64_t lcdemu_recording_approach(lcdemu_recording *recording, lcdemu_module *module, uint64_t fed,
                                   uint64_t wanted);

/* Each returns how many it read: 0 past the end. */
size_t lcdemu_recording_samples(const lcdemu_recording *recording, const lcdemu_digest *digest,
                                uint64_t index, lcdemu_sample *samples, size_t capacity);
size_t lcdemu_recording_entries(const lcdemu_recording *recording, const lcdemu_digest *digest,
                                uint64_t index, lcdemu_entry *entries, size_t capacity);

/* How many are at or before that time. */
uint64_t lcdemu_recording_samples_until(const lcdemu_recording *recording,
                                        const lcdemu_digest *digest, uint64_t time_ns);
uint64_t lcdemu_recording_entries_until(const lcdemu_recording *recording,
                                        const lcdemu_digest *digest, uint64_t time_ns);

#endif
