/* The keys of a profile, as a table. docs/profiles.md says what each means. */
#ifndef LCDEMU_CORE_PROFILE_KEYS_H
#define LCDEMU_CORE_PROFILE_KEYS_H

#include "core/profile/value.h"

enum {
    TIMING_COUNT = 8 /* keys for each bus, in the order of lcdemu_bus_timing */
};

/* A section comes right before its keys, and those with no section come first. */
typedef enum lcdemu_key_id {
    KEY_FORMAT,
    KEY_EXTENDS,
    KEY_NAME,
    KEY_DESCRIPTION,
    KEY_CONTROLLER,
    KEY_OSCILLATOR,
    KEY_SUPPLY,
    KEY_FONT,
    KEY_COLUMNS,
    KEY_ROWS,
    KEY_CELL_HEIGHT,
    KEY_SPANS,
    SECTION_SED1520,
    KEY_CHIP_SELECTS,
    KEY_EXTERNAL_CLOCK,
    KEY_MASTER,
    KEY_RESET_PAGE,
    SECTION_TIMING,
    KEY_TIMING,
    SECTION_TIMING_80 = KEY_TIMING + TIMING_COUNT,
    KEY_TIMING_80,
    SECTION_EXECUTION = KEY_TIMING_80 + TIMING_COUNT,
    KEY_EXECUTION_AT,
    KEY_CLEAR,
    KEY_INSTRUCTION,
    KEY_DATA,
    KEY_AFTER_POLL,
    SECTION_GEOMETRY,
    KEY_BOARD,
    KEY_BEZEL,
    KEY_BEZEL_AT,
    KEY_VIEWING,
    KEY_VIEWING_AT,
    KEY_ACTIVE_AT,
    KEY_DOT,
    KEY_DOT_PITCH,
    KEY_CHARACTER_PITCH,
    KEY_HOLES,
    KEY_HOLE_DIAMETER,
    SECTION_CONNECTOR,
    KEY_PINS,
    KEY_PINS_AT,
    KEY_PIN_STEP,
    KEY_SECOND_ROW,
    SECTION_GLASS,
    KEY_MODE,
    KEY_POLARISER,
    KEY_DUTY,
    KEY_BIAS,
    KEY_RISE,
    KEY_FALL,
    KEY_CONTRAST_RATIO,
    KEY_DRIVE,
    SECTION_COLOURS,
    KEY_GLASS_COLOUR,
    KEY_BACKLIGHT_COLOUR,
    KEY_BOARD_COLOUR,
    KEY_BEZEL_COLOUR,
    KEY_COUNT
} lcdemu_key_id;

typedef enum lcdemu_key_kind {
    KIND_SECTION,
    KIND_TEXT,
    KIND_NUMBER,
    KIND_PAIR, /* of numbers */
    KIND_WORD,
    KIND_FLAG,
    KIND_COLOUR,
    KIND_CONTROLLER,
    KIND_LIST /* read by the code that uses it */
} lcdemu_key_kind;

/* A profile that changes one of these does not inherit the keys that follow from it. */
enum {
    ASPECT_CHIP = 1 << 0,
    ASPECT_CLOCK = 1 << 1,
    ASPECT_SIZE = 1 << 2,
    ASPECT_BOARD = 1 << 3,
    ASPECT_PINS = 1 << 4,
    ASPECT_MODE = 1 << 5,
    ASPECT_DOTS = 1 << 6, /* only where the lengths do not fit together */
    ASPECT_FILE = 1 << 7  /* every profile changes it */
};

typedef enum lcdemu_key_use {
    FOR_ALL,
    FOR_HD44780,
    FOR_SED1520
} lcdemu_key_use;

typedef struct lcdemu_key {
    const char *path; /* "section.key" */
    lcdemu_key_kind kind;
    lcdemu_range range;
    int32_t fallback; /* where the default does not depend on other keys */
    const char *const *words;
    lcdemu_key_use use;
    uint8_t changes;
    uint8_t follows;
} lcdemu_key;

extern const lcdemu_key lcdemu_keys[KEY_COUNT];

#endif
