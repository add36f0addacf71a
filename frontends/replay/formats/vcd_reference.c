/* The name and range in a $var, which each simulator spells its own way. */
#include "frontends/replay/formats/vcd.h"

#include <stdlib.h>

enum {
    MAX_INDEX = 1 << 30
};

static bool parse_index(lcdemu_span text, int *index)
{
    uint64_t size;
    text = lcdemu_span_trim(text);
    bool negative = lcdemu_span_take(&text, "-");
    if (!lcdemu_span_number(text, 10, &size) || size >= MAX_INDEX) {
        return false;
    }
    *index = negative ? -(int)size : (int)size;
    return true;
}

lcdemu_vcd_reference lcdemu_vcd_parse_reference(lcdemu_span reference, uint32_t width)
{
    lcdemu_span_take(&reference, "\\");
    lcdemu_vcd_reference plain = {.name = reference, .left = (int)width - 1};
    size_t open = reference.size;
    while (open > 0 && reference.text[open - 1] != '[') {
        open--;
    }
    if (open < 2 || reference.text[reference.size - 1] != ']') {
        return plain;
    }
    lcdemu_span range = {reference.text + open, reference.size - open - 1};
    lcdemu_vcd_reference ranged = {.name =
                                       lcdemu_span_trim((lcdemu_span){reference.text, open - 1})};
    if (width == 1 && parse_index(range, &ranged.left)) {
        ranged.single_index = true;
        return ranged;
    }
    lcdemu_span left = lcdemu_span_split(&range, ':');
    if (!parse_index(left, &ranged.left) || !parse_index(range, &ranged.right)) {
        return plain;
    }
    plain.name = ranged.name;
    return (uint32_t)abs(ranged.left - ranged.right) + 1 == width ? ranged : plain;
}
