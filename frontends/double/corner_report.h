/* What became of each corner, and saying it in few words. */
#ifndef LCDEMU_FRONTENDS_DOUBLE_CORNER_REPORT_H
#define LCDEMU_FRONTENDS_DOUBLE_CORNER_REPORT_H

#include "core/module/corner.h"

#include <stdio.h>

typedef struct lcdemu_outcome {
    lcdemu_corner corner;
    char cause[128]; /* empty if it passed */
    char *details;
} lcdemu_outcome;

typedef struct lcdemu_outcomes {
    lcdemu_outcome *each;
    size_t count;
    size_t run; /* the first so many */
} lcdemu_outcomes;

/* Names the corners that failed, by cause, then tells of the first of each cause in full. */
void lcdemu_corner_report_write(FILE *stream, const lcdemu_outcomes *outcomes);

#endif
