#include "frontends/replay/remarks.h"

#include "core/profile/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void lcdemu_remark(lcdemu_remarks *remarks, const char *format, ...)
{
    if (remarks->count == LCDEMU_MAX_REMARKS) {
        return;
    }
    char line[LCDEMU_REMARK_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    lcdemu_printable(remarks->lines[remarks->count++], LCDEMU_REMARK_SIZE, line);
}

void lcdemu_append(char *text, size_t size, const char *format, ...)
{
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
}
