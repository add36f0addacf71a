#include "core/module/corner.h"

#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static const uint32_t supplies_mv[] = {5000, 3000};
static const lcdemu_start warm_starts[] = {LCDEMU_START_8BIT, LCDEMU_START_4BIT,
                                           LCDEMU_START_MID_BYTE};

/* The profile's own first, then the others of its family. */
static const lcdemu_controller *controller_at(const lcdemu_controller *own, size_t index)
{
    const lcdemu_controller *controller = own;
    for (size_t row = 0; controller != NULL && index > 0; row++) {
        controller = lcdemu_controller_at(row);
        if (controller != NULL && controller != own && controller->family == own->family) {
            index--;
        }
    }
    return controller;
}

static size_t take_digit(size_t *index, size_t base)
{
    size_t digit = *index % base;
    *index /= base;
    return digit;
}

bool lcdemu_corner_at(const lcdemu_setup *setup, size_t index, lcdemu_corner *corner)
{
    /* The SED1520's commands take no time from its clock, and it has no nibbles to lose. */
    bool character = !lcdemu_is_graphic(&setup->profile);
    bool restarts = character && !setup->evidence.mid_stream.active;
    size_t start = take_digit(&index, restarts ? 1 + COUNT(warm_starts) : 1);
    size_t speed = take_digit(&index, character ? 3 : 1);
    size_t supply = take_digit(&index, COUNT(supplies_mv));
    const lcdemu_controller *controller = controller_at(setup->profile.controller, index);
    if (controller == NULL) {
        return false;
    }
    const uint32_t speeds_hz[] = {character ? controller->typical_hz : setup->profile.fosc_hz,
                                  controller->slowest_hz, controller->fastest_hz};
    /* A trace that does not show its power-on cannot be judged by it. */
    lcdemu_start cold =
        setup->start == LCDEMU_START_POWERED ? LCDEMU_START_POWERED : LCDEMU_START_COLD;
    *corner = (lcdemu_corner){controller, supplies_mv[supply], speeds_hz[speed],
                              start == 0 ? cold : warm_starts[start - 1]};
    return true;
}

void lcdemu_corner_apply(const lcdemu_corner *corner, lcdemu_setup *setup)
{
    bool same_chip = corner->controller == setup->profile.controller &&
                     corner->vdd_mv == supplies_mv[0] &&
                     corner->fosc_hz == setup->profile.fosc_hz && corner->start == setup->start;
    lcdemu_setup_swap_controller(setup, corner->controller);
    setup->profile.vdd_mv = corner->vdd_mv;
    setup->profile.fosc_hz = corner->fosc_hz;
    setup->start = corner->start;
    setup->evidence.other_chip = setup->evidence.recorded && !same_chip;
}

const char *lcdemu_start_name(lcdemu_start start)
{
    static const char *const names[] = {
        [LCDEMU_START_COLD] = "cold start",
        [LCDEMU_START_POWERED] = "cold start",
        [LCDEMU_START_8BIT] = "warm start in 8-bit mode",
        [LCDEMU_START_4BIT] = "warm start in 4-bit mode",
        [LCDEMU_START_MID_BYTE] = "warm start in mid-byte",
    };
    return names[start];
}

lcdemu_words lcdemu_corner_name(const lcdemu_corner *corner)
{
    lcdemu_words words;
    snprintf(words.text, sizeof words.text, "%s, %s, %s, %s", corner->controller->title,
             lcdemu_voltage(corner->vdd_mv).text, lcdemu_frequency(corner->fosc_hz).text,
             lcdemu_start_name(corner->start));
    return words;
}
