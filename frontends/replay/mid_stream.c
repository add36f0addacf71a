#include "frontends/replay/mid_stream.h"

#include "core/chips/hd44780.h"
#include "core/chips/sed1520.h"

enum {
    PAUSE_AFTER_CLEAR_NS = 2200000,
    PAUSE_AFTER_WAKE_UP_NS = 250000,
    MAX_GLITCHES = 4,        /* strobes of floating pins, while the processor starts */
    MAX_OTHERS_BEFORE_IT = 3 /* instructions of other kinds, before an initialisation */
};

static bool is_glitch(lcdemu_latched transfer, size_t index)
{
    uint8_t value = (uint8_t)transfer;
    bool stray = (transfer & LCDEMU_STRAY_NIBBLE) != 0;
    return index < MAX_GLITCHES && (value == 0 || value == (stray ? LCDEMU_DB4_7 : LCDEMU_DB0_7));
}

/* The lead is all that comes before the first text. */
static bool ends_the_lead(lcdemu_latched transfer, size_t index)
{
    return lcdemu_latched_kind(transfer) == LCDEMU_TRANSFER_DATA_WRITE &&
           !is_glitch(transfer, index);
}

static bool is_instruction(lcdemu_latched transfer)
{
    return lcdemu_latched_kind(transfer) == LCDEMU_TRANSFER_INSTRUCTION &&
           (transfer & LCDEMU_STRAY_NIBBLE) == 0;
}

static bool sed1520_is_initialised(const lcdemu_first_strobes *strobes)
{
    for (size_t i = 0; i < strobes->count; i++) {
        lcdemu_latched transfer = strobes->at[i];
        uint8_t argument;
        lcdemu_sed1520_command command = lcdemu_sed1520_decode((uint8_t)transfer, &argument);
        if (lcdemu_latched_kind(transfer) == LCDEMU_TRANSFER_DATA_WRITE &&
            (i > 0 || !is_glitch(transfer, i))) {
            return false;
        }
        if (is_instruction(transfer) &&
            (command == SED1520_RESET || command == SED1520_DISPLAY ||
             command == SED1520_SELECT_ADC || command == SED1520_SELECT_DUTY ||
             command == SED1520_STATIC_DRIVE)) {
            return true;
        }
    }
    return false;
}

typedef struct line_use {
    bool function_set;
    bool two_lines; /* as the last function set has it */
    bool second_line;
    bool long_first_line;
} line_use;

static void note_lines(line_use *use, const lcdemu_first_strobes *transfers)
{
    for (size_t i = 0; i < transfers->count; i++) {
        lcdemu_latched transfer = transfers->at[i];
        lcdemu_hd44780_instruction instruction = lcdemu_hd44780_decode((uint8_t)transfer);
        unsigned address = transfer & HD44780_DDRAM_ADDRESS;
        if (!is_instruction(transfer) || (transfer & LCDEMU_WAKE_UP_NIBBLE) != 0) {
            continue;
        }
        if (instruction == HD44780_FUNCTION_SET) {
            use->function_set = true;
            use->two_lines = (transfer & HD44780_TWO_LINES) != 0;
        } else if (instruction == HD44780_SET_DDRAM) {
            use->second_line |= address >= HD44780_SECOND_LINE;
            use->long_first_line |= address > HD44780_LINE_CELLS && address < HD44780_SECOND_LINE;
        }
    }
}

/* A function set before any text is an initialisation, however faulty. So is the least that works
 * after the chip's own reset: on an 8-bit bus, to switch the display on, unless the trace may have
 * just missed the function set. */
