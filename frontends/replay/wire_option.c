#include "frontends/replay/wire_option.h"

#include "core/profile/nearest.h"
#include "frontends/replay/remarks.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* In the order in which pins are listed. The first row of a pin has its usual name. */
static const struct {
    const char *name;
    lcdemu_pins pin;
    lcdemu_interface implies;
} pin_names[] = {
    {"rs", LCDEMU_RS, LCDEMU_INTERFACE_UNKNOWN},    {"rw", LCDEMU_RW, LCDEMU_INTERFACE_UNKNOWN},
    {"e", LCDEMU_E, LCDEMU_INTERFACE_UNKNOWN},      {"e2", LCDEMU_E2, LCDEMU_INTERFACE_UNKNOWN},
    {"cs1", LCDEMU_CS1, LCDEMU_INTERFACE_UNKNOWN},  {"cs2", LCDEMU_CS2, LCDEMU_INTERFACE_UNKNOWN},
    {"res", LCDEMU_RES, LCDEMU_INTERFACE_UNKNOWN},  {"cl", LCDEMU_CL, LCDEMU_INTERFACE_UNKNOWN},
    {"db0", LCDEMU_DB0, LCDEMU_INTERFACE_UNKNOWN},  {"db1", LCDEMU_DB1, LCDEMU_INTERFACE_UNKNOWN},
    {"db2", LCDEMU_DB2, LCDEMU_INTERFACE_UNKNOWN},  {"db3", LCDEMU_DB3, LCDEMU_INTERFACE_UNKNOWN},
    {"db4", LCDEMU_DB4, LCDEMU_INTERFACE_UNKNOWN},  {"db5", LCDEMU_DB5, LCDEMU_INTERFACE_UNKNOWN},
    {"db6", LCDEMU_DB6, LCDEMU_INTERFACE_UNKNOWN},  {"db7", LCDEMU_DB7, LCDEMU_INTERFACE_UNKNOWN},
    {"scl", LCDEMU_SCL, LCDEMU_INTERFACE_BACKPACK}, {"sda", LCDEMU_SDA, LCDEMU_INTERFACE_BACKPACK},
    {"vdd", LCDEMU_VDD, LCDEMU_INTERFACE_UNKNOWN},  {"led", LCDEMU_LED, LCDEMU_INTERFACE_UNKNOWN},
    {"e1", LCDEMU_E1, LCDEMU_INTERFACE_UNKNOWN},    {"a0", LCDEMU_A0, LCDEMU_INTERFACE_UNKNOWN},
    {"rd", LCDEMU_RD, LCDEMU_INTERFACE_SED1520_80}, {"wr", LCDEMU_WR, LCDEMU_INTERFACE_SED1520_80},
};

enum {
    LISTED_PINS = 20, /* the other rows are their other names */

    SUPPLY_PINS = LCDEMU_VDD | LCDEMU_LED | LCDEMU_RES
};

typedef struct pin_list {
    lcdemu_pins pins[LCDEMU_MAX_BUS_WIDTH];
    size_t count;
    lcdemu_interface implies;
} pin_list;

lcdemu_pins lcdemu_wire_pin_at(size_t index)
{
    return index < LISTED_PINS ? pin_names[index].pin : 0;
}

const char *lcdemu_wire_pin_name(const lcdemu_wiring *wiring, lcdemu_pins pin)
{
    if (pin == LCDEMU_A0 && lcdemu_wiring_is_sed1520(wiring)) {
        return "a0";
    }
    if (pin == LCDEMU_E1 && (wiring->wired & LCDEMU_E2) != 0) {
        return "e1";
    }
    const char *name = "";
    for (size_t i = 0; i < COUNT(pin_names); i++) {
        if (pin_names[i].pin == pin &&
            (i < LISTED_PINS || (pin_names[i].implies == LCDEMU_INTERFACE_SED1520_80 &&
                                 wiring->interface == LCDEMU_INTERFACE_SED1520_80))) {
            name = pin_names[i].name;
        }
    }
    return name;
}

static char *trimmed(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        text[--length] = '\0';
    }
    while (isspace((unsigned char)*text)) {
        text++;
    }
    return text;
}

/* Reads "db4", "d4" or, where `bare` allows, "4". Returns the rest, or NULL. */
static const char *read_data_pin(const char *text, bool bare, int *number)
{
    size_t letters = strncasecmp(text, "db", 2) == 0 ? 2 : strncasecmp(text, "d", 1) == 0;
    if ((letters == 0 && !bare) || text[letters] < '0' || text[letters] > '7') {
        return NULL;
    }
    *number = text[letters] - '0';
    return text + letters + 1;
}

