/* The "key = value" text in which sigrok and DSView describe a capture. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_INI_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_INI_H

#include "frontends/replay/formats/reader.h"

/* The first value of `key`, in any section. */
bool lcdemu_ini_find(const char *ini, const char *key, lcdemu_span *value);
bool lcdemu_ini_number(const char *ini, const char *key, uint64_t *number);

/* Declares a signal for each "probeN = name" with N from `first` to `last`, and notes its N under
 * its channel in `probes`. */
bool lcdemu_ini_add_probes(lcdemu_reader *reader, const char *ini, uint64_t first, uint64_t last,
                           uint64_t probes[LCDEMU_MAX_PROBES]);

/* Sets the reader's clock from "samplerate". */
bool lcdemu_ini_set_rate(lcdemu_reader *reader, const char *ini);

#endif
