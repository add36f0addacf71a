#include "core/profile/error.h"

#include "core/profile/utf8.h"

#include <stdarg.h>
#include <stdio.h>

bool lcdemu_fail(lcdemu_error *error, const char *format, ...)
{
    if (error != NULL) {
        char raw[sizeof error->message];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(raw, sizeof raw, format, arguments);
        va_end(arguments);
        lcdemu_printable(error->message, sizeof error->message, raw);
    }
    return false;
}
