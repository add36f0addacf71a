/* The error for a trace in which no wiring was found. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_NO_WIRING_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_NO_WIRING_H

#include "frontends/replay/detect/backpack_search.h"

/* Says what is missing, or that there is no LCD traffic, and lists each channel's activity. The
 * `dropped` lines were counted only in part. `whole`: the survey came to the trace's end. */
bool lcdemu_fail_for_no_wiring(const lcdemu_inquiry *inquiry, const lcdemu_i2c_bus *i2c,
                               uint64_t dropped, bool whole, lcdemu_error *error);

#endif
