/* Findings: the datasheet rules that a driver broke. The manual gives each one's cause and cure. */
#ifndef LCDEMU_FINDING_H
#define LCDEMU_FINDING_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lcdemu_severity {
    LCDEMU_NOTE,    /* legal, and probably not meant */
    LCDEMU_WARNING, /* outside the datasheet; the chip goes on as if it had worked */
    LCDEMU_ERROR    /* this chip lost or misread something */
} lcdemu_severity;

/* Later releases add to the end. */
typedef enum lcdemu_finding_id {
    LCDEMU_WRITE_WHILE_BUSY,
    LCDEMU_READ_WHILE_BUSY,
    LCDEMU_POWER_ON_WAIT,
    LCDEMU_NIBBLE_MISMATCH,
    LCDEMU_BUS_CONTENTION,
    LCDEMU_READ_MISMATCH,
    LCDEMU_INIT_WAIT,
    LCDEMU_INIT_INCOMPLETE,
    LCDEMU_E_PULSE_WIDTH,
    LCDEMU_E_CYCLE_TIME,
    LCDEMU_ADDRESS_SETUP,
    LCDEMU_ADDRESS_HOLD,
    LCDEMU_DATA_SETUP,
    LCDEMU_DATA_HOLD,
    LCDEMU_READ_TOO_EARLY,
    LCDEMU_STALE_READ,
    LCDEMU_ILLEGAL_ADDRESS,
    LCDEMU_LATE_FUNCTION_SET,
    LCDEMU_UNKNOWN_LEVEL,
    LCDEMU_ILLEGAL_INSTRUCTION,
    LCDEMU_BUSY_FLAG_WAIT,
    LCDEMU_DISPLAY_CLOCK,
    LCDEMU_SCAN_MISMATCH,
    LCDEMU_I2C_NO_ACK,
    LCDEMU_DISPLAY_OFF,
    LCDEMU_ONE_LINE_MODE,
    LCDEMU_TEXT_OFF_SCREEN,
    LCDEMU_TEXT_IN_CGRAM,
    LCDEMU_ROW_OFFSET,
    LCDEMU_UTF8_TEXT,
    LCDEMU_BACKLIGHT_OFF,
    LCDEMU_MID_STREAM,
    LCDEMU_COARSE_SAMPLING,
    LCDEMU_SPED_UP,
    LCDEMU_UNWRITTEN_RAM
} lcdemu_finding_id;

/* One finding with all its repeats. The time and the texts are those of the first. */
typedef struct lcdemu_finding {
    lcdemu_finding_id id;
    lcdemu_severity severity;
    uint64_t time_ns;
    uint64_t count;
    uint64_t measured_ns; /* for a rule of time; else both are 0 */
    uint64_t needed_ns;
    char summary[128]; /* what happened, in a few words */
    char cause[384];   /* the rule, with the measured and the needed value */
    char cure[256];    /* what to change */
} lcdemu_finding;

/* "write-while-busy" and the like, in static storage; NULL past the last id. */
const char *lcdemu_finding_name(lcdemu_finding_id id);

/* "note", "warning" or "error", in static storage. */
const char *lcdemu_severity_name(lcdemu_severity severity);

#ifdef __cplusplus
}
#endif

#endif
