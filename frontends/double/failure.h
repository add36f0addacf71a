/* Composing the text that lcdemu_failure returns. */
#ifndef LCDEMU_FRONTENDS_DOUBLE_FAILURE_H
#define LCDEMU_FRONTENDS_DOUBLE_FAILURE_H

#include "core/profile/error.h"
#include "frontends/double/state.h"

#include <stdio.h>

/* Each replaces the text and returns false. The arguments may point into the old text. */
bool lcdemu_failure_say(lcdemu_double *lcd, const char *format, ...) LCDEMU_PRINTF(2);
bool lcdemu_failure_write(lcdemu_double *lcd, void (*write)(FILE *stream, const void *subject),
                          const void *subject);

/* Each adds to the text and returns false. */
bool lcdemu_failure_add_difference(lcdemu_double *lcd, const lcdemu_screen *actual,
                                   const lcdemu_screen *expected);
bool lcdemu_failure_add_findings(lcdemu_double *lcd);

#endif
