#include "test/chips/reference_sed1520.h"

#include <string.h>

#define SECOND_NS 1000000000U

enum {
    COLUMNS = 80,
    OSCILLATOR_CLOCKS_PER_FRAME = 256
};

static uint64_t later(uint64_t first_ns, uint64_t second_ns)
{
    return first_ns > second_ns ? first_ns : second_ns;
}

static bool saves_power(const reference_sed1520 *chip)
{
    return chip->static_drive && !chip->on;
}

static unsigned rows(const reference_sed1520 *chip)
{
    return chip->duty_32 ? 32 : 16;
}

static unsigned clocks_per_frame(const reference_sed1520 *chip)
{
    return chip->config.own_oscillator ? OSCILLATOR_CLOCKS_PER_FRAME : rows(chip);
}

static void step_clock(reference_sed1520 *chip)
{
    if (!saves_power(chip) && ++chip->clocks % clocks_per_frame(chip) == 0) {
        chip->line_counter = chip->start_line;
    }
}

void reference_sed1520_run_to(reference_sed1520 *chip, uint64_t time_ns)
{
    if (saves_power(chip)) {
        chip->clock_started_ns = time_ns;
        chip->clocks_since_start = 0;
    }
    while ((chip->clocks_since_start + 1) * SECOND_NS <=
           (time_ns - chip->clock_started_ns) * chip->config.clock_hz) {
        chip->clocks_since_start++;
        step_clock(chip);
    }
    chip->now_ns = time_ns;
}

static void reset_addresses(reference_sed1520 *chip)
{
    chip->start_line = 0;
    chip->column = 0;
    chip->page = chip->config.reset_page;
}

static void reset_registers(reference_sed1520 *chip)
{
    reset_addresses(chip);
    chip->on = chip->static_drive = chip->reversed = chip->rmw = false;
    chip->duty_32 = true;
    chip->saved_column = 0;
    chip->accessed = false;
    chip->waits_for_idle = true;
}

static void reset_by_pin(reference_sed1520 *chip)
{
    reset_registers(chip);
    chip->deaf_until_ns = chip->now_ns + chip->config.reset_ns;
    chip->reset_until_ns = chip->deaf_until_ns;
    chip->busy_until_ns = chip->deaf_until_ns;
}

static void write_command(reference_sed1520 *chip, uint8_t code)
{
    bool odd = code % 2 == 1;
    if (code <= 0x7F) {
        chip->column = code;
    } else if (code == 0xA0 || code == 0xA1) {
        chip->reversed = odd;
    } else if (code == 0xA4 || code == 0xA5) {
        chip->static_drive = odd;
    } else if (code == 0xA8 || code == 0xA9) {
        chip->duty_32 = odd;
    } else if (code == 0xAE || code == 0xAF) {
        chip->on = odd;
    } else if (code >= 0xB8 && code <= 0xBB) {
        chip->page = (uint8_t)(code - 0xB8);
    } else if (code >= 0xC0 && code <= 0xDF) {
        chip->start_line = (uint8_t)(code - 0xC0);
    } else if (code == 0xE0) {
        chip->rmw = true;
        chip->saved_column = chip->column;
    } else if (code == 0xEE) {
        chip->rmw = false;
        chip->column = chip->saved_column;
    } else if (code == 0xE2) {
        reset_addresses(chip);
        chip->reset_until_ns = chip->access_ns + chip->config.cycle_ns;
        chip->busy_until_ns = chip->reset_until_ns;
    }
}

static void access_ram(reference_sed1520 *chip)
{
    if (chip->column >= COLUMNS) {
        chip->holder = chip->reading ? 0 : chip->holder;
        return;
    }
    uint8_t *cell = &chip->ram[chip->page][chip->reversed ? 79 - chip->column : chip->column];
    if (chip->reading) {
        chip->holder = *cell;
    } else {
        *cell = chip->holder;
    }
    if (!chip->reading || !chip->rmw) {
        chip->column++;
    }
}

