#include "core/chips/sed1520.h"

#include "core/chips/controllers.h"
#include "core/chips/oscillator.h"

enum {
    OWN_CLOCKS_PER_FRAME = 256,
    /* The sources differ: Epson's manual and MAME say 3, the S-MOS sheets 0. */
    EPSON_RESET_PAGE = 3
};

/* ---- Display clock ---- */

static uint64_t clock_at(const lcdemu_sed1520 *chip, uint64_t time_ns)
{
    if (lcdemu_sed1520_power_save(chip) || time_ns < chip->inner.clocks_ns) {
        return chip->inner.clocks;
    }
    return chip->inner.clocks +
           lcdemu_cycles_in(time_ns - chip->inner.clocks_ns, chip->inner.config.clock_hz);
}

static unsigned frame_clocks(const lcdemu_sed1520 *chip)
{
    return chip->inner.config.own_oscillator ? OWN_CLOCKS_PER_FRAME : lcdemu_sed1520_duty(chip);
}

unsigned lcdemu_sed1520_shown_line(const lcdemu_sed1520 *chip, uint64_t time_ns)
{
    bool due = clock_at(chip, time_ns) >= chip->inner.line_due_clock;
    return due ? chip->start_line : chip->inner.shown_line;
}

/* The line counter is loaded from the register at each edge of FR. */
static void set_scan(lcdemu_sed1520 *chip, uint64_t time_ns, uint8_t start_line, bool duty_32)
{
    chip->inner.shown_line = (uint8_t)lcdemu_sed1520_shown_line(chip, time_ns);
    chip->start_line = start_line;
    chip->duty_32 = duty_32;
    unsigned frame = frame_clocks(chip);
    chip->inner.line_due_clock = (clock_at(chip, time_ns) / frame + 1) * frame;
}

static void restart_clock(lcdemu_sed1520 *chip, uint64_t time_ns)
{
    chip->inner.clocks = clock_at(chip, time_ns);
    chip->inner.clocks_ns = time_ns;
}

static void set_drive(lcdemu_sed1520 *chip, uint64_t time_ns, bool display_on, bool static_drive)
{
    if (lcdemu_sed1520_power_save(chip) != (static_drive && !display_on)) {
        restart_clock(chip, time_ns);
    }
    chip->display_on = display_on;
    chip->static_drive = static_drive;
}

void lcdemu_sed1520_set_clock(lcdemu_sed1520 *chip, uint64_t time_ns, uint32_t clock_hz)
{
    restart_clock(chip, time_ns);
    chip->inner.config.clock_hz = clock_hz;
}

uint64_t lcdemu_sed1520_next_scroll_ns(const lcdemu_sed1520 *chip, uint64_t time_ns)
{
    uint32_t clock_hz = chip->inner.config.clock_hz;
    if (clock_hz == 0 || lcdemu_sed1520_power_save(chip) ||
        lcdemu_sed1520_shown_line(chip, time_ns) == chip->start_line) {
        return LCDEMU_NEVER;
    }
    return chip->inner.clocks_ns +
           lcdemu_time_of_cycles(chip->inner.line_due_clock - chip->inner.clocks, clock_hz);
}

unsigned lcdemu_sed1520_scan_row(const lcdemu_sed1520 *chip, uint64_t time_ns)
{
    unsigned frame = frame_clocks(chip);
    return (unsigned)(clock_at(chip, time_ns) % frame) * lcdemu_sed1520_duty(chip) / frame;
}

bool lcdemu_sed1520_dot_from(const lcdemu_sed1520 *chip, unsigned start_line, unsigned segment,
                             unsigned row)
{
    if (!chip->display_on || segment >= SED1520_SEGMENTS || row >= SED1520_LINES) {
        return false;
    }
    if (chip->static_drive) {
        return true;
    }
    unsigned line = (start_line + row) % SED1520_LINES;
    unsigned byte = chip->ram[line / SED1520_PAGE_LINES][segment];
    return row < lcdemu_sed1520_duty(chip) && (byte >> line % SED1520_PAGE_LINES & 1U) != 0;
}

