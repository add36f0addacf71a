#include "frontends/cli/corner_list.h"

#include <stdio.h>
#include <string.h>

lcdemu_words lcdemu_corner_value(const lcdemu_corner *corner, lcdemu_axis axis)
{
    lcdemu_words words = lcdemu_frequency(corner->fosc_hz);
    if (axis == LCDEMU_AXIS_CHIP) {
        snprintf(words.text, sizeof words.text, "%s", corner->controller->title);
    } else if (axis == LCDEMU_AXIS_SUPPLY) {
        words = lcdemu_voltage(corner->vdd_mv);
    } else if (axis == LCDEMU_AXIS_START) {
        snprintf(words.text, sizeof words.text, "%s", lcdemu_start_name(corner->start));
    }
    return words;
}

static unsigned bit_of(lcdemu_corner_list *list, const lcdemu_corner *corner, lcdemu_axis axis)
{
    lcdemu_words value = lcdemu_corner_value(corner, axis);
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(lcdemu_corner_value(&list->at[i], axis).text, value.text) == 0) {
            return list->bits[i][axis];
        }
    }
    unsigned next = list->all_bits[axis] + 1;
    list->all_bits[axis] |= next;
    return next;
}

static void add_if_new(lcdemu_corner_list *list, const lcdemu_corner *corner)
{
    unsigned *bits = list->bits[list->count];
    for (lcdemu_axis axis = 0; axis < LCDEMU_AXIS_COUNT; axis++) {
        bits[axis] = bit_of(list, corner, axis);
    }
    for (size_t i = 0; i < list->count; i++) {
        if (memcmp(list->bits[i], bits, sizeof list->bits[i]) == 0) {
            return;
        }
    }
    list->at[list->count++] = *corner;
}

void lcdemu_corner_list_fill(lcdemu_corner_list *list, const lcdemu_setup *setup,
                             const lcdemu_options *given)
{
    memset(list, 0, sizeof *list);
    const lcdemu_profile *profile = &setup->profile;
    lcdemu_corner corner;
    for (size_t i = 0; i < LCDEMU_MAX_CORNERS && lcdemu_corner_at(setup, i, &corner); i++) {
        corner.controller = given->chip != NULL ? profile->controller : corner.controller;
        corner.vdd_mv = given->vdd_mv != 0 ? profile->vdd_mv : corner.vdd_mv;
        corner.fosc_hz = given->fosc_hz != 0 ? profile->fosc_hz : corner.fosc_hz;
        add_if_new(list, &corner);
    }
}

bool lcdemu_corners_neighbour(const lcdemu_corner_list *list, size_t a, size_t b, lcdemu_axis axis)
{
    for (lcdemu_axis other = 0; other < LCDEMU_AXIS_COUNT; other++) {
        if ((list->bits[a][other] != list->bits[b][other]) != (other == axis)) {
            return false;
        }
    }
    return true;
}

size_t lcdemu_corner_set_size(const lcdemu_corner_set *set)
{
    size_t size = 0;
    for (size_t i = 0; i < LCDEMU_MAX_CORNERS; i++) {
        size += set->has[i];
    }
    return size;
}

/* ---- Words for a set ---- */

/* The corners whose value on each axis is among some. */
typedef struct box {
    unsigned bits[LCDEMU_AXIS_COUNT];
} box;

static bool box_holds(const box *part, const lcdemu_corner_list *list, size_t corner)
{
    for (lcdemu_axis axis = 0; axis < LCDEMU_AXIS_COUNT; axis++) {
        if ((part->bits[axis] & list->bits[corner][axis]) == 0) {
            return false;
        }
    }
    return true;
}

/* Adds `bits` on one axis, if the box then stays within `set`. */
static void try_widening(box *part, lcdemu_axis axis, unsigned bits, const lcdemu_corner_list *list,
                         const lcdemu_corner_set *set)
{
    box wider = *part;
    wider.bits[axis] |= bits;
    for (size_t i = 0; i < list->count; i++) {
        if (!set->has[i] && box_holds(&wider, list, i)) {
            return;
        }
    }
    *part = wider;
}

/* Whole axes come first, since they need no words. */
static box widest_box(const lcdemu_corner_list *list, const lcdemu_corner_set *set, size_t corner)
{
    box part;
    memcpy(part.bits, list->bits[corner], sizeof part.bits);
    for (lcdemu_axis axis = 0; axis < LCDEMU_AXIS_COUNT; axis++) {
        try_widening(&part, axis, list->all_bits[axis], list, set);
    }
    for (lcdemu_axis axis = 0; axis < LCDEMU_AXIS_COUNT; axis++) {
        for (unsigned bit = 1; bit <= list->all_bits[axis]; bit <<= 1) {
            try_widening(&part, axis, bit, list, set);
        }
    }
    return part;
}

static void append(lcdemu_corner_words *words, const char *separator, const char *text)
{
    size_t used = strlen(words->text);
    snprintf(words->text + used, sizeof words->text - used, "%s%s", used > 0 ? separator : "",
             text);
}

static void name_values(lcdemu_corner_words *words, const lcdemu_corner_list *list,
                        lcdemu_axis axis, unsigned bits)
{
    const unsigned first_bit = 1;
    if (axis == LCDEMU_AXIS_START && bits == list->all_bits[axis] - first_bit) {
        append(words, ", ", "any warm start");
        return;
    }
    const char *separator = ", ";
    for (size_t i = 0; i < list->count; i++) {
        if ((bits & list->bits[i][axis]) != 0) {
            append(words, separator, lcdemu_corner_value(&list->at[i], axis).text);
            separator = " or ";
            bits &= ~list->bits[i][axis];
        }
    }
}

bool lcdemu_corner_set_name_part(const lcdemu_corner_list *list, const lcdemu_corner_set *set,
                                 lcdemu_corner_set *named, lcdemu_corner_words *words)
{
    box best = {{0}};
    size_t best_gain = 0;
    for (size_t seed = 0; seed < list->count; seed++) {
        if (set->has[seed] && !named->has[seed] && !box_holds(&best, list, seed)) {
            box part = widest_box(list, set, seed);
            size_t gain = 0;
            for (size_t i = 0; i < list->count; i++) {
                gain += !named->has[i] && box_holds(&part, list, i);
            }
            best = gain > best_gain ? part : best;
            best_gain = gain > best_gain ? gain : best_gain;
        }
    }
    for (size_t i = 0; i < list->count; i++) {
        named->has[i] |= box_holds(&best, list, i);
    }
    words->text[0] = '\0';
    for (lcdemu_axis axis = 0; axis < LCDEMU_AXIS_COUNT; axis++) {
        if (best.bits[axis] != list->all_bits[axis]) {
            name_values(words, list, axis, best.bits[axis]);
        }
    }
    if (words->text[0] == '\0') {
        append(words, "", "every corner");
    }
    return best_gain > 0;
}
