/* Any text either gives a pin map with the pins that a panel needs and a name that reads back the
 * same, or gets a message. */
#include "core/module/backpack.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const lcdemu_pins needed = LCDEMU_RS | LCDEMU_E | LCDEMU_DB4_7;
    char *text = strndup((const char *)bytes, size);
    lcdemu_backpack_map map;
    lcdemu_backpack_map again;
    lcdemu_error error = {""};
    bool sound = lcdemu_backpack_map_parse(&map, text, &error)
                     ? (lcdemu_backpack_pins(&map, UINT8_MAX) & needed) == needed &&
                           lcdemu_backpack_map_parse(&again, map.name, NULL) &&
                           memcmp(again.pin, map.pin, sizeof map.pin) == 0
                     : strstr(error.message, "backpack") != NULL;
    if (!sound) {
        abort();
    }
    free(text);
    return 0;
}
