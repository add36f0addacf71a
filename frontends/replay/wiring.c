#include "frontends/replay/wiring.h"

void lcdemu_wiring_connect(lcdemu_wiring *wiring, lcdemu_pins pin, size_t channel)
{
    wiring->wired |= pin;
    wiring->tied &= ~pin;
    wiring->tied_high &= ~pin;
    wiring->channel[lcdemu_lowest_bit(pin)] = channel;
}

void lcdemu_wiring_tie(lcdemu_wiring *wiring, lcdemu_pins pins, bool high)
{
    wiring->wired &= ~pins;
    wiring->tied |= pins;
    wiring->tied_high = high ? wiring->tied_high | pins : wiring->tied_high & ~pins;
}

size_t lcdemu_wiring_channel(const lcdemu_wiring *wiring, lcdemu_pins pin)
{
    return wiring->channel[lcdemu_lowest_bit(pin)];
}

lcdemu_pins lcdemu_wiring_known(const lcdemu_wiring *wiring)
{
    return wiring->wired | wiring->tied;
}

lcdemu_pins lcdemu_wiring_pins_on(const lcdemu_wiring *wiring, size_t channel)
{
    lcdemu_pins pins = 0;
    for (unsigned i = 0; i < LCDEMU_PIN_COUNT; i++) {
        pins |= (lcdemu_pins)(wiring->channel[i] == channel) << i;
    }
    return pins & wiring->wired;
}

void lcdemu_wiring_overlay(lcdemu_wiring *wiring, const lcdemu_wiring *top)
{
    for (unsigned i = 0; i < LCDEMU_PIN_COUNT; i++) {
        if (top->wired >> i & 1) {
            lcdemu_wiring_connect(wiring, 1U << i, top->channel[i]);
        }
    }
    lcdemu_wiring_tie(wiring, top->tied, false);
    lcdemu_wiring_tie(wiring, top->tied_high, true);
}

bool lcdemu_wiring_is_sed1520(const lcdemu_wiring *wiring)
{
    return wiring->interface == LCDEMU_INTERFACE_SED1520_68 ||
           wiring->interface == LCDEMU_INTERFACE_SED1520_80;
}

lcdemu_pins lcdemu_wiring_strobe(const lcdemu_wiring *wiring)
{
    return wiring->interface == LCDEMU_INTERFACE_SED1520_80 ? LCDEMU_WR : LCDEMU_E;
}

const char *lcdemu_wiring_module(const lcdemu_wiring *wiring)
{
    lcdemu_pins known = lcdemu_wiring_known(wiring);
    if (lcdemu_wiring_is_sed1520(wiring)) {
        return known & LCDEMU_SELECT_PINS ? "gb12232c" : "122x32";
    }
    return wiring->wired & LCDEMU_E2 ? "40x4" : "16x2";
}

bool lcdemu_wiring_select(const lcdemu_wiring *wiring, lcdemu_trace *trace, bool last_pass,
                          lcdemu_error *error)
{
    lcdemu_route routes[LCDEMU_PIN_COUNT];
    size_t count = 0;
    for (lcdemu_pins left = wiring->wired; left != 0; count++) {
        size_t channel = lcdemu_wiring_channel(wiring, left);
        lcdemu_pins pins = lcdemu_wiring_pins_on(wiring, channel);
        routes[count] = (lcdemu_route){channel, pins};
        left &= ~pins;
    }
    return lcdemu_trace_select(trace, routes, count, last_pass, error);
}
