/* Any bytes either load to a font that keeps the promises of font.h, or get a message. */
#include "core/profile/font.h"
#include "test/profile/soundness.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    lcdemu_font font;
    lcdemu_error error = {""};
    if (lcdemu_font_parse(&font, bytes, size, "fuzz.font", &error)
            ? font_flaw(&font) != NULL
            : !names_file(&error, "fuzz.font")) {
        abort();
    }
    return 0;
}
