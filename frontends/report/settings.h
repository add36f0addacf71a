/* The line in a recording that says how its module was set up, so that it replays alike. It is
 * KEY=VALUE pairs between spaces, with the values percent-encoded. */
#ifndef LCDEMU_FRONTENDS_REPORT_SETTINGS_H
#define LCDEMU_FRONTENDS_REPORT_SETTINGS_H

#include "core/module/setup.h"

#include <stdio.h>

enum {
    LCDEMU_SETTING_SIZE = 96
};

/* What the line leaves out is zero or empty, but for `start`, which is then "powered". */
typedef struct lcdemu_settings {
    char module[LCDEMU_SETTING_SIZE];
    char chip[LCDEMU_SETTING_SIZE];
    char rom[LCDEMU_SETTING_SIZE];
    char backpack[LCDEMU_SETTING_SIZE];
    uint32_t fosc_hz;
    uint32_t vdd_mv;
    lcdemu_start start;
    int64_t power_on_ns; /* in the recording's time */
    uint8_t i2c_address;
    uint8_t ram_fill;
    bool ideal;
    lcdemu_evidence evidence; /* its resolution, origin, `simulated` and `mid_stream` */
} lcdemu_settings;

/* Writes the pairs and nothing around them: no newline, and never a '$'. */
void lcdemu_settings_write(const lcdemu_setup *setup, FILE *file);

/* Skips the keys that it does not know, which a later release may have written. */
bool lcdemu_settings_read(lcdemu_settings *settings, const char *text, lcdemu_error *error);

#endif
