#include "frontends/cli/options.h"

#include "core/profile/error.h"
#include "core/profile/nearest.h"
#include "frontends/cli/values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool take_wire(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    size_t used = strlen(call->wire);
    size_t room = sizeof call->wire - used;
    call->request.wire = call->wire;
    return (size_t)snprintf(call->wire + used, room, "%s%s", used > 0 ? "," : "", value) < room ||
           lcdemu_fail(error, "the wiring is longer than %d bytes", LCDEMU_WIRE_SIZE - 1);
}

static bool take_frequency(const char *value, uint32_t *frequency_hz, lcdemu_error *error)
{
    uint64_t parsed_hz = 0;
    bool taken = lcdemu_parse_frequency(value, 1000000000, &parsed_hz, error);
    *frequency_hz = (uint32_t)parsed_hz;
    return taken;
}

static bool take_fosc(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    return take_frequency(value, &call->request.options.fosc_hz, error);
}

static bool take_clock(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    return take_frequency(value, &call->avr.clock_hz, error);
}

static bool take_rate(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    return lcdemu_parse_frequency(value, 100000000000, &call->request.reading.rate_hz, error);
}

static bool take_vdd(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    return lcdemu_parse_voltage(value, &call->request.options.vdd_mv, error);
}

static bool take_i2c_address(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    const long lowest = 0x08; /* I2C reserves the rest */
    const long highest = 0x77;
    char *rest = NULL;
    long address = strtol(value, &rest, strncasecmp(value, "0x", 2) == 0 ? 16 : 10);
    call->request.options.i2c_address = (uint8_t)address;
    return (*rest == '\0' && address >= lowest && address <= highest) ||
           lcdemu_fail(error, "give an address of 7 bits, such as 0x27 or 0x3f");
}

static bool take_power_on(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    call->request.has_power_on = true;
    return lcdemu_parse_time(value, &call->request.power_on_ns, error);
}

static bool take_at(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    call->request.has_stop = true;
    return lcdemu_parse_time(value, &call->request.stop_ns, error);
}

static bool take_boot_delay(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    call->avr.has_boot_delay = true;
    return lcdemu_parse_time(value, &call->avr.boot_delay_ns, error) &&
           (call->avr.boot_delay_ns >= 0 || lcdemu_fail(error, "a delay cannot be negative"));
}

static bool take_time_scale(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    return lcdemu_parse_factor(value, 1e-15, 1e15, &call->request.reading.time_scale, error);
}

static bool take_scale(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    return lcdemu_parse_factor(value, 0.1, 10, &call->picture.scale, error);
}

static bool take_contrast(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    return lcdemu_parse_fraction(value, &call->picture.contrast, error);
}

static bool take_backlight(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    bool on = strcasecmp(value, "on") == 0;
    call->picture.backlight = on ? LCDEMU_BACKLIGHT_FORCED_ON : LCDEMU_BACKLIGHT_FORCED_OFF;
    return on || strcasecmp(value, "off") == 0 || lcdemu_fail(error, "give on or off");
}

static bool take_output(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    if (lcdemu_file_kind_of(value) == LCDEMU_FILE_OTHER) {
        return lcdemu_fail(error, "the name must end in .screen, .pbm, .png, .gif or .vcd");
    }
    if (call->output_count == LCDEMU_MAX_OUTPUTS) {
        return lcdemu_fail(error, "one call writes at most %d files", LCDEMU_MAX_OUTPUTS);
    }
    call->outputs[call->output_count++] = value;
    return true;
}

static bool allow_finding(lcdemu_call *call, const char *name, lcdemu_error *error)
{
    const char *names[LCDEMU_FINDING_COUNT];
    for (unsigned id = 0; id < LCDEMU_FINDING_COUNT; id++) {
        names[id] = lcdemu_finding_name((lcdemu_finding_id)id);
        if (strcasecmp(name, names[id]) == 0) {
            call->allowed[id] = true;
            return true;
        }
    }
    return lcdemu_fail(error, "there is no finding \"%s\". Did you mean %s?", name,
                       lcdemu_nearest_word(name, names, LCDEMU_FINDING_COUNT));
}

static bool take_allow(lcdemu_call *call, const char *value, lcdemu_error *error)
{
    do {
        char name[LCDEMU_NAME_SIZE];
        size_t length = strcspn(value, ", ");
        snprintf(name, sizeof name, "%.*s", (int)length, value);
        if (!allow_finding(call, name, error)) {
            return false;
        }
        value += length + strspn(value + length, ", ");
    } while (*value != '\0');
    return true;
}

