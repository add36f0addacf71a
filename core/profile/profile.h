/* A module's profile, read from YAML and checked. A plain struct: a copy is a profile. */
#ifndef LCDEMU_CORE_PROFILE_PROFILE_H
#define LCDEMU_CORE_PROFILE_PROFILE_H

#include "core/chips/controllers.h"
#include "core/profile/font.h"
#include "lcdemu/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    LCDEMU_MAX_CHIPS = 2,
    LCDEMU_MAX_SPANS = 8,
    LCDEMU_MAX_CELLS = 160, /* columns x rows of a character panel */
    LCDEMU_MAX_DOTS = 8192, /* of any panel */
    LCDEMU_MAX_CONNECTOR_PINS = 24,
    LCDEMU_MAX_HOLES = 8
};

/* A stretch of glass that one chip drives. The spans cover the panel and do not overlap. */
typedef struct lcdemu_span {
    uint8_t chip;
    uint8_t row; /* SED1520: 0, since a span has the panel's whole height */
    uint8_t column;
    uint8_t length;  /* in characters, or on the SED1520 in dots (at most 61) */
    uint8_t address; /* HD44780: of its first cell with no shift; 0x40 and up is the second line */
    bool mirrored;   /* SED1520: SEG0 is on the right */
} lcdemu_span;

typedef struct lcdemu_size {
    int32_t width_um;
    int32_t height_um;
} lcdemu_size;

/* From the board's top left corner. */
typedef struct lcdemu_point {
    int32_t x_um;
    int32_t y_um;
} lcdemu_point;

typedef struct lcdemu_area {
    lcdemu_point corner;
    lcdemu_size size;
} lcdemu_area;

typedef struct lcdemu_geometry {
    lcdemu_size board;
    lcdemu_area bezel;
    lcdemu_area viewing;
    lcdemu_area active; /* from the first dot to the last */
    lcdemu_size dot;
    lcdemu_size dot_pitch;
    lcdemu_size character_pitch; /* zero on a graphic panel */
    lcdemu_point holes[LCDEMU_MAX_HOLES];
    uint8_t hole_count;
    int32_t hole_diameter_um;
} lcdemu_geometry;

typedef struct lcdemu_connector_pin {
    char label[8];
    lcdemu_point centre;
} lcdemu_connector_pin;

/* Colours are 0xRRGGBB. */
typedef struct lcdemu_optics {
    bool negative;     /* dots that are on let the light through */
    bool transmissive; /* it reflects little, so it is hard to read with no backlight */
    bool has_backlight;
    uint32_t glass_rgb; /* the ground, lit */
    uint32_t backlight_rgb;
    uint32_t board_rgb;
    uint32_t bezel_rgb;
    uint8_t duty; /* what the panel is made for: 16 for 1/16 */
    uint8_t bias; /* 5 for 1/5 */
    uint32_t rise_ms;
    uint32_t fall_ms;
    uint32_t contrast_ratio_percent;
    uint32_t drive_mv; /* at 25 degrees Celsius */
} lcdemu_optics;

typedef struct lcdemu_profile {
    char name[LCDEMU_NAME_SIZE];
    char description[128];
    const lcdemu_controller *controller;
    uint32_t fosc_hz; /* with an external clock, that of CL */
    uint32_t vdd_mv;
    uint8_t chip_count;

    uint8_t columns; /* in characters, or on the SED1520 in dots */
    uint8_t rows;
    uint8_t cell_height; /* dots of a character: 8, or 11 on a panel for the 5x10 font */
    lcdemu_span spans[LCDEMU_MAX_SPANS];
    uint8_t span_count;

    /* SED1520 only. */
    bool chip_selects;   /* one strobe with CS1 and CS2; else an enable for each chip */
    bool external_clock; /* on CL; else the master's own oscillator */
    uint8_t master;      /* the chip that makes FR */
    uint8_t reset_page;

    /* The controller's figures at 5 V, with the module's own in their place where it has some. */
    lcdemu_bus_timing timing[LCDEMU_BUS_COUNT];
    lcdemu_execution execution;

    lcdemu_geometry geometry;
    lcdemu_optics optics;
    lcdemu_connector_pin connector[LCDEMU_MAX_CONNECTOR_PINS];
    uint8_t connector_count;
    lcdemu_font font; /* HD44780 only */
} lcdemu_profile;

static inline bool lcdemu_is_graphic(const lcdemu_profile *profile)
{
    return profile->controller->family == LCDEMU_FAMILY_SED1520;
}

/* From a built-in profile's name or a file's path. Safe in any thread. */
bool lcdemu_profile_load(lcdemu_profile *profile, const char *name, lcdemu_error *error);

/* From YAML in memory, which can refer to built-in profiles and fonts but to no file. `name` stands
 * for its path in messages. */
bool lcdemu_profile_parse(lcdemu_profile *profile, const void *bytes, size_t size, const char *name,
                          lcdemu_error *error);

/* The built-in profiles' names; NULL past the last. */
const char *lcdemu_profile_builtin(size_t index);

/* A built-in profile's YAML, in static storage; NULL if there is none of that name. */
const char *lcdemu_profile_source(const char *name, lcdemu_error *error);

#endif
