#include "frontends/viewer/sources/playhead.h"

#include <stdlib.h>
#include <string.h>

enum {
    PROBED_SAMPLES = LCDEMU_SAMPLE_BATCH, /* before the present, for the waveform */
    POINTS_AHEAD = LCDEMU_WAVEFORM_POINTS / 3,
    ENTRIES_BEFORE = LCDEMU_LISTED_ENTRIES * 3 / 5
};

lcdemu_playhead *lcdemu_playhead_new(lcdemu_recording *recording)
{
    lcdemu_playhead *playhead = calloc(1, sizeof *playhead);
    if (playhead == NULL) {
        return NULL;
    }
    playhead->recording = recording;
    playhead->module = lcdemu_recording_start(recording);
    playhead->scout = lcdemu_recording_start(recording);
    if (playhead->module == NULL || playhead->scout == NULL) {
        lcdemu_playhead_free(playhead);
        return NULL;
    }
    lcdemu_playhead_refresh(playhead);
    lcdemu_playhead_seek(playhead, 0);
    return playhead;
}

void lcdemu_playhead_free(lcdemu_playhead *playhead)
{
    if (playhead != NULL) {
        lcdemu_module_free(playhead->module);
        lcdemu_module_free(playhead->scout);
        free(playhead);
    }
}

bool lcdemu_playhead_refresh(lcdemu_playhead *playhead)
{
    return lcdemu_recording_digest(playhead->recording, &playhead->digest);
}

/* Feeds the module until it has had `wanted` samples, and probes it into `waveform` if given. */
static void feed(lcdemu_playhead *playhead, uint64_t wanted, lcdemu_waveform *waveform)
{
    lcdemu_sample samples[LCDEMU_SAMPLE_BATCH];
    size_t count = 1;
    while (playhead->fed < wanted && count > 0) {
        uint64_t left = wanted - playhead->fed;
        count =
            lcdemu_recording_samples(playhead->recording, &playhead->digest, playhead->fed, samples,
                                     left < LCDEMU_SAMPLE_BATCH ? left : LCDEMU_SAMPLE_BATCH);
        size_t step = waveform != NULL ? 1 : count;
        for (size_t i = 0; i < count; i += step) {
            lcdemu_module_feed(playhead->module, &samples[i], step);
            if (waveform != NULL) {
                lcdemu_waveform_probe(waveform, playhead->module);
            }
        }
        playhead->fed += count;
    }
}

static void look_ahead(lcdemu_playhead *playhead)
{
    lcdemu_sample samples[LCDEMU_SAMPLE_BATCH];
    size_t count = lcdemu_recording_samples(playhead->recording, &playhead->digest, playhead->fed,
                                            samples, LCDEMU_SAMPLE_BATCH);
    lcdemu_waveform *waveform = &playhead->waveform;
    *waveform = playhead->past;
    lcdemu_module_restore(playhead->scout, playhead->module);
    for (size_t i = 0; i < count && waveform->added < playhead->past.added + POINTS_AHEAD; i++) {
        lcdemu_module_feed(playhead->scout, &samples[i], 1);
        lcdemu_waveform_probe(waveform, playhead->scout);
    }
}

static void list_entries(lcdemu_playhead *playhead)
{
    uint64_t past =
        lcdemu_recording_entries_until(playhead->recording, &playhead->digest, playhead->time_ns);
    playhead->entries.count = lcdemu_recording_entries(
        playhead->recording, &playhead->digest, past > ENTRIES_BEFORE ? past - ENTRIES_BEFORE : 0,
        playhead->entries.at, LCDEMU_LISTED_ENTRIES);
}

void lcdemu_playhead_seek(lcdemu_playhead *playhead, uint64_t time_ns)
{
    const lcdemu_digest *digest = &playhead->digest;
    time_ns = time_ns < digest->end_ns ? time_ns : digest->end_ns;
    uint64_t wanted = lcdemu_recording_samples_until(playhead->recording, digest, time_ns);
    uint64_t unprobed = wanted > PROBED_SAMPLES ? wanted - PROBED_SAMPLES : 0;
    bool backwards = time_ns < playhead->time_ns;
    if (backwards || playhead->fed < unprobed) {
        playhead->fed = lcdemu_recording_approach(playhead->recording, playhead->module,
                                                  backwards ? UINT64_MAX : playhead->fed, unprobed);
        feed(playhead, unprobed, NULL);
        playhead->past.added = 0;
    }
    feed(playhead, wanted, &playhead->past);
    playhead->time_ns = time_ns;
    lcdemu_module_advance(playhead->module, time_ns);
    lcdemu_waveform_probe(&playhead->past, playhead->module);
    /* The panel's size may have been settled only after the snapshot was taken. */
    if (strcmp(lcdemu_module_setup(playhead->module)->profile.name, digest->profile.name) != 0) {
        lcdemu_module_refit(playhead->module, &digest->profile);
    }
    look_ahead(playhead);
    list_entries(playhead);
}

/* The index of the record to step to, given how many lie up to a time. Going back from the first
 * one wraps round to an index past the end. */
static uint64_t neighbour(const lcdemu_playhead *playhead, int64_t direction,
                          uint64_t (*count_until)(const lcdemu_recording *, const lcdemu_digest *,
                                                  uint64_t))
{
    if (direction >= 0) {
        return count_until(playhead->recording, &playhead->digest, playhead->time_ns);
    }
    if (playhead->time_ns == 0) {
        return UINT64_MAX;
    }
    return count_until(playhead->recording, &playhead->digest, playhead->time_ns - 1) - 1;
}

uint64_t lcdemu_playhead_transfer_ns(const lcdemu_playhead *playhead, int64_t direction)
{
    lcdemu_entry entry = {.transfer.time_ns = direction >= 0 ? playhead->digest.end_ns : 0};
    lcdemu_recording_entries(playhead->recording, &playhead->digest,
                             neighbour(playhead, direction, lcdemu_recording_entries_until), &entry,
                             1);
    return entry.transfer.time_ns;
}

uint64_t lcdemu_playhead_change_ns(const lcdemu_playhead *playhead, int64_t direction)
{
    lcdemu_sample sample = {.time_ns = direction >= 0 ? playhead->digest.end_ns : 0};
    lcdemu_recording_samples(playhead->recording, &playhead->digest,
                             neighbour(playhead, direction, lcdemu_recording_samples_until),
                             &sample, 1);
    return sample.time_ns;
}
