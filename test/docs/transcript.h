/* A transcript of a shell: lines that start with "$ ", each followed by its output. */
#ifndef TEST_DOCS_TRANSCRIPT_H
#define TEST_DOCS_TRANSCRIPT_H

#include <stdbool.h>

/* Runs its commands in one shell, in the scratch folder, with the built programs on the path and no
 * display. Returns the transcript that results, for the caller to free. */
char *transcript_run(const char *transcript);

/* Line by line, but for trailing spaces. A line "..." stands for any lines of output. */
bool transcript_matches(const char *expected, const char *actual);

#endif
