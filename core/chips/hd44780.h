/* The HD44780's instruction set, and what a module needs of the chip beyond its public header. */
#ifndef LCDEMU_CORE_CHIPS_HD44780_H
#define LCDEMU_CORE_CHIPS_HD44780_H

#include "core/chips/controllers.h"
#include "core/chips/strobe.h"
#include "lcdemu/hd44780.h"

/* An instruction is named by its highest bit that is set; the bits below are its arguments.
 *
 *   0 0 0 0    0   0   0   1    Clear display
 *   0 0 0 0    0   0   1   -    Return home
 *   0 0 0 0    0   1   I/D S    Entry mode set
 *   0 0 0 0    1   D   C   B    Display control
 *   0 0 0 1    S/C R/L -   -    Cursor or display shift
 *   0 0 1 DL   N   F   -   -    Function set
 *   0 1 address                 Set CGRAM address
 *   1 address                   Set DDRAM address */
typedef enum lcdemu_hd44780_instruction {
    HD44780_UNDEFINED = 0x00,
    HD44780_CLEAR = 0x01,
    HD44780_HOME = 0x02,
    HD44780_ENTRY_MODE = 0x04,
    HD44780_DISPLAY_CONTROL = 0x08,
    HD44780_SHIFT = 0x10,
    HD44780_FUNCTION_SET = 0x20,
    HD44780_SET_CGRAM = 0x40,
    HD44780_SET_DDRAM = 0x80
} lcdemu_hd44780_instruction;

enum {
    HD44780_ENTRY_INCREMENT = 0x02,
    HD44780_ENTRY_SHIFT = 0x01,
    HD44780_DISPLAY_ON = 0x04,
    HD44780_CURSOR_ON = 0x02,
    HD44780_BLINK_ON = 0x01,
    HD44780_SHIFT_DISPLAY = 0x08,
    HD44780_SHIFT_RIGHT = 0x04,
    HD44780_EIGHT_BIT = 0x10,
    HD44780_TWO_LINES = 0x08,
    HD44780_TALL_FONT = 0x04,
    HD44780_CGRAM_ADDRESS = 0x3F,
    HD44780_DDRAM_ADDRESS = 0x7F,
    HD44780_BUSY_FLAG = 0x80,

    HD44780_CELLS = 80,
    HD44780_LINE_CELLS = 40,
    HD44780_SECOND_LINE = 0x40,
    HD44780_CGRAM_BYTES = 64,
    HD44780_CGRAM_CODES = 0x10,
    HD44780_GLYPH_ROWS = 8,
    HD44780_DOT_ROW = 0x1F
};

static inline lcdemu_hd44780_instruction lcdemu_hd44780_decode(uint8_t code)
{
    unsigned bit = HD44780_SET_DDRAM;
    while (bit > code) {
        bit >>= 1;
    }
    return (lcdemu_hd44780_instruction)bit;
}

static inline bool lcdemu_hd44780_loads_address(lcdemu_hd44780_instruction instruction)
{
    return instruction == HD44780_CLEAR || instruction == HD44780_HOME ||
           instruction == HD44780_SET_CGRAM || instruction == HD44780_SET_DDRAM;
}

/* The index in `ddram` of a legal address. */
static inline unsigned lcdemu_hd44780_cell(const lcdemu_hd44780 *chip, unsigned address)
{
    bool second_line = chip->two_lines && address >= HD44780_SECOND_LINE;
    return second_line ? address - HD44780_SECOND_LINE + HD44780_LINE_CELLS : address;
}

static inline bool lcdemu_hd44780_reading(const lcdemu_hd44780 *chip)
{
    return chip->inner.strobed && (chip->inner.sampled & LCDEMU_RW) != 0;
}

static inline lcdemu_pins lcdemu_hd44780_data_pins(const lcdemu_hd44780 *chip)
{
    return chip->four_bit ? LCDEMU_DB4_7 : LCDEMU_DB0_7;
}

lcdemu_hd44780_config lcdemu_hd44780_config_for(const lcdemu_controller *controller,
                                                const lcdemu_execution *execution);

/* What the read under way puts on the data pins, once the read delay has passed. */
uint8_t lcdemu_hd44780_answer(const lcdemu_hd44780 *chip, uint64_t time_ns);

/* From now on it takes no time over anything. */
void lcdemu_hd44780_make_ideal(lcdemu_hd44780 *chip);

/* Moves the end of the busy time, and with it the address counter's late step. */
void lcdemu_hd44780_end_busy_at(lcdemu_hd44780 *chip, uint64_t time_ns);

/* The address shown at `position` of `line`, with the shift. */
uint8_t lcdemu_hd44780_shown_address(const lcdemu_hd44780 *chip, unsigned line, unsigned position);

/* The CGRAM character that a code below 0x10 shows, and where its rows start. */
unsigned lcdemu_hd44780_custom_glyph(const lcdemu_hd44780 *chip, uint8_t code);
unsigned lcdemu_hd44780_custom_glyph_address(const lcdemu_hd44780 *chip, uint8_t code);

/* When the blinking cell next turns, or LCDEMU_NEVER. */
uint64_t lcdemu_hd44780_next_blink_ns(const lcdemu_hd44780 *chip, uint64_t time_ns);

#endif
