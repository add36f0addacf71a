#include "core/profile/keys.h"

#include <stddef.h>

#define WHOLE(least, most) .kind = KIND_NUMBER, .range = {1, (least), (most)}
#define THOUSANDTHS(least, most) .kind = KIND_NUMBER, .range = {1000, (least), (most)}
#define LONGEST_UM 1000000
#define SIZE .kind = KIND_PAIR, .range = {1000, 10, LONGEST_UM}
#define DOT_SIZE .kind = KIND_PAIR, .range = {1000, 10, 100000}, .follows = ASPECT_DOTS
#define OFFSET .kind = KIND_PAIR, .range = {1000, -LONGEST_UM, LONGEST_UM}
#define PLACE .range = {1000, 0, LONGEST_UM}, .follows = ASPECT_SIZE | ASPECT_BOARD
#define BUS_TIME WHOLE(0, 1000000), .follows = ASPECT_CHIP
#define EXECUTION_TIME THOUSANDTHS(1000, 30000000), .follows = ASPECT_CHIP, .use = FOR_HD44780

static const char *const modes[] = {"positive", "negative", NULL};
static const char *const polarisers[] = {"transflective", "transmissive", NULL};

const lcdemu_key lcdemu_keys[KEY_COUNT] = {
    [KEY_FORMAT] = {"format", WHOLE(1, 1000000)},
    [KEY_EXTENDS] = {"extends", .kind = KIND_TEXT, .follows = ASPECT_FILE},
    [KEY_NAME] = {"name", .kind = KIND_TEXT, .follows = ASPECT_FILE},
    [KEY_DESCRIPTION] = {"description", .kind = KIND_TEXT, .follows = ASPECT_FILE},
    [KEY_CONTROLLER] = {"controller", .kind = KIND_CONTROLLER, .changes = ASPECT_CHIP},
    [KEY_OSCILLATOR] = {"oscillator_khz", THOUSANDTHS(1000, 1000000), .follows = ASPECT_CLOCK},
    [KEY_SUPPLY] = {"supply_v", THOUSANDTHS(2400, 7000), .fallback = 5000},
    [KEY_FONT] = {"font", .kind = KIND_TEXT, .use = FOR_HD44780},
    [KEY_COLUMNS] = {"columns", WHOLE(1, 122), .changes = ASPECT_SIZE},
    [KEY_ROWS] = {"rows", WHOLE(1, 32), .changes = ASPECT_SIZE},
    [KEY_CELL_HEIGHT] = {"cell_height", WHOLE(8, 11), .fallback = 8, .use = FOR_HD44780,
                         .changes = ASPECT_SIZE},
    [KEY_SPANS] = {"spans", .kind = KIND_LIST, .follows = ASPECT_SIZE},

    [SECTION_SED1520] = {"sed1520", .kind = KIND_SECTION},
    [KEY_CHIP_SELECTS] = {"sed1520.chip_selects", .kind = KIND_FLAG, .use = FOR_SED1520,
                          .changes = ASPECT_PINS},
    [KEY_EXTERNAL_CLOCK] = {"sed1520.external_clock", .kind = KIND_FLAG, .use = FOR_SED1520,
                            .changes = ASPECT_PINS | ASPECT_CLOCK},
    [KEY_MASTER] = {"sed1520.master", WHOLE(1, 2), .fallback = 1, .use = FOR_SED1520},
    [KEY_RESET_PAGE] = {"sed1520.reset_page", WHOLE(0, 3), .fallback = 3, .use = FOR_SED1520},

    [SECTION_TIMING] = {"timing", .kind = KIND_SECTION},
    [KEY_TIMING] = {"timing.cycle_ns", BUS_TIME},
    {"timing.write_pulse_ns", BUS_TIME},
    {"timing.read_pulse_ns", BUS_TIME},
    {"timing.address_setup_ns", BUS_TIME},
    {"timing.address_hold_ns", BUS_TIME},
    {"timing.data_setup_ns", BUS_TIME},
    {"timing.data_hold_ns", BUS_TIME},
    {"timing.read_delay_ns", BUS_TIME},

    [SECTION_TIMING_80] = {"timing_80", .kind = KIND_SECTION},
    [KEY_TIMING_80] = {"timing_80.cycle_ns", BUS_TIME, .use = FOR_SED1520},
    {"timing_80.write_pulse_ns", BUS_TIME, .use = FOR_SED1520},
    {"timing_80.read_pulse_ns", BUS_TIME, .use = FOR_SED1520},
    {"timing_80.address_setup_ns", BUS_TIME, .use = FOR_SED1520},
    {"timing_80.address_hold_ns", BUS_TIME, .use = FOR_SED1520},
    {"timing_80.data_setup_ns", BUS_TIME, .use = FOR_SED1520},
    {"timing_80.data_hold_ns", BUS_TIME, .use = FOR_SED1520},
    {"timing_80.read_delay_ns", BUS_TIME, .use = FOR_SED1520},

    [SECTION_EXECUTION] = {"execution", .kind = KIND_SECTION},
    [KEY_EXECUTION_AT] = {"execution.at_khz", THOUSANDTHS(1000, 1000000), .use = FOR_HD44780,
                          .follows = ASPECT_FILE},
    [KEY_CLEAR] = {"execution.clear_us", EXECUTION_TIME},
    [KEY_INSTRUCTION] = {"execution.instruction_us", EXECUTION_TIME},
    [KEY_DATA] = {"execution.data_us", EXECUTION_TIME},
    [KEY_AFTER_POLL] = {"execution.after_poll_cycles", .kind = KIND_NUMBER, .range = {2, 0, 200},
                        .use = FOR_HD44780, .follows = ASPECT_CHIP},

    [SECTION_GEOMETRY] = {"geometry", .kind = KIND_SECTION},
    [KEY_BOARD] = {"geometry.board_mm", SIZE, .changes = ASPECT_BOARD, .follows = ASPECT_SIZE},
    [KEY_BEZEL] = {"geometry.bezel_mm", SIZE, .follows = ASPECT_SIZE | ASPECT_BOARD},
    [KEY_BEZEL_AT] = {"geometry.bezel_at_mm", .kind = KIND_PAIR, PLACE},
    [KEY_VIEWING] = {"geometry.viewing_mm", SIZE, .follows = ASPECT_SIZE},
    [KEY_VIEWING_AT] = {"geometry.viewing_at_mm", .kind = KIND_PAIR, PLACE},
    [KEY_ACTIVE_AT] = {"geometry.active_at_mm", .kind = KIND_PAIR, PLACE},
    [KEY_DOT] = {"geometry.dot_mm", DOT_SIZE},
    [KEY_DOT_PITCH] = {"geometry.dot_pitch_mm", DOT_SIZE},
    [KEY_CHARACTER_PITCH] = {"geometry.character_pitch_mm", SIZE, .use = FOR_HD44780,
                             .follows = ASPECT_DOTS},
    [KEY_HOLES] = {"geometry.holes_mm", .kind = KIND_LIST, PLACE},
    [KEY_HOLE_DIAMETER] = {"geometry.hole_diameter_mm", THOUSANDTHS(500, 20000), .fallback = 2500},

    [SECTION_CONNECTOR] = {"connector", .kind = KIND_SECTION},
    [KEY_PINS] = {"connector.pins", .kind = KIND_LIST, .follows = ASPECT_SIZE | ASPECT_PINS},
    [KEY_PINS_AT] = {"connector.at_mm", .kind = KIND_PAIR, PLACE},
    [KEY_PIN_STEP] = {"connector.step_mm", OFFSET, .follows = ASPECT_SIZE | ASPECT_BOARD},
    [KEY_SECOND_ROW] = {"connector.second_row_mm", OFFSET, .follows = ASPECT_SIZE | ASPECT_BOARD},

    [SECTION_GLASS] = {"glass", .kind = KIND_SECTION},
    [KEY_MODE] = {"glass.mode", .kind = KIND_WORD, .words = modes, .changes = ASPECT_MODE},
    [KEY_POLARISER] = {"glass.polariser", .kind = KIND_WORD, .words = polarisers,
                       .follows = ASPECT_MODE},
    [KEY_DUTY] = {"glass.duty", WHOLE(8, 32), .follows = ASPECT_SIZE},
    [KEY_BIAS] = {"glass.bias", WHOLE(3, 9), .follows = ASPECT_SIZE},
    [KEY_RISE] = {"glass.rise_ms", WHOLE(1, 10000), .fallback = 150},
    [KEY_FALL] = {"glass.fall_ms", WHOLE(1, 10000), .fallback = 200},
    [KEY_CONTRAST_RATIO] = {"glass.contrast_ratio", .kind = KIND_NUMBER,
                            .range = {100, 110, 100000}, .fallback = 800},
    [KEY_DRIVE] = {"glass.drive_v", THOUSANDTHS(1000, 30000)},

    [SECTION_COLOURS] = {"colours", .kind = KIND_SECTION},
    [KEY_GLASS_COLOUR] = {"colours.glass", .kind = KIND_COLOUR, .follows = ASPECT_MODE},
    [KEY_BACKLIGHT_COLOUR] = {"colours.backlight", .kind = KIND_COLOUR, .follows = ASPECT_MODE},
    [KEY_BOARD_COLOUR] = {"colours.board", .kind = KIND_COLOUR},
    [KEY_BEZEL_COLOUR] = {"colours.bezel", .kind = KIND_COLOUR},
};
