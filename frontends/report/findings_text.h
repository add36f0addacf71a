/* Findings as a person reads them. */
#ifndef LCDEMU_FRONTENDS_REPORT_FINDINGS_TEXT_H
#define LCDEMU_FRONTENDS_REPORT_FINDINGS_TEXT_H

#include "core/module/module.h"

#include <stdio.h>

/* A time of a module's, as the user's own clock reads it. */
int64_t lcdemu_user_time_ns(const lcdemu_setup *setup, uint64_t time_ns);

/* One finding, with its cause and cure. */
void lcdemu_finding_write(FILE *stream, const lcdemu_setup *setup, const lcdemu_finding *finding,
                          bool colour);

/* Each finding with its cause and cure; then, if writes were lost, the screen that was meant. */
void lcdemu_findings_write(FILE *stream, const lcdemu_module *module, bool colour);

#endif
