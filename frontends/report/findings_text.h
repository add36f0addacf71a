/* Findings as a person reads them. */
#ifndef LCDEMU_FRONTENDS_REPORT_FINDINGS_TEXT_H
#define LCDEMU_FRONTENDS_REPORT_FINDINGS_TEXT_H

#include "core/module/module.h"

#include <stdio.h>

/* Each finding with its cause and cure; then, if writes were lost, the screen that was meant. */
void lcdemu_findings_write(FILE *stream, const lcdemu_module *module, bool colour);

#endif
