#include "core/chips/hd44780.h"

#include "core/chips/hd44780_edges.h"
#include "core/chips/oscillator.h"

enum {
    /* Hitachi gives both 1.5 cycles and 4 us. */
    ADDRESS_HALF_CYCLES = 3,
    BLINK_CYCLES = 102400,
    CYCLES_PER_CHARACTER = 5,
    ROM_ROWS = 10,
    TALL_GLYPH_ROWS = 11,
    TALL_GLYPH_STRIDE = 16
};

/* ---- Address counter ---- */

/* No datasheet defines the gaps. A hardware capture shows 0x28 leading to the second line. */
static uint8_t legal_ddram_address(const lcdemu_hd44780 *chip, unsigned address)
{
    if (!chip->two_lines) {
        return address < HD44780_CELLS ? (uint8_t)address : 0;
    }
    if (address % HD44780_SECOND_LINE < HD44780_LINE_CELLS) {
        return (uint8_t)address;
    }
    return address < HD44780_SECOND_LINE ? HD44780_SECOND_LINE : 0;
}

static uint8_t previous_ddram_address(const lcdemu_hd44780 *chip)
{
    if (chip->address_counter == 0) {
        return chip->two_lines ? HD44780_SECOND_LINE + HD44780_LINE_CELLS - 1 : HD44780_CELLS - 1;
    }
    if (chip->two_lines && chip->address_counter == HD44780_SECOND_LINE) {
        return HD44780_LINE_CELLS - 1;
    }
    return (uint8_t)(chip->address_counter - 1);
}

/* Wraps as the chip does: in two-line mode each line's end leads to the other line's start. */
static inline void step_address(lcdemu_hd44780 *chip, bool up)
{
    if (chip->cgram_selected) {
        chip->address_counter = (chip->address_counter + (up ? 1 : -1)) & HD44780_CGRAM_ADDRESS;
    } else if (up) {
        chip->address_counter = legal_ddram_address(chip, chip->address_counter + 1U);
    } else {
        chip->address_counter = previous_ddram_address(chip);
    }
}

static uint8_t *addressed_byte(lcdemu_hd44780 *chip)
{
    return chip->cgram_selected ? &chip->cgram[chip->address_counter]
                                : &chip->ddram[lcdemu_hd44780_cell(chip, chip->address_counter)];
}

static void prefetch(lcdemu_hd44780 *chip)
{
    chip->data_register = *addressed_byte(chip);
    chip->inner.prefetched = true;
}

static void shift_picture(lcdemu_hd44780 *chip, bool left)
{
    chip->shift = (uint8_t)((chip->shift + (left ? 1 : HD44780_CELLS - 1)) % HD44780_CELLS);
}

/* ---- Instructions ---- */

static uint64_t cycle_at(const lcdemu_hd44780 *chip, uint64_t time_ns)
{
    uint64_t power_on_ns = chip->inner.power_on_ns;
    return time_ns > power_on_ns ? lcdemu_cycles_in(time_ns - power_on_ns, chip->inner.fosc_hz) : 0;
}

static void return_home(lcdemu_hd44780 *chip)
{
    chip->address_counter = 0;
    chip->cgram_selected = false;
    chip->shift = 0;
    chip->inner.prefetched = false;
}

static void clear_display(lcdemu_hd44780 *chip)
{
    for (unsigned cell = 0; cell < HD44780_CELLS; cell++) {
        chip->ddram[cell] = ' ';
    }
    chip->increment = true;
    return_home(chip);
}

static void shift_cursor_or_display(lcdemu_hd44780 *chip, uint8_t code)
{
    bool right = (code & HD44780_SHIFT_RIGHT) != 0;
    if ((code & HD44780_SHIFT_DISPLAY) != 0) {
        shift_picture(chip, !right);
        return;
    }
    step_address(chip, right);
    if (chip->cgram_selected) {
        chip->inner.prefetched = false;
    } else {
        prefetch(chip);
    }
}

