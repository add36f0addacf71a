/* The formats that are read, and telling which one a file is in. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_FORMATS_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_FORMATS_H

#include "frontends/replay/formats/reader.h"

extern const lcdemu_format lcdemu_format_sigrok;
extern const lcdemu_format lcdemu_format_dsview;
extern const lcdemu_format lcdemu_format_saleae_capture;
extern const lcdemu_format lcdemu_format_saleae_export;
extern const lcdemu_format lcdemu_format_vcd;
extern const lcdemu_format lcdemu_format_i2c_bytes;
extern const lcdemu_format lcdemu_format_i2c_results;
extern const lcdemu_format lcdemu_format_i2c_frames;
extern const lcdemu_format lcdemu_format_i2c_sigrok;
extern const lcdemu_format lcdemu_format_csv;

/* NULL if it is in none; the reader's error then says what the file is, if that is known. */
const lcdemu_format *lcdemu_format_identify(lcdemu_reader *reader);

#endif
