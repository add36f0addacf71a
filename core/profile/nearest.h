/* "Did you mean ...?" */
#ifndef LCDEMU_CORE_PROFILE_NEAREST_H
#define LCDEMU_CORE_PROFILE_NEAREST_H

#include <stddef.h>

/* The one of `words` that the fewest edits make of `typed`, in any case. NULL if `count` is 0. */
const char *lcdemu_nearest_word(const char *typed, const char *const *words, size_t count);

#endif
