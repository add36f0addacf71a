/* Any bytes either give an expected screen that can be compared and shown, or get a message. */
#include "frontends/report/screen_file.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void check_against(const char *profile, const uint8_t *bytes, size_t size)
{
    static lcdemu_screen blank;
    static lcdemu_screen expected;
    lcdemu_module *module = lcdemu_module_new(profile, NULL, NULL);
    lcdemu_module_screen(module, &blank);
    lcdemu_error error = {""};
    if (lcdemu_screen_parse(&expected, &blank, (const char *)bytes, size, "fuzz.screen", &error)) {
        lcdemu_font font;
        FILE *nowhere = fopen("/dev/null", "w");
        if (nowhere == NULL || !lcdemu_font_load(&font, "a00", NULL)) {
            abort();
        }
        if (!lcdemu_screen_matches(&blank, &expected, &font)) {
            lcdemu_screen_write_difference(nowhere, &blank, &expected, &font);
        }
        fclose(nowhere);
    } else if (strstr(error.message, "fuzz.screen") == NULL) {
        abort();
    }
    lcdemu_module_free(module);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    check_against("16x2", bytes, size);
    check_against("122x32", bytes, size);
    return 0;
}
