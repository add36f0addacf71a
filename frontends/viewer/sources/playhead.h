/* One moment of a recording: the module as it was then, and the bus before and after. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_PLAYHEAD_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_PLAYHEAD_H

#include "frontends/viewer/sources/recording.h"

typedef struct lcdemu_playhead {
    lcdemu_recording *recording;
    lcdemu_digest digest;
    uint64_t time_ns;
    lcdemu_module *module; /* it has had every sample up to that time */
    lcdemu_entries entries;
    lcdemu_waveform waveform;

    lcdemu_module *scout; /* runs ahead, for the waveform */
    lcdemu_waveform past;
    uint64_t fed;
} lcdemu_playhead;

/* Starts at time 0. NULL if there is no memory. The recording must outlive it. */
lcdemu_playhead *lcdemu_playhead_new(lcdemu_recording *recording);
void lcdemu_playhead_free(lcdemu_playhead *playhead);

/* Learns what has been recorded meanwhile; the next seek shows it. False if nothing has. */
bool lcdemu_playhead_refresh(lcdemu_playhead *playhead);

/* Goes no further than the recording's end. */
void lcdemu_playhead_seek(lcdemu_playhead *playhead, uint64_t time_ns);

/* The time of the next transfer or pin change, or for a negative direction of the previous. Where
 * there is none, that end of the recording. */
uint64_t lcdemu_playhead_transfer_ns(const lcdemu_playhead *playhead, int64_t direction);
uint64_t lcdemu_playhead_change_ns(const lcdemu_playhead *playhead, int64_t direction);

#endif