bool lcdemu_sed1520_dot(const lcdemu_sed1520 *chip, uint64_t time_ns, unsigned segment,
                        unsigned row)
{
    return lcdemu_sed1520_dot_from(chip, lcdemu_sed1520_shown_line(chip, time_ns), segment, row);
}

/* ---- Commands ---- */

lcdemu_sed1520_command lcdemu_sed1520_decode(uint8_t code, uint8_t *argument)
{
    static const struct {
        lcdemu_sed1520_command command;
        uint8_t argument_bits;
    } commands[] = {
        {SED1520_SET_COLUMN, 0x7F}, {SED1520_SET_PAGE, 0x03},       {SED1520_START_LINE, 0x1F},
        {SED1520_SELECT_ADC, 0x01}, {SED1520_STATIC_DRIVE, 0x01},   {SED1520_SELECT_DUTY, 0x01},
        {SED1520_DISPLAY, 0x01},    {SED1520_READ_MODIFY_WRITE, 0}, {SED1520_RESET, 0},
        {SED1520_END, 0},
    };
    for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++) {
        *argument = code & commands[i].argument_bits;
        if ((unsigned)(code - *argument) == commands[i].command) {
            return commands[i].command;
        }
    }
    return SED1520_UNDEFINED;
}

static void reset_addresses(lcdemu_sed1520 *chip, uint64_t time_ns)
{
    set_scan(chip, time_ns, 0, chip->duty_32);
    chip->column = 0;
    chip->page = chip->inner.config.reset_page;
}

static void reset_by_pin(lcdemu_sed1520 *chip, uint64_t time_ns)
{
    set_drive(chip, time_ns, false, false);
    set_scan(chip, time_ns, 0, true);
    reset_addresses(chip, time_ns);
    chip->adc_reversed = false;
    chip->read_modify_write = false;
    chip->saved_column = 0;
    chip->inner.access = SED1520_IDLE;
    chip->inner.parked = true;
}

static void execute(lcdemu_sed1520 *chip, uint64_t time_ns, uint8_t code)
{
    uint8_t argument = 0;
    switch (lcdemu_sed1520_decode(code, &argument)) {
    case SED1520_SET_COLUMN:
        chip->column = argument;
        break;
    case SED1520_SELECT_ADC:
        chip->adc_reversed = argument != 0;
        break;
    case SED1520_STATIC_DRIVE:
        set_drive(chip, time_ns, chip->display_on, argument != 0);
        break;
    case SED1520_SELECT_DUTY:
        set_scan(chip, time_ns, chip->start_line, argument != 0);
        break;
    case SED1520_DISPLAY:
        set_drive(chip, time_ns, argument != 0, chip->static_drive);
        break;
    case SED1520_SET_PAGE:
        chip->page = argument;
        break;
    case SED1520_START_LINE:
        set_scan(chip, time_ns, argument, chip->duty_32);
        break;
    case SED1520_READ_MODIFY_WRITE:
        chip->read_modify_write = true;
        chip->saved_column = chip->column;
        break;
    case SED1520_RESET:
        reset_addresses(chip, time_ns);
        chip->inner.reset_until_ns = chip->busy_until_ns;
        break;
    case SED1520_END:
        chip->read_modify_write = false;
        chip->column = chip->saved_column;
        break;
    case SED1520_UNDEFINED:
        break;
    }
}

/* ---- RAM: the column counter stops at 80, and there is no RAM from there up ---- */

static void write_ram(lcdemu_sed1520 *chip, uint8_t value)
{
    if (chip->column < SED1520_COLUMNS) {
        chip->ram[chip->page][lcdemu_sed1520_segment(chip, chip->column)] = value;
        chip->column++;
    }
}

