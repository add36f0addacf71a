/* The SED1520's commands, and what a module needs of the chip beyond its public header. */
#ifndef LCDEMU_CORE_CHIPS_SED1520_H
#define LCDEMU_CORE_CHIPS_SED1520_H

#include "core/chips/strobe.h"
#include "lcdemu/sed1520.h"

/* Each with its argument bits, shown here as letters, at 0. */
typedef enum lcdemu_sed1520_command {
    SED1520_SET_COLUMN = 0x00,   /* 0ccc cccc */
    SED1520_SELECT_ADC = 0xA0,   /* 1010 000r */
    SED1520_STATIC_DRIVE = 0xA4, /* 1010 010s */
    SED1520_SELECT_DUTY = 0xA8,  /* 1010 100d */
    SED1520_DISPLAY = 0xAE,      /* 1010 111o */
    SED1520_SET_PAGE = 0xB8,     /* 1011 10pp */
    SED1520_START_LINE = 0xC0,   /* 110l llll */
    SED1520_READ_MODIFY_WRITE = 0xE0,
    SED1520_RESET = 0xE2,
    SED1520_END = 0xEE,
    SED1520_UNDEFINED = 0xFF
} lcdemu_sed1520_command;

enum {
    SED1520_STATUS_BUSY = 0x80,
    SED1520_STATUS_FORWARD = 0x40,
    SED1520_STATUS_OFF = 0x20,
    SED1520_STATUS_RESET = 0x10,

    SED1520_PAGES = 4,
    SED1520_COLUMNS = 80,
    SED1520_SEGMENTS = 61,
    SED1520_LINES = 32,
    SED1520_PAGE_LINES = 8,
    SED1520_NOMINAL_CL_HZ = 2000
};

typedef enum lcdemu_sed1520_access {
    SED1520_IDLE,
    SED1520_READING,
    SED1520_WRITING
} lcdemu_sed1520_access;

lcdemu_sed1520_command lcdemu_sed1520_decode(uint8_t code, uint8_t *argument);

/* The access that the chip would be in with its pins at `levels`. */
lcdemu_sed1520_access lcdemu_sed1520_access_at(const lcdemu_sed1520 *chip, lcdemu_pins levels);

/* lcdemu_sed1520_set_pins, which also tells whether an access has ended, and what it did. */
bool lcdemu_sed1520_change(lcdemu_sed1520 *chip, uint64_t time_ns, lcdemu_pins levels,
                           lcdemu_strobe *strobe);

/* What the read under way puts on the data pins, once the access time has passed. */
uint8_t lcdemu_sed1520_answer(const lcdemu_sed1520 *chip, uint64_t time_ns);

/* Ends whatever it is busy with. */
void lcdemu_sed1520_finish(lcdemu_sed1520 *chip);

/* Changes the config's clock_hz from `time_ns` on. */
void lcdemu_sed1520_set_clock(lcdemu_sed1520 *chip, uint64_t time_ns, uint32_t clock_hz);

/* The start line that the picture has, and when it will follow the register (or LCDEMU_NEVER). */
unsigned lcdemu_sed1520_shown_line(const lcdemu_sed1520 *chip, uint64_t time_ns);
uint64_t lcdemu_sed1520_next_scroll_ns(const lcdemu_sed1520 *chip, uint64_t time_ns);

/* lcdemu_sed1520_dot for a picture that starts at `start_line`. */
bool lcdemu_sed1520_dot_from(const lcdemu_sed1520 *chip, unsigned start_line, unsigned segment,
                             unsigned row);

static inline unsigned lcdemu_sed1520_duty(const lcdemu_sed1520 *chip)
{
    return chip->duty_32 ? SED1520_LINES : SED1520_LINES / 2;
}

static inline bool lcdemu_sed1520_power_save(const lcdemu_sed1520 *chip)
{
    return chip->static_drive && !chip->display_on;
}

/* The reversal is in the column decoder, so it leaves what is already in RAM where it is. */
static inline unsigned lcdemu_sed1520_segment(const lcdemu_sed1520 *chip, unsigned column)
{
    return chip->adc_reversed ? SED1520_COLUMNS - 1 - column : column;
}

#endif