/* Hitachi says that N and F are fixed after the first, but its own 8-bit sequence changes them. */
static void function_set(lcdemu_hd44780 *chip, uint64_t time_ns, uint8_t code)
{
    unsigned old_duty = lcdemu_hd44780_duty(chip);
    chip->four_bit = (code & HD44780_EIGHT_BIT) == 0;
    chip->two_lines = (code & HD44780_TWO_LINES) != 0;
    chip->tall_font = (code & HD44780_TALL_FONT) != 0;
    if (!chip->cgram_selected) {
        chip->address_counter = legal_ddram_address(chip, chip->address_counter);
    }
    if (lcdemu_hd44780_duty(chip) != old_duty) {
        chip->inner.scan_origin_cycle = cycle_at(chip, time_ns);
    }
}

void lcdemu_hd44780_execute(lcdemu_hd44780 *chip, uint64_t time_ns, uint8_t code)
{
    uint64_t duration_ns = chip->inner.instruction_ns;
    switch (lcdemu_hd44780_decode(code)) {
    case HD44780_UNDEFINED:
        return;
    case HD44780_CLEAR:
        clear_display(chip);
        duration_ns = chip->inner.clear_ns;
        break;
    case HD44780_HOME:
        return_home(chip);
        duration_ns = chip->inner.clear_ns;
        break;
    case HD44780_ENTRY_MODE:
        chip->increment = (code & HD44780_ENTRY_INCREMENT) != 0;
        chip->shift_on_write = (code & HD44780_ENTRY_SHIFT) != 0;
        break;
    case HD44780_DISPLAY_CONTROL:
        chip->display_on = (code & HD44780_DISPLAY_ON) != 0;
        chip->cursor_on = (code & HD44780_CURSOR_ON) != 0;
        chip->blink_on = (code & HD44780_BLINK_ON) != 0;
        break;
    case HD44780_SHIFT:
        shift_cursor_or_display(chip, code);
        break;
    case HD44780_FUNCTION_SET:
        function_set(chip, time_ns, code);
        break;
    case HD44780_SET_CGRAM:
        chip->cgram_selected = true;
        chip->address_counter = code & HD44780_CGRAM_ADDRESS;
        prefetch(chip);
        break;
    case HD44780_SET_DDRAM:
        chip->cgram_selected = false;
        chip->address_counter = legal_ddram_address(chip, code & HD44780_DDRAM_ADDRESS);
        prefetch(chip);
        break;
    }
    chip->busy_until_ns = time_ns + duration_ns;
    chip->inner.address_valid_ns = 0;
}

/* ---- Data ---- */

/* The counter's step shows only after the busy flag has dropped. */
static inline void finish_data_access(lcdemu_hd44780 *chip, uint64_t time_ns)
{
    chip->inner.old_address = chip->address_counter;
    chip->inner.address_valid_ns = time_ns + chip->inner.address_ns;
    chip->busy_until_ns = time_ns + chip->inner.data_ns;
    step_address(chip, chip->increment);
}

/* A write does not prefetch, so the next read gives this byte back. */
void lcdemu_hd44780_write_data(lcdemu_hd44780 *chip, uint64_t time_ns, uint8_t value)
{
    *addressed_byte(chip) = value;
    chip->data_register = value;
    chip->inner.prefetched = false;
    if (chip->shift_on_write && !chip->cgram_selected) {
        shift_picture(chip, chip->increment);
    }
    finish_data_access(chip, time_ns);
}

void lcdemu_hd44780_read_data(lcdemu_hd44780 *chip, uint64_t time_ns)
{
    finish_data_access(chip, time_ns);
    prefetch(chip);
}

/* ---- Bus interface ---- */

uint8_t lcdemu_hd44780_byte_to_read(const lcdemu_hd44780 *chip, uint64_t time_ns)
{
    bool data = (chip->inner.sampled & LCDEMU_RS) != 0;
    return data ? chip->data_register : lcdemu_hd44780_status(chip, time_ns);
}

uint8_t lcdemu_hd44780_answer(const lcdemu_hd44780 *chip, uint64_t time_ns)
{
    unsigned byte = lcdemu_hd44780_byte_to_read(chip, time_ns);
    return (uint8_t)((chip->low_nibble_next ? byte << 4 : byte) & lcdemu_hd44780_data_pins(chip));
}