/* The host has had the old holder, which is why the first read is a dummy. */
static void fetch(lcdemu_sed1520 *chip)
{
    if (chip->column >= SED1520_COLUMNS) {
        chip->bus_holder = 0;
        return;
    }
    chip->bus_holder = chip->ram[chip->page][lcdemu_sed1520_segment(chip, chip->column)];
    if (!chip->read_modify_write) {
        chip->column++;
    }
}

/* ---- Bus interface ---- */

static lcdemu_sed1520_access strobed_access(lcdemu_pins levels)
{
    if ((levels & LCDEMU_RES) == 0) {
        if ((levels & LCDEMU_WR) == 0) {
            return SED1520_WRITING;
        }
        return (levels & LCDEMU_RD) == 0 ? SED1520_READING : SED1520_IDLE;
    }
    if ((levels & LCDEMU_E) == 0) {
        return SED1520_IDLE;
    }
    return (levels & LCDEMU_RW) != 0 ? SED1520_READING : SED1520_WRITING;
}

lcdemu_sed1520_access lcdemu_sed1520_access_at(const lcdemu_sed1520 *chip, lcdemu_pins levels)
{
    bool reset_edge = ((levels ^ chip->inner.pins) & LCDEMU_RES) != 0;
    if (reset_edge || chip->inner.parked || (levels & LCDEMU_CS1) != 0) {
        return SED1520_IDLE;
    }
    lcdemu_sed1520_access access = strobed_access(levels);
    /* On the 68-family bus R/W is an address line: only E ends an access. */
    bool goes_on =
        (levels & LCDEMU_RES) != 0 && access != SED1520_IDLE && chip->inner.access != SED1520_IDLE;
    return goes_on ? (lcdemu_sed1520_access)chip->inner.access : access;
}

uint8_t lcdemu_sed1520_status(const lcdemu_sed1520 *chip, uint64_t time_ns)
{
    /* ADC and ON/OFF read as the inverse of their commands' bits. */
    return (uint8_t)((time_ns < chip->busy_until_ns ? SED1520_STATUS_BUSY : 0) |
                     (chip->adc_reversed ? 0 : SED1520_STATUS_FORWARD) |
                     (chip->display_on ? 0 : SED1520_STATUS_OFF) |
                     (time_ns < chip->inner.reset_until_ns ? SED1520_STATUS_RESET : 0));
}

uint8_t lcdemu_sed1520_answer(const lcdemu_sed1520 *chip, uint64_t time_ns)
{
    return chip->inner.data ? chip->bus_holder : lcdemu_sed1520_status(chip, time_ns);
}

/* An access that is merely too fast is carried out: a widely used driver reads at 500 ns. */
static void end_access(lcdemu_sed1520 *chip, uint64_t time_ns, lcdemu_strobe *strobe)
{
    bool read = chip->inner.access == SED1520_READING;
    lcdemu_transfer_kind kind = lcdemu_transfer_kind_of(read, chip->inner.data);
    *strobe = (lcdemu_strobe){
        .kind = (uint8_t)kind,
        .value = read ? lcdemu_sed1520_answer(chip, time_ns) : (uint8_t)chip->inner.pins,
        .address = chip->column,
        .page = chip->page,
        .lost = kind != LCDEMU_TRANSFER_STATUS_READ && time_ns < chip->inner.deaf_until_ns,
    };
    if (kind == LCDEMU_TRANSFER_STATUS_READ || strobe->lost) {
        return;
    }
    chip->busy_until_ns = chip->inner.access_ns + chip->inner.config.cycle_ns;
    if (read) {
        fetch(chip);
        return;
    }
    chip->bus_holder = strobe->value;
    if (kind == LCDEMU_TRANSFER_DATA_WRITE) {
        write_ram(chip, strobe->value);
    } else {
        execute(chip, time_ns, strobe->value);
    }
}

