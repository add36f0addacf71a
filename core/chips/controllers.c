#include "core/chips/controllers.h"

#define MS 1000000U
#define US 1000U

/* Cycle, write pulse, read pulse, address set-up and hold, data set-up and hold, read delay. */
#define HITACHI_3V 1000, 450, 450, 60, 20, 195, 10, 360
#define RC_OSCILLATOR .slowest_hz = 190000, .typical_hz = 270000, .fastest_hz = 350000

static const lcdemu_controller controllers[] = {
    {
        .name = "hd44780u",
        .title = "HD44780U",
        .family = LCDEMU_FAMILY_HD44780,
        RC_OSCILLATOR,
        .reset_ns = 10 * MS,
        .power_on_wait_ns = {15 * MS, 40 * MS},
        .wake_up_wait_ns = {4100 * US, 100 * US},
        .wake_ups_8bit = 3,
        .wake_ups_4bit = 3,
        .execution = {820, 20, 20, 0},
        .timing = {{{500, 230, 230, 40, 10, 80, 10, 160}}, {{HITACHI_3V}}},
    },
    {
        .name = "splc780d",
        .title = "SPLC780D",
        .family = LCDEMU_FAMILY_HD44780,
        RC_OSCILLATOR,
        .reset_ns = 10 * MS, /* not in its datasheet: Hitachi's figure */
        .power_on_wait_ns = {15 * MS, 40 * MS},
        .wake_up_wait_ns = {4100 * US, 100 * US},
        .wake_ups_8bit = 3,
        .wake_ups_4bit = 3,
        .execution = {820, 20, 20, 0},
        .timing = {{{500, 230, 230, 40, 10, 80, 10, 120}}, {{HITACHI_3V}}},
    },
    {
        .name = "st7066u",
        .title = "ST7066U",
        .family = LCDEMU_FAMILY_HD44780,
        RC_OSCILLATOR,
        .reset_ns = 40 * MS,
        .power_on_wait_ns = {40 * MS, 40 * MS},
        .wake_ups_8bit = 2,
        .wake_ups_4bit = 1,
        .execution = {820, 20, 20, 0},
        .timing = {{{1200, 140, 140, 0, 10, 40, 10, 100}}, {{1200, 460, 460, 0, 10, 80, 10, 320}}},
    },
    {
        .name = "ks0066u",
        .title = "KS0066U",
        .family = LCDEMU_FAMILY_HD44780,
        RC_OSCILLATOR,
        .reset_ns = 10 * MS, /* not in its datasheet: Hitachi's figure */
        .power_on_wait_ns = {30 * MS, 30 * MS},
        .wake_ups_8bit = 1,
        .wake_ups_4bit = 0,
        .execution = {826, 21, 23, 1},
        .timing = {{{500, 230, 230, 40, 10, 80, 10, 120}}, {{HITACHI_3V}}},
    },
    {
        .name = "sed1520",
        .title = "SED1520",
        .family = LCDEMU_FAMILY_SED1520,
        .slowest_hz = 15000,
        .typical_hz = 18000,
        .fastest_hz = 21000,
        .reset_ns = 10 * US,
        .timing = {{{1000, 80, 100, 20, 10, 80, 10, 90}, {1000, 200, 200, 20, 10, 80, 10, 90}},
                   {{2000, 160, 200, 40, 20, 160, 20, 180},
                    {2000, 400, 400, 40, 20, 160, 20, 180}}},
    },
};

const lcdemu_controller *lcdemu_controller_at(size_t index)
{
    return index < sizeof controllers / sizeof controllers[0] ? &controllers[index] : NULL;
}

static bool is_named(const lcdemu_controller *controller, const char *name)
{
    size_t i = 0;
    while (name[i] != '\0' && (name[i] == controller->name[i] || name[i] == controller->title[i])) {
        i++;
    }
    return name[i] == '\0' && controller->name[i] == '\0';
}

const lcdemu_controller *lcdemu_controller_named(const char *name)
{
    const lcdemu_controller *controller = lcdemu_controller_at(0);
    for (size_t i = 1; controller != NULL && !is_named(controller, name); i++) {
        controller = lcdemu_controller_at(i);
    }
    return controller;
}

uint32_t lcdemu_half_cycles(uint32_t time_ns, uint32_t fosc_hz)
{
    /* Datasheets round up, but for the 37.04 us that they print as 37. */
    const uint64_t second_ns = 1000000000U;
    return (uint32_t)(((uint64_t)time_ns * fosc_hz * 2 + second_ns / 10) / second_ns);
}
