#include "frontends/viewer/sources/recording.h"

#include "core/profile/error.h"
#include "frontends/viewer/sources/reel.h"

#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

enum {
    MAX_SNAPSHOTS = 256,
    FIRST_INTERVAL = 1024, /* samples from one snapshot to the next */
    ENTRY_BATCH = 512,
    PIN_MASK = (1 << LCDEMU_PIN_COUNT) - 1
};

typedef struct packed_sample {
    uint64_t time_ns;
    uint64_t pins; /* the levels, the driven pins and the unknown ones, from the low end */
} packed_sample;

static_assert(3 * LCDEMU_PIN_COUNT <= 64, "three sets of pins share one word");
static_assert(offsetof(lcdemu_entry, transfer.time_ns) == 0, "a reel's records open with a time");

struct lcdemu_recording {
    lcdemu_reel samples;
    lcdemu_reel entries;

    /* The writer's own. */
    lcdemu_module *module;
    lcdemu_digest draft;
    lcdemu_lister lister;
    lcdemu_entry unwritten[ENTRY_BATCH];
    size_t unwritten_count;
    bool failed;
    lcdemu_error error;

    /* Changed only with the lock held. Snapshot n has had n intervals of samples. */
    pthread_mutex_t lock;
    lcdemu_digest published;
    lcdemu_module *snapshots[MAX_SNAPSHOTS];
    size_t snapshot_count;
    uint64_t interval;
};

/* All entries but the last go to the file. */
static void write_entries(lcdemu_recording *recording)
{
    size_t count = recording->unwritten_count;
    if (count > 0 &&
        !lcdemu_reel_write(&recording->entries, recording->draft.entry_count - 1 - count,
                           recording->unwritten, count, &recording->error)) {
        recording->failed = true;
    }
    recording->unwritten_count = 0;
}

static void on_transfer(void *context, const lcdemu_transfer *transfer)
{
    lcdemu_recording *recording = context;
    lcdemu_digest *draft = &recording->draft;
    lcdemu_overview_add_transfer(&draft->overview, transfer->time_ns);
    lcdemu_entry *last = draft->entry_count > 0 ? &draft->last_entry : NULL;
    if (!lcdemu_lister_take(&recording->lister, last, transfer)) {
        return;
    }
    if (last != NULL) {
        recording->unwritten[recording->unwritten_count++] = *last;
    }
    draft->last_entry = (lcdemu_entry){*transfer, 1};
    draft->entry_count++;
    if (recording->unwritten_count == ENTRY_BATCH) {
        write_entries(recording);
    }
}

static void on_finding(void *context, lcdemu_finding_id id, uint64_t time_ns)
{
    lcdemu_recording *recording = context;
    lcdemu_overview_add_finding(&recording->draft.overview, id, time_ns);
}

static bool take_snapshot(lcdemu_recording *recording)
{
    lcdemu_module *snapshot = lcdemu_module_clone(recording->module);
    if (snapshot == NULL) {
        recording->failed = true;
        return lcdemu_fail(&recording->error, "out of memory");
    }
    pthread_mutex_lock(&recording->lock);
    if (recording->snapshot_count == MAX_SNAPSHOTS) {
        for (size_t i = 0; i < MAX_SNAPSHOTS; i += 2) {
            lcdemu_module_free(recording->snapshots[i + 1]);
            recording->snapshots[i / 2] = recording->snapshots[i];
        }
        recording->snapshot_count /= 2;
        recording->interval *= 2;
    }
    recording->snapshots[recording->snapshot_count++] = snapshot;
    pthread_mutex_unlock(&recording->lock);
    return true;
}