bool lcdemu_sed1520_change(lcdemu_sed1520 *chip, uint64_t time_ns, lcdemu_pins levels,
                           lcdemu_strobe *strobe)
{
    bool clock_fell = (chip->inner.pins & ~levels & LCDEMU_CL) != 0;
    if (clock_fell && chip->inner.config.clock_hz == 0 && !lcdemu_sed1520_power_save(chip)) {
        chip->inner.clocks++;
    }
    if (((levels ^ chip->inner.pins) & LCDEMU_RES) != 0) {
        reset_by_pin(chip, time_ns);
        chip->busy_until_ns = time_ns + chip->inner.config.reset_ns;
        chip->inner.reset_until_ns = chip->busy_until_ns;
        chip->inner.deaf_until_ns = chip->busy_until_ns;
    }

    bool ended = false;
    lcdemu_sed1520_access access = lcdemu_sed1520_access_at(chip, levels);
    if (access != chip->inner.access) {
        ended = chip->inner.access != SED1520_IDLE;
        if (ended) {
            end_access(chip, time_ns, strobe);
        }
        chip->inner.access = (uint8_t)access;
        chip->inner.access_ns = time_ns;
        chip->inner.data = (levels & LCDEMU_A0) != 0;
    }
    /* One family's idle levels are a read to the other, as while a 68-family host holds RES low. */
    chip->inner.parked = chip->inner.parked && strobed_access(levels) != SED1520_IDLE;
    chip->inner.pins = levels;
    return ended;
}

void lcdemu_sed1520_set_pins(lcdemu_sed1520 *chip, uint64_t time_ns, lcdemu_pins levels)
{
    lcdemu_strobe strobe;
    lcdemu_sed1520_change(chip, time_ns, levels, &strobe);
}

lcdemu_pins lcdemu_sed1520_output(const lcdemu_sed1520 *chip, uint64_t time_ns, lcdemu_pins *levels)
{
    bool driving = chip->inner.access == SED1520_READING &&
                   time_ns - chip->inner.access_ns >= chip->inner.config.read_delay_ns;
    *levels = driving ? lcdemu_sed1520_answer(chip, time_ns) : 0;
    return driving ? LCDEMU_DB0_7 : 0;
}

/* ---- Power-on ---- */

void lcdemu_sed1520_finish(lcdemu_sed1520 *chip)
{
    chip->busy_until_ns = 0;
    chip->inner.reset_until_ns = 0;
    chip->inner.deaf_until_ns = 0;
}

void lcdemu_sed1520_typical(lcdemu_sed1520_config *config)
{
    const lcdemu_controller *controller = lcdemu_controller_named("sed1520");
    const lcdemu_bus_timing *timing = &controller->timing[LCDEMU_SUPPLY_5V][LCDEMU_BUS_68];
    *config = (lcdemu_sed1520_config){
        .clock_hz = controller->typical_hz,
        .own_oscillator = true,
        .reset_ns = controller->reset_ns,
        .cycle_ns = timing->cycle_ns,
        .read_delay_ns = timing->read_delay_ns,
        .reset_page = EPSON_RESET_PAGE,
    };
}

void lcdemu_sed1520_power_on(lcdemu_sed1520 *chip, const lcdemu_sed1520_config *config,
                             uint64_t time_ns, lcdemu_pins levels)
{
    *chip = (lcdemu_sed1520){
        .bus_holder = config->ram_fill,
        .inner = {.config = *config, .pins = levels, .clocks_ns = time_ns},
    };
    chip->inner.config.reset_page %= SED1520_PAGES;
    for (unsigned page = 0; page < SED1520_PAGES; page++) {
        for (unsigned segment = 0; segment < SED1520_COLUMNS; segment++) {
            chip->ram[page][segment] = config->ram_fill;
        }
    }
    reset_by_pin(chip, time_ns);
    chip->inner.parked = strobed_access(levels) != SED1520_IDLE;
}
