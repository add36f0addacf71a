/* A file that is written whole or not at all, so that a failure never spoils a good one. */
#ifndef LCDEMU_FRONTENDS_REPORT_OUTPUT_FILE_H
#define LCDEMU_FRONTENDS_REPORT_OUTPUT_FILE_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct lcdemu_output_file {
    FILE *stream;
    char *path;
    char *temporary_path;
    bool in_place;
} lcdemu_output_file;

bool lcdemu_output_open(lcdemu_output_file *file, const char *path, lcdemu_error *error);

/* Closes it and puts it in place. On failure, what was at the path is still there. */
bool lcdemu_output_commit(lcdemu_output_file *file, lcdemu_error *error);

/* Closes it and leaves the path as it was. Does nothing to a file that is not open. */
void lcdemu_output_discard(lcdemu_output_file *file);

#endif
