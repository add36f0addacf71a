#include "frontends/double/failure.h"

#include "frontends/report/findings_text.h"
#include "frontends/report/screen_file.h"

#include <stdarg.h>
#include <stdlib.h>

typedef struct draft {
    FILE *stream;
    char *text;
    size_t size;
} draft;

const char *lcdemu_failure(const lcdemu_double *lcd)
{
    return lcd->failure != NULL ? lcd->failure : "";
}

/* With no memory there is no text, and the check still fails. */
static bool begin(draft *message, const char *opening)
{
    *message = (draft){0};
    message->stream = open_memstream(&message->text, &message->size);
    return message->stream != NULL && fputs(opening, message->stream) >= 0;
}

static bool end(lcdemu_double *lcd, draft *message)
{
    if (message->stream != NULL) {
        (void)fclose(message->stream);
    }
    free(lcd->failure);
    lcd->failure = message->text;
    return false;
}

bool lcdemu_failure_say(lcdemu_double *lcd, const char *format, ...)
{
    draft message;
    if (begin(&message, "")) {
        va_list arguments;
        va_start(arguments, format);
        vfprintf(message.stream, format, arguments);
        va_end(arguments);
        fputc('\n', message.stream);
    }
    return end(lcd, &message);
}

bool lcdemu_failure_write(lcdemu_double *lcd, void (*write)(FILE *stream, const void *subject),
                          const void *subject)
{
    draft message;
    if (begin(&message, "")) {
        write(message.stream, subject);
    }
    return end(lcd, &message);
}

bool lcdemu_failure_add_difference(lcdemu_double *lcd, const lcdemu_screen *actual,
                                   const lcdemu_screen *expected)
{
    draft message;
    if (begin(&message, lcdemu_failure(lcd))) {
        lcdemu_screen_write_difference(message.stream, actual, expected,
                                       &lcdemu_double_profile(lcd)->font);
    }
    return end(lcd, &message);
}

bool lcdemu_failure_add_findings(lcdemu_double *lcd)
{
    draft message;
    if (begin(&message, lcdemu_failure(lcd))) {
        lcdemu_findings_write(message.stream, lcd->module, false);
    }
    return end(lcd, &message);
}
