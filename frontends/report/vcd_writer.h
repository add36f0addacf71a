/* Records a module's pins, busy flag and address counter as a VCD that replays to the same end. */
#ifndef LCDEMU_FRONTENDS_REPORT_VCD_WRITER_H
#define LCDEMU_FRONTENDS_REPORT_VCD_WRITER_H

#include "core/module/module.h"

typedef struct lcdemu_vcd_writer lcdemu_vcd_writer;

/* NULL on failure. `module` must outlive the writer. */
lcdemu_vcd_writer *lcdemu_vcd_writer_open(const char *path, lcdemu_module *module,
                                          lcdemu_error *error);

/* Call before each pin change or read: advances the module, and records what it does by itself. */
void lcdemu_vcd_writer_advance(lcdemu_vcd_writer *writer, uint64_t time_ns);

/* Call after each pin change or read. */
void lcdemu_vcd_writer_record(lcdemu_vcd_writer *writer);

/* Frees the writer, and with `keep` puts the file in place. */
bool lcdemu_vcd_writer_close(lcdemu_vcd_writer *writer, bool keep, lcdemu_error *error);

#endif
