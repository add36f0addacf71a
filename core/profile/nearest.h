/* "Did you mean ...?" */
#ifndef LCDEMU_CORE_PROFILE_NEAREST_H
#define LCDEMU_CORE_PROFILE_NEAREST_H

#include <stdbool.h>
#include <stddef.h>

/* The one of `words` that the fewest edits make of `typed`, in any case. NULL if `count` is 0. */
const char *lcdemu_nearest_word(const char *typed, const char *const *words, size_t count);

/* Whether they differ at most in the case of ASCII letters, whatever the locale. */
bool lcdemu_same_word(const char *first, const char *second);

/* Returned by value, so that `lcdemu_suggest(...).text` can be an argument of printf. */
typedef struct lcdemu_suggestion {
    char text[768];
} lcdemu_suggestion;

/* "did you mean 'b'? (one of: a, b, c)". `count` is at least 1. */
lcdemu_suggestion lcdemu_suggest(const char *typed, const char *const *words, size_t count);

#endif
