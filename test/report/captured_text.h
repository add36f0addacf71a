/* A stream whose text a test can read. */
#ifndef TEST_REPORT_CAPTURED_TEXT_H
#define TEST_REPORT_CAPTURED_TEXT_H

#include "core/module/screen.h"

#include <stdio.h>

FILE *begin_capture(void);

/* Closes the stream. The text lasts until the next capture. */
const char *end_capture(FILE *stream);

/* A screen of that size which shows `text`: characters, or rows of '#' and '.'. */
lcdemu_screen screen_of(bool graphic, unsigned columns, unsigned rows, const char *text);

#endif
