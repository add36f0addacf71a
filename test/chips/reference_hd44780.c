#include "test/chips/reference_hd44780.h"

#include <string.h>

#define SECOND_NS 1000000000U

enum {
    BLINK_CYCLES = 102400,
    CYCLES_PER_CHARACTER = 5,
    ALL_DOTS = 0x1F
};

static bool bit(unsigned byte, unsigned number)
{
    return (byte >> number & 1) != 0;
}

void reference_hd44780_power_on(reference_hd44780 *chip, const lcdemu_hd44780_config *config,
                                uint64_t time_ns)
{
    *chip = (reference_hd44780){.config = *config,
                                .now_ns = time_ns,
                                .power_on_ns = time_ns,
                                .dr = config->ram_fill,
                                .dl = true,
                                .id = true};
    memset(chip->ddram, ' ', sizeof chip->ddram);
    memset(chip->cgram, config->ram_fill, sizeof chip->cgram);
}

unsigned reference_hd44780_duty(const reference_hd44780 *chip)
{
    return chip->n ? 16 : chip->f ? 11 : 8;
}

static unsigned line_length(const reference_hd44780 *chip)
{
    return chip->n ? 40 : 80;
}

static void step_scan(reference_hd44780 *chip)
{
    chip->cycles++;
    if (++chip->cycles_in_row == CYCLES_PER_CHARACTER * line_length(chip)) {
        chip->cycles_in_row = 0;
        chip->scan_row = (chip->scan_row + 1) % reference_hd44780_duty(chip);
    }
    if (++chip->cycles_in_blink == BLINK_CYCLES) {
        chip->cycles_in_blink = 0;
        chip->blink_dark = !chip->blink_dark;
    }
}

static void step_execution(reference_hd44780 *chip)
{
    chip->half_cycles_done++;
    if (chip->busy_left > 0) {
        chip->busy_left--;
    } else {
        chip->address_lag_left--;
    }
}

static bool is_executing(const reference_hd44780 *chip)
{
    return chip->busy_left > 0 || chip->address_lag_left > 0;
}

void reference_hd44780_run_to(reference_hd44780 *chip, uint64_t time_ns)
{
    uint64_t fosc_hz = chip->config.fosc_hz;
    while ((chip->cycles + 1) * SECOND_NS <= (time_ns - chip->power_on_ns) * fosc_hz) {
        step_scan(chip);
    }
    while (is_executing(chip) &&
           chip->started_ns + (chip->half_cycles_done + 1) * SECOND_NS / (2 * fosc_hz) <= time_ns) {
        step_execution(chip);
    }
    chip->now_ns = time_ns;
}

static bool is_busy(const reference_hd44780 *chip)
{
    return chip->busy_left > 0 || chip->now_ns < chip->power_on_ns + chip->config.reset_ns;
}

static void start(reference_hd44780 *chip, unsigned half_cycles, unsigned address_lag)
{
    chip->started_ns = chip->now_ns;
    chip->half_cycles_done = 0;
    chip->busy_left = half_cycles;
    chip->address_lag_left = address_lag;
    chip->lagging_ac = chip->ac;
}

static uint8_t *ram_at_ac(reference_hd44780 *chip)
{
    if (chip->cgram_selected) {
        return &chip->cgram[chip->ac];
    }
    return &chip->ddram[chip->n && chip->ac >= 0x40 ? 40 + chip->ac - 0x40 : chip->ac];
}

static void step_ac(reference_hd44780 *chip, bool up)
{
    static const struct {
        uint8_t last, first; /* counting up leads from one to the other */
    } wraps[][2] = {
        {{0x4F, 0x00}, {0x4F, 0x00}}, {{0x27, 0x40}, {0x67, 0x00}}, {{0x3F, 0x00}, {0x3F, 0x00}}};
    int mode = chip->cgram_selected ? 2 : chip->n;
    for (int i = 0; i < 2; i++) {
        if (chip->ac == (up ? wraps[mode][i].last : wraps[mode][i].first)) {
            chip->ac = up ? wraps[mode][i].first : wraps[mode][i].last;
            return;
        }
    }
    chip->ac = (uint8_t)(chip->ac + (up ? 1 : -1));
}

static void leave_illegal_address(reference_hd44780 *chip)
{
    if (chip->cgram_selected) {
        return;
    }
    if (chip->ac > (chip->n ? 0x67 : 0x4F)) {
        chip->ac = 0x00;
    } else if (chip->n && chip->ac > 0x27 && chip->ac < 0x40) {
        chip->ac = 0x40;
    }
}

static void shift_picture(reference_hd44780 *chip, bool left)
{
    chip->shift = (uint8_t)((chip->shift + (left ? 1 : 79)) % 80);
}

static void set_function(reference_hd44780 *chip, uint8_t code)
{
    unsigned old_duty = reference_hd44780_duty(chip);
    chip->dl = bit(code, 4);
    chip->n = bit(code, 3);
    chip->f = bit(code, 2);
    leave_illegal_address(chip);
    if (reference_hd44780_duty(chip) != old_duty) {
        chip->scan_row = 0;
        chip->cycles_in_row = 0;
    }
}

static void shift_cursor_or_picture(reference_hd44780 *chip, uint8_t code)
{
    if (bit(code, 3)) {
        shift_picture(chip, !bit(code, 2));
        return;
    }
    step_ac(chip, bit(code, 2));
    if (!chip->cgram_selected) {
        chip->dr = *ram_at_ac(chip);
    }
}

