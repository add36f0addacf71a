/* The corners that a call asks for, and a few words for any set of them. */
#ifndef LCDEMU_FRONTENDS_CLI_CORNER_LIST_H
#define LCDEMU_FRONTENDS_CLI_CORNER_LIST_H

#include "core/module/corner.h"

enum {
    LCDEMU_MAX_CORNERS = 256
};

typedef enum lcdemu_axis {
    LCDEMU_AXIS_CHIP,
    LCDEMU_AXIS_SUPPLY,
    LCDEMU_AXIS_OSCILLATOR,
    LCDEMU_AXIS_START,
    LCDEMU_AXIS_COUNT
} lcdemu_axis;

typedef struct lcdemu_corner_list {
    lcdemu_corner at[LCDEMU_MAX_CORNERS]; /* the first is the typical one */
    size_t count;
    /* On each axis a corner's value is one bit, in the order in which the values first appear. */
    unsigned bits[LCDEMU_MAX_CORNERS][LCDEMU_AXIS_COUNT];
    unsigned all_bits[LCDEMU_AXIS_COUNT];
} lcdemu_corner_list;

/* A chip, supply or oscillator that `given` names is `setup`'s at every corner. */
void lcdemu_corner_list_fill(lcdemu_corner_list *list, const lcdemu_setup *setup,
                             const lcdemu_options *given);

/* "KS0066U", "3 V", "190 kHz", "cold start". */
lcdemu_words lcdemu_corner_value(const lcdemu_corner *corner, lcdemu_axis axis);

/* Whether two corners differ on this axis and on no other. */
bool lcdemu_corners_neighbour(const lcdemu_corner_list *list, size_t a, size_t b, lcdemu_axis axis);

/* By place in the list. */
typedef struct lcdemu_corner_set {
    bool has[LCDEMU_MAX_CORNERS];
} lcdemu_corner_set;

size_t lcdemu_corner_set_size(const lcdemu_corner_set *set);

typedef struct lcdemu_corner_words {
    char text[256];
} lcdemu_corner_words;

/* Names a part of `set` that is as large as simple words allow ("ST7066U, 190 kHz or 270 kHz"), and
 * has a corner that is not yet in `named`. Adds the part to `named`. False if there is none. */
bool lcdemu_corner_set_name_part(const lcdemu_corner_list *list, const lcdemu_corner_set *set,
                                 lcdemu_corner_set *named, lcdemu_corner_words *words);

#endif