enum {
    TRACES = LCDEMU_FOR_REPLAY | LCDEMU_FOR_CHECK | LCDEMU_FOR_VIEW,
    PANELS = TRACES | LCDEMU_FOR_AVR,
    RUNS = LCDEMU_FOR_REPLAY | LCDEMU_FOR_AVR,
    VERDICTS = RUNS | LCDEMU_FOR_CHECK,
    PICTURES = RUNS | LCDEMU_FOR_VIEW,
    ALL = PANELS | LCDEMU_FOR_MODULES
};

#define SET(member) NULL, offsetof(lcdemu_call, member)
#define TAKE(function) function, 0

static const lcdemu_option options[] = {
    {"--mcu", 0, LCDEMU_FOR_AVR, "NAME", SET(avr.mcu), "the processor (atmega328p)"},
    {"--clock", 0, LCDEMU_FOR_AVR, "FREQ", TAKE(take_clock), "its clock (16M)"},
    {"--boot-delay", 0, LCDEMU_FOR_AVR, "TIME", TAKE(take_boot_delay),
     "from power-on to the first instruction"},
    {"--view", 0, LCDEMU_FOR_AVR, NULL, SET(avr.view), "run in the window, in real time"},
    {"--check", 0, LCDEMU_FOR_AVR, NULL, SET(avr.check), "run afresh at every corner"},
    {"--module", 'm', PANELS, "NAME|FILE", SET(request.module),
     "the panel (the plain size that fits the traffic)"},
    {"--wire", 'w', PANELS, "PIN=SIGNAL,...", TAKE(take_wire),
     "the wiring; pins not given are detected"},
    {"--chip", 0, PANELS, "NAME", SET(request.options.chip),
     "hd44780u, splc780d, st7066u or ks0066u"},
    {"--rom", 0, PANELS, "NAME|FILE", SET(request.options.rom),
     "the character ROM: a00, a02, cyrillic or a file"},
    {"--fosc", 0, PANELS, "FREQ", TAKE(take_fosc), "the chip's oscillator, such as 190k"},
    {"--vdd", 0, PANELS, "VOLTS", TAKE(take_vdd), "the supply, such as 3.3"},
    {"--backpack", 0, PANELS, "MAP", SET(request.options.backpack),
     "I2C: ywrobot, lcm1602, mjkdz, lcdxio or rs=0,..."},
    {"--i2c-address", 0, PANELS, "ADDRESS", TAKE(take_i2c_address), "its address, such as 0x27"},
    {"--power-on", 0, PANELS, "TIME", TAKE(take_power_on), "when the supply came up"},
    {"--at", 0, PANELS, "TIME", TAKE(take_at), "stop there, such as 272ms or 1.5s"},
    {"--ideal", 0, PICTURES, NULL, SET(request.options.ideal),
     "no rules of time: show what the driver meant"},
    {"--time-scale", 0, TRACES, "N", TAKE(take_time_scale),
     "stretch a simulation that was sped up"},
    {"--rate", 0, TRACES, "FREQ", TAKE(take_rate), "the sample rate of a file with no times"},
    {"--log", 0, RUNS, NULL, SET(log), "list each transfer: time, bits and meaning"},
    {"--screens", 0, RUNS, NULL, SET(screens), "list each screen that stood long enough to see"},
    {"--json", 0, VERDICTS, NULL, SET(json), "print the result as one JSON object"},
    {"--output", 'o', RUNS, "FILE", TAKE(take_output),
     "write a .screen, .pbm, .png, .gif or .vcd file"},
    {"--scale", 0, PICTURES, "N", TAKE(take_scale), "multiply the picture's size"},
    {"--contrast", 0, PICTURES, "LEVEL", TAKE(take_contrast),
     "the contrast knob: 0 to 1, or a percentage (0.5)"},
    {"--backlight", 0, PICTURES, "on|off", TAKE(take_backlight), "override the backlight"},
    {"--expect", 0, VERDICTS, "FILE", SET(expect), "compare with a .screen or .pbm file"},
    {"--strict", 0, VERDICTS, NULL, SET(strict), "warnings fail too"},
    {"--allow", 0, VERDICTS, "ID,...", TAKE(take_allow), "these findings do not fail"},
    {"--help", 'h', ALL, NULL, SET(help), "show this help"},
    {"--version", 0, ALL, NULL, SET(version), "show the version"},
};

const lcdemu_option *lcdemu_option_at(size_t index)
{
    return index < sizeof options / sizeof options[0] ? &options[index] : NULL;
}

bool lcdemu_option_apply(const lcdemu_option *option, lcdemu_call *call, const char *value,
                         lcdemu_error *error)
{
    void *member = (char *)call + option->offset;
    if (option->take != NULL) {
        return option->take(call, value, error) ||
               lcdemu_fail(error, "%s %.100s: %s", option->name, value, error->message);
    }
    if (option->value != NULL) {
        *(const char **)member = value;
    } else {
        *(bool *)member = true;
    }
    return true;
}
