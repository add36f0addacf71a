/* A temporary file for output that must wait for what goes before it, so that memory need not. */
#ifndef LCDEMU_FRONTENDS_REPORT_SPOOL_H
#define LCDEMU_FRONTENDS_REPORT_SPOOL_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stdio.h>

/* In TMPDIR, and gone once the caller closes it. NULL on failure. */
FILE *lcdemu_spool_open(lcdemu_error *error);

/* Writes all that `spool` was given to `stream`, whose own errors are left for the caller. */
bool lcdemu_spool_copy(FILE *spool, FILE *stream, lcdemu_error *error);

#endif