lcdemu_recording *lcdemu_recording_new(const lcdemu_setup *setup, lcdemu_error *error)
{
    lcdemu_recording *recording = calloc(1, sizeof *recording);
    if (recording == NULL) {
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    pthread_mutex_init(&recording->lock, NULL);
    recording->interval = FIRST_INTERVAL;
    recording->entries.file = -1;
    if (!lcdemu_reel_open(&recording->samples, sizeof(packed_sample), error) ||
        !lcdemu_reel_open(&recording->entries, sizeof(lcdemu_entry), error)) {
        lcdemu_recording_free(recording);
        return NULL;
    }
    recording->module = lcdemu_module_make(setup);
    if (recording->module == NULL || !take_snapshot(recording)) {
        lcdemu_recording_free(recording);
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    lcdemu_observer observer = {
        .transfer = on_transfer, .finding = on_finding, .context = recording};
    lcdemu_module_observe(recording->module, &observer);
    lcdemu_recording_publish(recording);
    return recording;
}

void lcdemu_recording_free(lcdemu_recording *recording)
{
    if (recording == NULL) {
        return;
    }
    for (size_t i = 0; i < recording->snapshot_count; i++) {
        lcdemu_module_free(recording->snapshots[i]);
    }
    lcdemu_module_free(recording->module);
    lcdemu_reel_close(&recording->samples);
    lcdemu_reel_close(&recording->entries);
    pthread_mutex_destroy(&recording->lock);
    free(recording);
}

lcdemu_module *lcdemu_recording_module(lcdemu_recording *recording)
{
    return recording->module;
}

static bool write_samples(lcdemu_recording *recording, const lcdemu_sample *samples, size_t count)
{
    packed_sample packed[LCDEMU_SAMPLE_BATCH];
    for (size_t i = 0; i < count; i++) {
        packed[i].time_ns = samples[i].time_ns;
        packed[i].pins = (samples[i].levels & PIN_MASK) |
                         (uint64_t)(samples[i].driven & PIN_MASK) << LCDEMU_PIN_COUNT |
                         (uint64_t)(samples[i].unknown & PIN_MASK) << 2 * LCDEMU_PIN_COUNT;
    }
    return count == 0 || lcdemu_reel_write(&recording->samples, recording->draft.sample_count,
                                           packed, count, &recording->error);
}

bool lcdemu_recording_append(lcdemu_recording *recording, const lcdemu_sample *samples,
                             size_t count, lcdemu_error *error)
{
    lcdemu_digest *draft = &recording->draft;
    recording->failed = recording->failed || !write_samples(recording, samples, count);
    while (count > 0 && !recording->failed) {
        uint64_t due = recording->snapshot_count * recording->interval - draft->sample_count;
        size_t taken = due < count ? (size_t)due : count;
        lcdemu_module_feed(recording->module, samples, taken);
        draft->sample_count += taken;
        samples += taken;
        count -= taken;
        if (taken == due) {
            take_snapshot(recording);
        }
    }
    return !recording->failed || lcdemu_fail(error, "%s", recording->error.message);
}

void lcdemu_recording_publish(lcdemu_recording *recording)
{
    lcdemu_digest *draft = &recording->draft;
    write_entries(recording);
    draft->serial++;
    draft->end_ns = lcdemu_module_now_ns(recording->module);
    draft->profile = lcdemu_module_setup(recording->module)->profile;
    draft->findings.count = lcdemu_module_findings(recording->module, draft->findings.at);
    pthread_mutex_lock(&recording->lock);
    recording->published = *draft;
    pthread_mutex_unlock(&recording->lock);
}

bool lcdemu_recording_digest(lcdemu_recording *recording, lcdemu_digest *digest)
{
    pthread_mutex_lock(&recording->lock);
    bool fresh = digest->serial != recording->published.serial;
    if (fresh) {
        *digest = recording->published;
    }
    pthread_mutex_unlock(&recording->lock);
    if (fresh) {
        lcdemu_overview_conclude(&digest->overview, &digest->findings);
    }
    return fresh;
}

lcdemu_module *lcdemu_recording_start(lcdemu_recording *recording)
{
    pthread_mutex_lock(&recording->lock);
    lcdemu_module *module = lcdemu_module_clone(recording->snapshots[0]);
    pthread_mutex_unlock(&recording->lock);
    return module;
}

uint64_t lcdemu_recording_approach(lcdemu_recording *recording, lcdemu_module *module, uint64_t fed,
                                   uint64_t wanted)
{
    pthread_mutex_lock(&recording->lock);
    uint64_t nearest = wanted / recording->interval;
    nearest = nearest < recording->snapshot_count ? nearest : recording->snapshot_count - 1;
    if (fed > wanted || fed < nearest * recording->interval) {
        lcdemu_module_restore(module, recording->snapshots[nearest]);
        fed = nearest * recording->interval;
    }
    pthread_mutex_unlock(&recording->lock);
    return fed;
}

static size_t available(uint64_t total, uint64_t index, size_t capacity)
{
    uint64_t left = index < total ? total - index : 0;
    return left < capacity ? (size_t)left : capacity;
}

size_t lcdemu_recording_samples(const lcdemu_recording *recording, const lcdemu_digest *digest,
                                uint64_t index, lcdemu_sample *samples, size_t capacity)
{
    packed_sample packed[LCDEMU_SAMPLE_BATCH];
    size_t count = available(digest->sample_count, index, capacity);
    if (count == 0 || !lcdemu_reel_read(&recording->samples, index, packed, count)) {
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        samples[i] = (lcdemu_sample){packed[i].time_ns, packed[i].pins & PIN_MASK,
                                     packed[i].pins >> LCDEMU_PIN_COUNT & PIN_MASK,
                                     packed[i].pins >> 2 * LCDEMU_PIN_COUNT & PIN_MASK};
    }
    return count;
}

size_t lcdemu_recording_entries(const lcdemu_recording *recording, const lcdemu_digest *digest,
                                uint64_t index, lcdemu_entry *entries, size_t capacity)
{
    size_t count = available(digest->entry_count, index, capacity);
    if (count == 0) {
        return 0;
    }
    entries[count - 1] = digest->last_entry;
    size_t from_file = available(digest->entry_count - 1, index, count);
    return lcdemu_reel_read(&recording->entries, index, entries, from_file) ? count : 0;
}

uint64_t lcdemu_recording_samples_until(const lcdemu_recording *recording,
                                        const lcdemu_digest *digest, uint64_t time_ns)
{
    return lcdemu_reel_count_until(&recording->samples, digest->sample_count, time_ns);
}

uint64_t lcdemu_recording_entries_until(const lcdemu_recording *recording,
                                        const lcdemu_digest *digest, uint64_t time_ns)
{
    if (digest->entry_count == 0 || digest->last_entry.transfer.time_ns <= time_ns) {
        return digest->entry_count;
    }
    return lcdemu_reel_count_until(&recording->entries, digest->entry_count - 1, time_ns);
}