static void end_access(reference_sed1520 *chip)
{
    if ((chip->reading && !chip->a0) || chip->now_ns < chip->deaf_until_ns) {
        return;
    }
    chip->busy_until_ns = later(chip->busy_until_ns, chip->access_ns + chip->config.cycle_ns);
    if (!chip->reading) {
        chip->holder = (uint8_t)(chip->pins & LCDEMU_DB0_7);
    }
    if (chip->a0) {
        access_ram(chip);
    } else {
        write_command(chip, chip->holder);
    }
}

static bool is_68_family(lcdemu_pins levels)
{
    return (levels & LCDEMU_RES) != 0;
}

static bool is_strobed(lcdemu_pins levels)
{
    return is_68_family(levels) ? (levels & LCDEMU_E) != 0
                                : !(levels & LCDEMU_RD) || !(levels & LCDEMU_WR);
}

void reference_sed1520_power_on(reference_sed1520 *chip, const lcdemu_sed1520_config *config,
                                uint64_t time_ns, lcdemu_pins levels)
{
    *chip = (reference_sed1520){.config = *config,
                                .now_ns = time_ns,
                                .clock_started_ns = time_ns,
                                .holder = config->ram_fill,
                                .pins = levels};
    memset(chip->ram, config->ram_fill, sizeof chip->ram);
    reset_registers(chip);
    reference_sed1520_set_pins(chip, levels);
}

void reference_sed1520_set_pins(reference_sed1520 *chip, lcdemu_pins levels)
{
    if (chip->config.clock_hz == 0 && (chip->pins & ~levels & LCDEMU_CL)) {
        step_clock(chip);
    }
    if ((chip->pins ^ levels) & LCDEMU_RES) {
        reset_by_pin(chip);
    }
    chip->waits_for_idle = chip->waits_for_idle && is_strobed(levels);
    bool accessed = is_strobed(levels) && !(levels & LCDEMU_CS1) && !chip->waits_for_idle;
    /* On the 80-family bus that pin is the write strobe, so its edges end and begin accesses. */
    bool reading = (levels & LCDEMU_RW) != 0;
    bool turns = !is_68_family(levels) && reading != chip->reading;
    if (chip->accessed && (!accessed || turns)) {
        end_access(chip);
    }
    if (accessed && (!chip->accessed || turns)) {
        chip->reading = reading;
        chip->a0 = (levels & LCDEMU_A0) != 0;
        chip->access_ns = chip->now_ns;
    }
    chip->accessed = accessed;
    chip->pins = levels;
}

uint8_t reference_sed1520_status(const reference_sed1520 *chip)
{
    return (uint8_t)((chip->now_ns < chip->busy_until_ns) << 7 | !chip->reversed << 6 |
                     !chip->on << 5 | (chip->now_ns < chip->reset_until_ns) << 4);
}

lcdemu_pins reference_sed1520_output(const reference_sed1520 *chip, lcdemu_pins *levels)
{
    *levels = 0;
    if (!chip->accessed || !chip->reading ||
        chip->now_ns < chip->access_ns + chip->config.read_delay_ns) {
        return 0;
    }
    *levels = chip->a0 ? chip->holder : reference_sed1520_status(chip);
    return LCDEMU_DB0_7;
}

unsigned reference_sed1520_scan_row(const reference_sed1520 *chip)
{
    return (unsigned)(chip->clocks % clocks_per_frame(chip)) * rows(chip) / clocks_per_frame(chip);
}

bool reference_sed1520_dot(const reference_sed1520 *chip, unsigned segment, unsigned row)
{
    if (!chip->on || chip->static_drive) {
        return chip->on;
    }
    unsigned line = (chip->line_counter + row) % 32;
    return row < rows(chip) && (chip->ram[line / 8][segment] >> line % 8 & 1) != 0;
}