void lcdemu_hd44780_set_pins(lcdemu_hd44780 *chip, uint64_t time_ns, lcdemu_pins levels)
{
    bool enabled = (levels & LCDEMU_E) != 0;
    if (enabled && !chip->inner.strobed) {
        lcdemu_hd44780_rise(chip, time_ns, levels);
    } else if (!enabled && chip->inner.strobed) {
        lcdemu_hd44780_fall(chip, time_ns, (uint8_t)chip->inner.pins);
    }
    chip->inner.pins = levels;
}

lcdemu_pins lcdemu_hd44780_output(const lcdemu_hd44780 *chip, uint64_t time_ns, lcdemu_pins *levels)
{
    bool driving =
        lcdemu_hd44780_reading(chip) && time_ns - chip->inner.rise_ns >= chip->inner.read_delay_ns;
    *levels = driving ? lcdemu_hd44780_answer(chip, time_ns) : 0;
    return driving ? lcdemu_hd44780_data_pins(chip) : 0;
}

uint8_t lcdemu_hd44780_status(const lcdemu_hd44780 *chip, uint64_t time_ns)
{
    bool settled = time_ns >= chip->inner.address_valid_ns;
    return (uint8_t)((time_ns < chip->busy_until_ns ? HD44780_BUSY_FLAG : 0) |
                     (settled ? chip->address_counter : chip->inner.old_address));
}

/* ---- Power-on and time ---- */

lcdemu_hd44780_config lcdemu_hd44780_config_for(const lcdemu_controller *controller,
                                                const lcdemu_execution *execution)
{
    return (lcdemu_hd44780_config){
        .fosc_hz = controller->typical_hz,
        .reset_ns = controller->reset_ns,
        .read_delay_ns = controller->timing[LCDEMU_SUPPLY_5V][LCDEMU_BUS_68].read_delay_ns,
        .clear_half_cycles = execution->clear_half_cycles,
        .instruction_half_cycles = execution->instruction_half_cycles,
        .data_half_cycles = execution->data_half_cycles,
        .address_half_cycles = ADDRESS_HALF_CYCLES,
    };
}

bool lcdemu_hd44780_config_of(const char *name, lcdemu_hd44780_config *config)
{
    const lcdemu_controller *controller = lcdemu_controller_named(name);
    if (controller == NULL || controller->family != LCDEMU_FAMILY_HD44780) {
        return false;
    }
    *config = lcdemu_hd44780_config_for(controller, &controller->execution);
    return true;
}

void lcdemu_hd44780_power_on(lcdemu_hd44780 *chip, const lcdemu_hd44780_config *config,
                             uint64_t time_ns)
{
    uint32_t fosc_hz = config->fosc_hz;
    uint32_t until_address = (uint32_t)config->data_half_cycles + config->address_half_cycles;
    *chip = (lcdemu_hd44780){
        .data_register = config->ram_fill,
        .busy_until_ns = time_ns + config->reset_ns,
        .inner =
            {
                .power_on_ns = time_ns,
                .clear_ns = lcdemu_time_of_half_cycles(config->clear_half_cycles, fosc_hz),
                .instruction_ns =
                    lcdemu_time_of_half_cycles(config->instruction_half_cycles, fosc_hz),
                .data_ns = lcdemu_time_of_half_cycles(config->data_half_cycles, fosc_hz),
                .address_ns = lcdemu_time_of_half_cycles(until_address, fosc_hz),
                .read_delay_ns = config->read_delay_ns,
                .fosc_hz = fosc_hz,
            },
    };
    for (unsigned address = 0; address < HD44780_CGRAM_BYTES; address++) {
        chip->cgram[address] = config->ram_fill;
    }
    clear_display(chip);
}

void lcdemu_hd44780_make_ideal(lcdemu_hd44780 *chip)
{
    chip->busy_until_ns = 0;
    chip->inner.address_valid_ns = 0;
    chip->inner.clear_ns = 0;
    chip->inner.instruction_ns = 0;
    chip->inner.data_ns = 0;
    chip->inner.address_ns = 0;
    chip->inner.read_delay_ns = 0;
}

