/* Filling in an error for the user. */
#ifndef LCDEMU_CORE_PROFILE_ERROR_H
#define LCDEMU_CORE_PROFILE_ERROR_H

#include "lcdemu/error.h"

#include <stdbool.h>

#ifdef __GNUC__
#define LCDEMU_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define LCDEMU_PRINTF(format_at)
#endif

/* Sets the message, made printable, and returns false. The arguments may point into `error`. */
bool lcdemu_fail(lcdemu_error *error, const char *format, ...) LCDEMU_PRINTF(2);

#endif