/* The highest bit that is set names the instruction. */
static void write_instruction(reference_hd44780 *chip, uint8_t code)
{
    if (code == 0) {
        return;
    }
    start(chip, code < 4 ? chip->config.clear_half_cycles : chip->config.instruction_half_cycles,
          0);
    if (bit(code, 7) || bit(code, 6)) {
        chip->cgram_selected = !bit(code, 7);
        chip->ac = (uint8_t)(code % (chip->cgram_selected ? 64 : 128));
        leave_illegal_address(chip);
        chip->dr = *ram_at_ac(chip);
    } else if (bit(code, 5)) {
        set_function(chip, code);
    } else if (bit(code, 4)) {
        shift_cursor_or_picture(chip, code);
    } else if (bit(code, 3)) {
        chip->d = bit(code, 2);
        chip->c = bit(code, 1);
        chip->b = bit(code, 0);
    } else if (bit(code, 2)) {
        chip->id = bit(code, 1);
        chip->s = bit(code, 0);
    } else {
        chip->cgram_selected = false;
        chip->ac = 0;
        chip->shift = 0;
        if (code == 1) {
            memset(chip->ddram, ' ', sizeof chip->ddram);
            chip->id = true;
        }
    }
}

static void write_data(reference_hd44780 *chip, uint8_t byte)
{
    start(chip, chip->config.data_half_cycles, chip->config.address_half_cycles);
    chip->dr = byte;
    *ram_at_ac(chip) = byte;
    step_ac(chip, chip->id);
    if (chip->s && !chip->cgram_selected) {
        shift_picture(chip, chip->id);
    }
}

static void read_data(reference_hd44780 *chip)
{
    start(chip, chip->config.data_half_cycles, chip->config.address_half_cycles);
    step_ac(chip, chip->id);
    chip->dr = *ram_at_ac(chip);
}

static void end_strobe(reference_hd44780 *chip)
{
    uint8_t byte = (uint8_t)(chip->pins & LCDEMU_DB0_7);
    bool reads_status = chip->rw && !chip->rs;
    if (is_busy(chip) && !reads_status) {
        return;
    }
    if (!chip->dl) {
        chip->second_nibble = !chip->second_nibble;
        if (chip->second_nibble) {
            chip->first_nibble = chip->rw ? chip->first_nibble : byte >> 4;
            return;
        }
        byte = (uint8_t)(chip->first_nibble << 4 | byte >> 4);
    }
    if (!chip->rw) {
        (chip->rs ? write_data : write_instruction)(chip, byte);
    } else if (chip->rs) {
        read_data(chip);
    }
}

void reference_hd44780_set_pins(reference_hd44780 *chip, lcdemu_pins levels)
{
    if (levels & ~chip->pins & LCDEMU_E) {
        chip->rs = (levels & LCDEMU_RS) != 0;
        chip->rw = (levels & LCDEMU_RW) != 0;
        chip->rise_ns = chip->now_ns;
    } else if (chip->pins & ~levels & LCDEMU_E) {
        end_strobe(chip);
    }
    chip->pins = levels;
}

static uint8_t visible_ac(const reference_hd44780 *chip)
{
    return chip->address_lag_left > 0 ? chip->lagging_ac : chip->ac;
}

uint8_t reference_hd44780_status(const reference_hd44780 *chip)
{
    return (uint8_t)(is_busy(chip) << 7 | visible_ac(chip));
}

lcdemu_pins reference_hd44780_output(const reference_hd44780 *chip, lcdemu_pins *levels)
{
    *levels = 0;
    if (!(chip->pins & LCDEMU_E) || !chip->rw ||
        chip->now_ns < chip->rise_ns + chip->config.read_delay_ns) {
        return 0;
    }
    lcdemu_pins byte = chip->rs ? chip->dr : reference_hd44780_status(chip);
    lcdemu_pins driven = chip->dl ? LCDEMU_DB0_7 : LCDEMU_DB4_7;
    *levels = (chip->second_nibble ? byte << 4 : byte) & driven;
    return driven;
}

static uint8_t glyph_row(const reference_hd44780 *chip, const uint8_t *rom, uint8_t code,
                         unsigned row)
{
    if (code >= 0x10) {
        return row < 10 ? rom[10 * code + row] : 0;
    }
    bool tall = reference_hd44780_duty(chip) == 11;
    return chip->cgram[(tall ? 16U * (code / 2U % 4) : 8U * (code % 8U)) + row] & ALL_DOTS;
}

uint8_t reference_hd44780_dots(const reference_hd44780 *chip, const uint8_t *rom, unsigned row,
                               unsigned position)
{
    unsigned duty = reference_hd44780_duty(chip);
    if (!chip->d || row >= duty) {
        return 0;
    }
    unsigned height = chip->n ? 8 : duty;
    unsigned line = row / height;
    unsigned column = (position + chip->shift) % line_length(chip);
    bool at_cursor = chip->ac == 0x40 * line + column;
    if (at_cursor && ((chip->b && chip->blink_dark) || (chip->c && row % height == height - 1))) {
        return ALL_DOTS;
    }
    return glyph_row(chip, rom, chip->ddram[40 * line + column], row % height);
}