void lcdemu_hd44780_end_busy_at(lcdemu_hd44780 *chip, uint64_t time_ns)
{
    if (chip->inner.address_valid_ns != 0) {
        chip->inner.address_valid_ns = time_ns + chip->inner.address_ns - chip->inner.data_ns;
    }
    chip->busy_until_ns = time_ns;
}

/* ---- Scanning ---- */

static bool shows_tall_glyphs(const lcdemu_hd44780 *chip)
{
    return chip->tall_font && !chip->two_lines;
}

static unsigned glyph_height(const lcdemu_hd44780 *chip)
{
    return shows_tall_glyphs(chip) ? TALL_GLYPH_ROWS : HD44780_GLYPH_ROWS;
}

static unsigned line_length(const lcdemu_hd44780 *chip)
{
    return chip->two_lines ? HD44780_LINE_CELLS : HD44780_CELLS;
}

unsigned lcdemu_hd44780_duty(const lcdemu_hd44780 *chip)
{
    return glyph_height(chip) * (chip->two_lines ? 2 : 1);
}

/* A row takes the time of a whole line of DDRAM, whatever the panel's width. */
unsigned lcdemu_hd44780_scan_row(const lcdemu_hd44780 *chip, uint64_t time_ns)
{
    uint64_t cycles = cycle_at(chip, time_ns) - chip->inner.scan_origin_cycle;
    uint64_t rows = cycles / (CYCLES_PER_CHARACTER * line_length(chip));
    return (unsigned)(rows % lcdemu_hd44780_duty(chip));
}

uint8_t lcdemu_hd44780_shown_address(const lcdemu_hd44780 *chip, unsigned line, unsigned position)
{
    unsigned start = chip->two_lines ? line * HD44780_SECOND_LINE : 0;
    return (uint8_t)(start + (position + chip->shift) % line_length(chip));
}

unsigned lcdemu_hd44780_custom_glyph(const lcdemu_hd44780 *chip, uint8_t code)
{
    return shows_tall_glyphs(chip) ? code / 2U % 4U : code % 8U;
}

unsigned lcdemu_hd44780_custom_glyph_address(const lcdemu_hd44780 *chip, uint8_t code)
{
    unsigned stride = shows_tall_glyphs(chip) ? TALL_GLYPH_STRIDE : HD44780_GLYPH_ROWS;
    return lcdemu_hd44780_custom_glyph(chip, code) * stride;
}

uint8_t lcdemu_hd44780_dots(const lcdemu_hd44780 *chip, uint64_t time_ns, const uint8_t *rom,
                            unsigned row, unsigned position)
{
    if (!chip->display_on || row >= lcdemu_hd44780_duty(chip)) {
        return 0;
    }
    unsigned height = glyph_height(chip);
    unsigned glyph_row = row % height;
    uint8_t address = lcdemu_hd44780_shown_address(chip, row / height, position);

    /* The comparison takes no notice of which RAM the counter points at. */
    if (address == chip->address_counter) {
        bool blinked = chip->blink_on && cycle_at(chip, time_ns) / BLINK_CYCLES % 2 == 1;
        if (blinked || (chip->cursor_on && glyph_row == height - 1)) {
            return HD44780_DOT_ROW;
        }
    }
    uint8_t code = chip->ddram[lcdemu_hd44780_cell(chip, address)];
    if (code < HD44780_CGRAM_CODES) {
        return chip->cgram[lcdemu_hd44780_custom_glyph_address(chip, code) + glyph_row] &
               HD44780_DOT_ROW;
    }
    return glyph_row < ROM_ROWS ? rom[code * ROM_ROWS + glyph_row] : 0;
}

uint64_t lcdemu_hd44780_next_blink_ns(const lcdemu_hd44780 *chip, uint64_t time_ns)
{
    if (!chip->display_on || !chip->blink_on) {
        return LCDEMU_NEVER;
    }
    uint64_t cycle = (cycle_at(chip, time_ns) / BLINK_CYCLES + 1) * BLINK_CYCLES;
    return chip->inner.power_on_ns + lcdemu_time_of_cycles(cycle, chip->inner.fosc_hz);
}