static bool hd44780_is_initialised(const lcdemu_first_strobes *transfers, bool four_bit)
{
    unsigned seen = 0; /* the instructions' bits */
    unsigned others = 0;
    bool woken = false;
    for (size_t i = 0; i < transfers->count && !ends_the_lead(transfers->at[i], i); i++) {
        lcdemu_latched transfer = transfers->at[i];
        lcdemu_hd44780_instruction instruction = lcdemu_hd44780_decode((uint8_t)transfer);
        if (!is_instruction(transfer) || is_glitch(transfer, i)) {
            continue;
        }
        if (i == 0 && (transfer & LCDEMU_WAKE_UP_NIBBLE) != 0) {
            woken = true; /* or it is the low nibble of an address */
        } else if (instruction < HD44780_SHIFT || instruction == HD44780_FUNCTION_SET) {
            seen |= instruction;
        } else if (++others > MAX_OTHERS_BEFORE_IT) {
            break;
        }
    }
    if (seen & HD44780_FUNCTION_SET) {
        /* A whole one in two nibbles is for a chip that was woken just before the trace. */
        bool whole = four_bit && is_instruction(transfers->at[0]) &&
                     (transfers->at[0] & LCDEMU_WAKE_UP_NIBBLE) == 0 &&
                     (transfers->at[0] & LCDEMU_DB4_7) == HD44780_FUNCTION_SET &&
                     (transfers->at[0] & HD44780_TWO_LINES) != 0;
        return !whole || transfers->lead_ns > PAUSE_AFTER_WAKE_UP_NS;
    }
    line_use use = {0};
    note_lines(&use, transfers);
    bool thorough = (seen & HD44780_CLEAR) != 0 && (seen & HD44780_ENTRY_MODE) != 0;
    return (seen & HD44780_DISPLAY_CONTROL) != 0 && transfers->lead_ns > PAUSE_AFTER_CLEAR_NS &&
           (four_bit ? woken : thorough || !use.second_line);
}

static bool is_four_bit(const lcdemu_first_strobes *strobes, lcdemu_pins data_pins)
{
    if ((data_pins & LCDEMU_DB0_3) == 0) {
        return true;
    }
    lcdemu_pins varied = 0;
    for (size_t i = 1; i < strobes->count; i++) {
        varied |= strobes->at[i] ^ strobes->at[0];
    }
    lcdemu_verdict four = lcdemu_judge_hd44780_4bit(strobes->at, strobes->count);
    lcdemu_verdict eight = lcdemu_judge_hd44780_8bit(strobes->at, strobes->count);
    if ((varied & LCDEMU_DB0_3) == 0 && strobes->count > 2 * MAX_GLITCHES) {
        return true;
    }
    return four.sense_bits > eight.sense_bits + 8;
}

/* RS and R/W change only between bytes. Where they never do, the pauses tell, or the text. */
static bool begins_with_a_low_nibble(const lcdemu_first_strobes *nibbles,
                                     const lcdemu_first_strobes *transfers)
{
    for (size_t i = 1; i < nibbles->count; i++) {
        if (lcdemu_latched_kind(nibbles->at[i]) != lcdemu_latched_kind(nibbles->at[0])) {
            return (transfers->at[0] & (LCDEMU_STRAY_NIBBLE | LCDEMU_WAKE_UP_NIBBLE)) != 0;
        }
    }
    unsigned even = nibbles->pauses[0];
    unsigned odd = nibbles->pauses[1];
    if (nibbles->count < 2 || even > 2 * odd + nibbles->count / 4) {
        return false;
    }
    if (odd > 2 * even + nibbles->count / 4) {
        return true;
    }
    lcdemu_first_strobes shifted;
    shifted.count = lcdemu_pair_nibbles(nibbles->at + 1, nibbles->count - 1, shifted.at);
    return lcdemu_judge_hd44780_8bit(shifted.at, shifted.count).sense_bits >
           lcdemu_judge_hd44780_8bit(transfers->at, transfers->count).sense_bits;
}

lcdemu_mid_stream lcdemu_infer_mid_stream(const lcdemu_first_strobes chips[LCDEMU_MAX_CHIPS],
                                          lcdemu_family family, lcdemu_pins data_pins)
{
    const lcdemu_first_strobes *busiest = &chips[chips[1].count > chips[0].count];
    bool character = family == LCDEMU_FAMILY_HD44780;
    lcdemu_mid_stream state = {.four_bit = character && is_four_bit(busiest, data_pins)};
    line_use use = {0};
    bool initialised = busiest->count == 0;
    for (size_t chip = 0; chip < LCDEMU_MAX_CHIPS; chip++) {
        lcdemu_first_strobes transfers = chips[chip];
        if (state.four_bit) {
            transfers.count = lcdemu_pair_nibbles(chips[chip].at, chips[chip].count, transfers.at);
            state.low_nibble_first[chip] = begins_with_a_low_nibble(&chips[chip], &transfers);
        }
        note_lines(&use, &transfers);
        initialised |= character ? hd44780_is_initialised(&transfers, state.four_bit)
                                 : sed1520_is_initialised(&transfers);
    }
    state.active = !initialised;
    state.two_lines =
        character && (use.function_set ? use.two_lines : use.second_line || !use.long_first_line);
    return state.active ? state : (lcdemu_mid_stream){0};
}