static bool read_data_pins(pin_list *list, const char *text)
{
    int first = 0;
    text = read_data_pin(text, false, &first);
    int last = first;
    if (text != NULL && *text == '-') {
        text = read_data_pin(text + 1, true, &last);
    }
    if (text == NULL || *text != '\0') {
        return false;
    }
    int step = last < first ? -1 : 1;
    for (int number = first; number != last + step; number += step) {
        list->pins[list->count++] = (lcdemu_pins)LCDEMU_DB0 << number;
    }
    return true;
}

static bool read_pins(pin_list *list, const char *text, lcdemu_error *error)
{
    *list = (pin_list){0};
    const char *names[COUNT(pin_names) + 2] = {"db4-7", "db0-7"};
    for (size_t i = 0; i < COUNT(pin_names); i++) {
        if (strcasecmp(text, pin_names[i].name) == 0) {
            *list = (pin_list){{pin_names[i].pin}, 1, pin_names[i].implies};
            return true;
        }
        names[i + 2] = pin_names[i].name;
    }
    return read_data_pins(list, text) ||
           lcdemu_fail(error,
                       "there is no pin '%s'; the nearest is '%s'\n  The pins: rs rw e e1 e2 "
                       "db0 to db7; a0 cs1 cs2 rd wr res cl; scl sda; vdd led",
                       text, lcdemu_nearest_word(text, names, COUNT(names)));
}

static bool is_level(const char *text)
{
    return strcmp(text, "0") == 0 || strcmp(text, "1") == 0;
}

/* To tie any other pin is so seldom meant that a signal called "0" or "1" comes first. */
static bool is_often_tied(lcdemu_pins pin, lcdemu_interface interface)
{
    return (pin & (LCDEMU_RW | LCDEMU_SED1520_PINS | SUPPLY_PINS)) != 0 ||
           (pin == LCDEMU_RD && interface == LCDEMU_INTERFACE_SED1520_80);
}

static bool means_tie(const pin_list *pins, const char *text, const lcdemu_trace_info *info)
{
    lcdemu_channel_list list;
    return is_level(text) && (is_often_tied(pins->pins[0], pins->implies) ||
                              !lcdemu_lookup_channels(&list, text, info, NULL));
}

/* Enables, chip selects and the pins that follow the supply are at times wired together. */
static bool may_share_a_signal(lcdemu_pins pins)
{
    return pins == (LCDEMU_E1 | LCDEMU_E2) || pins == LCDEMU_SELECT_PINS ||
           (pins & ~(lcdemu_pins)SUPPLY_PINS) == 0;
}

static bool connect_pins(lcdemu_wiring *wiring, const pin_list *pins, const char *text,
                         const lcdemu_trace_info *info, lcdemu_error *error)
{
    lcdemu_channel_list list;
    if (!lcdemu_lookup_channels(&list, text, info, error)) {
        return false;
    }
    bool part_of_a_byte = list.vector != NULL && list.count == LCDEMU_MAX_BUS_WIDTH &&
                          pins->count > 1 && pins->count < list.count;
    if (list.count != pins->count && !part_of_a_byte) {
        return lcdemu_fail(error, "%zu %s cannot take the %zu %s of '%s'%s", pins->count,
                           pins->count == 1 ? "pin" : "pins", list.count,
                           list.count == 1 ? "wire" : "wires", text,
                           list.vector != NULL ? "; pick bits with [4] or [7:4]" : "");
    }
    for (size_t i = 0; i < pins->count; i++) {
        lcdemu_pins pin = pins->pins[i];
        size_t channel = list.channels[part_of_a_byte ? lcdemu_lowest_bit(pin) : i];
        lcdemu_pins others = lcdemu_wiring_pins_on(wiring, channel);
        if (others != 0 && !may_share_a_signal(others | pin)) {
            return lcdemu_fail(error, "'%s' is already wired to %s",
                               lcdemu_label_channels(&channel, 1, info).text,
                               lcdemu_wire_pin_name(wiring, 1U << lcdemu_lowest_bit(others)));
        }
        lcdemu_wiring_connect(wiring, pin, channel);
    }
    return true;
}

static bool read_connection(lcdemu_wiring *wiring, char *text, const lcdemu_trace_info *info,
                            lcdemu_error *error)
{
    char *equals = strchr(text, '=');
    if (equals == NULL || *trimmed(equals + 1) == '\0') {
        return lcdemu_fail(error, "write PIN=SIGNAL, as in rs=D0,e=D1,db4-7=D2-5");
    }
    *equals = '\0';
    const char *signal = trimmed(equals + 1);
    pin_list pins;
    if (!read_pins(&pins, trimmed(text), error)) {
        return false;
    }
    lcdemu_pins all = 0;
    for (size_t i = 0; i < pins.count; i++) {
        if (lcdemu_wiring_known(wiring) & pins.pins[i]) {
            return lcdemu_fail(error, "pin %s is given twice",
                               lcdemu_wire_pin_name(wiring, pins.pins[i]));
        }
        all |= pins.pins[i];
    }
    if (pins.implies != LCDEMU_INTERFACE_UNKNOWN) {
        wiring->interface = pins.implies;
    }
    if (means_tie(&pins, signal, info)) {
        lcdemu_wiring_tie(wiring, all, signal[0] == '1');
        return true;
    }
    return connect_pins(wiring, &pins, signal, info, error);
}

