#include "test/report/captured_text.h"

#include "frontends/report/screen_file.h"
#include "test/support/testing.h"

static char captured[32768];

FILE *begin_capture(void)
{
    captured[0] = '\0';
    FILE *stream = fmemopen(captured, sizeof captured, "w");
    assert_non_null(stream);
    return stream;
}

const char *end_capture(FILE *stream)
{
    assert_int_equal(fclose(stream), 0);
    return captured;
}

lcdemu_screen screen_of(bool graphic, unsigned columns, unsigned rows, const char *text)
{
    const lcdemu_screen like = {.graphic = graphic, .columns = columns, .rows = rows};
    lcdemu_screen screen;
    lcdemu_error error;
    if (!lcdemu_screen_parse(&screen, &like, text, strlen(text), "text", &error)) {
        fail_msg("%s", error.message);
    }
    return screen;
}