bool lcdemu_wire_parse(lcdemu_wiring *wiring, const char *text, const lcdemu_trace_info *info,
                       lcdemu_error *error)
{
    *wiring = (lcdemu_wiring){0};
    while (*text != '\0') {
        size_t length = strcspn(text, ",");
        char *item = strndup(text, length);
        lcdemu_error cause = {"out of memory"};
        bool read =
            item != NULL && (*trimmed(item) == '\0' || read_connection(wiring, item, info, &cause));
        free(item);
        if (!read) {
            int shown = length < LCDEMU_LABEL_SIZE ? (int)length : LCDEMU_LABEL_SIZE;
            return lcdemu_fail(error, "--wire %.*s: %s", shown, text, cause.message);
        }
        text += length + (text[length] == ',');
    }
    lcdemu_pins known = lcdemu_wiring_known(wiring);
    if ((known & LCDEMU_I2C_PINS) != 0 && (known & LCDEMU_PARALLEL_PINS) != 0) {
        return lcdemu_fail(error, "--wire: give scl and sda, or the panel's own pins, but not "
                                  "both; --backpack takes the backpack's pin map");
    }
    return true;
}

lcdemu_label lcdemu_wire_source(const lcdemu_wiring *wiring, lcdemu_pins pin,
                                const lcdemu_trace_info *info)
{
    if (wiring->tied & pin) {
        return wiring->tied_high & pin ? (lcdemu_label){"1"} : (lcdemu_label){"0"};
    }
    size_t channel = lcdemu_wiring_channel(wiring, pin);
    lcdemu_label label = lcdemu_label_channels(&channel, 1, info);
    if (is_level(label.text) && is_often_tied(pin, wiring->interface)) {
        label = (lcdemu_label){{'.', label.text[0]}};
    }
    return label;
}

/* One name for the data pins from `first` to DB7, or "". */
static lcdemu_label label_bus(const lcdemu_wiring *wiring, lcdemu_pins missing, unsigned first,
                              const lcdemu_trace_info *info)
{
    lcdemu_pins pins = (lcdemu_pins)(LCDEMU_DB0_7 << first) & LCDEMU_DB0_7;
    if ((missing & pins) == pins) {
        return (lcdemu_label){"?"};
    }
    if ((wiring->wired & pins) != pins) {
        return (lcdemu_label){""};
    }
    return lcdemu_label_channels(&wiring->channel[first], LCDEMU_MAX_BUS_WIDTH - first, info);
}

static lcdemu_wire_text format(const lcdemu_wiring *wiring, lcdemu_pins missing,
                               const lcdemu_trace_info *info)
{
    lcdemu_wire_text wire = {""};
    lcdemu_pins left = lcdemu_wiring_known(wiring) | missing;
    for (size_t i = 0; i < LISTED_PINS; i++) {
        lcdemu_pins pin = pin_names[i].pin;
        if ((left & pin) == 0) {
            continue;
        }
        lcdemu_label source = {""};
        if (pin == LCDEMU_DB0 || pin == LCDEMU_DB4) {
            source = label_bus(wiring, missing, lcdemu_lowest_bit(pin), info);
        }
        bool bus = source.text[0] != '\0';
        if (bus) {
            left &= ~(lcdemu_pins)LCDEMU_DB0_7;
        } else {
            source = missing & pin ? (lcdemu_label){"?"} : lcdemu_wire_source(wiring, pin, info);
        }
        lcdemu_append(wire.text, sizeof wire.text, "%s%s%s=%s", wire.text[0] != '\0' ? "," : "",
                      lcdemu_wire_pin_name(wiring, pin), bus ? "-7" : "", source.text);
    }
    return wire;
}

lcdemu_wire_text lcdemu_wire_format(const lcdemu_wiring *wiring, const lcdemu_trace_info *info)
{
    return format(wiring, 0, info);
}

lcdemu_wire_text lcdemu_wire_option(const lcdemu_wiring *wiring, lcdemu_pins missing,
                                    const lcdemu_trace_info *info)
{
    lcdemu_wire_text wire = format(wiring, missing, info);
    const char *quote = "";
    for (const char *at = wire.text; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at) && strchr("_-.,=@/:+", *at) == NULL) {
            quote = "'";
        }
    }
    lcdemu_wire_text option;
    snprintf(option.text, sizeof option.text, "--wire %s%s%s", quote, wire.text, quote);
    return option;
}
