#include "frontends/replay/detect/port_map.h"

#include "frontends/replay/detect/bus_search.h"
#include "frontends/replay/remarks.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PORT_BITS = 8,
    FEWEST_PULSES = 4,
    MOST_BYTES_OF_A_PULSE = 5,
    /* There are few known boards, so chance helps them less than it helps a search. */
    KNOWN_BOARD_SURE_BITS = 14,
    KNOWN_BOARD_BITS = 16
};

typedef struct port {
    lcdemu_survey survey;
    lcdemu_bus_judge judge;
} port;

static lcdemu_bus_reading rate_map(lcdemu_bus_judge *judge, const lcdemu_backpack_map *map)
{
    lcdemu_bus_reading reading = {.dialect = LCDEMU_DIALECT_4BIT, .edge.line = LCDEMU_NO_LINE};
    memset(reading.lines, LCDEMU_NO_LINE, sizeof reading.lines);
    for (unsigned bit = 0; bit < PORT_BITS; bit++) {
        if (map->pin[bit] == LCDEMU_E) {
            reading.edge.line = (uint8_t)bit;
        } else if (map->pin[bit] != 0 && map->pin[bit] <= LCDEMU_RW) {
            reading.lines[lcdemu_lowest_bit(map->pin[bit])] = (uint8_t)bit;
        }
    }
    lcdemu_judge_listen(judge, &reading.edge, 0, LCDEMU_MAX_STROBES);
    lcdemu_judge_rate(judge, &reading);
    return reading;
}

/* A spare bit that ends high is taken as the backlight. */
static bool make_map(lcdemu_backpack_map *map, const lcdemu_bus_reading *reading, uint8_t last_byte)
{
    const uint8_t *lines = reading->lines;
    char text[sizeof map->name] = "";
    lcdemu_append(text, sizeof text, "rs=%d,", lines[LCDEMU_AT_RS]);
    if (lines[LCDEMU_AT_RW] != LCDEMU_NO_LINE) {
        lcdemu_append(text, sizeof text, "rw=%d,", lines[LCDEMU_AT_RW]);
    }
    lcdemu_append(text, sizeof text, "e=%d", reading->edge.line);
    for (int at = LCDEMU_AT_DB4; at < LCDEMU_AT_RS; at++) {
        lcdemu_append(text, sizeof text, ",db%d=%d", at, lines[at]);
    }
    uint64_t spare =
        last_byte & ~(lcdemu_reading_lines(reading) | lcdemu_line_bit(reading->edge.line));
    if (spare != 0) {
        lcdemu_append(text, sizeof text, ",led=%u", lcdemu_lowest_bit(spare));
    }
    return lcdemu_backpack_map_parse(map, text, NULL);
}

static void take(lcdemu_port_map *found, const lcdemu_backpack_map *map,
                 const lcdemu_bus_reading *reading)
{
    found->map = *map;
    found->sense_bits = reading->sense_bits;
    found->strobes = reading->strobes;
    found->sure = reading->sense_bits >= KNOWN_BOARD_SURE_BITS;
}

static void find_board(lcdemu_port_map *found, lcdemu_bus_judge *judge, uint8_t last_byte)
{
    const lcdemu_backpack_map *map;
    for (size_t i = 1; (map = lcdemu_backpack_map_at(i)) != NULL; i++) {
        lcdemu_bus_reading reading = rate_map(judge, map);
        if (reading.sense_bits >= fmax(KNOWN_BOARD_SURE_BITS, found->sense_bits + 1)) {
            take(found, map, &reading);
        }
    }
    lcdemu_bus_reading board = rate_map(judge, &found->map);
    lcdemu_bus_reading best = board;
    if (found->sure) {
        lcdemu_judge_climb(judge, &best, LCDEMU_DB4_7 | LCDEMU_RS | LCDEMU_RW, NULL);
        if (best.fit_bits < board.fit_bits + KNOWN_BOARD_BITS) {
            return;
        }
    }
    lcdemu_bus_reading rival;
    lcdemu_backpack_map own;
    if (lcdemu_bus_search(judge, &best, &rival) == LCDEMU_FOUND_FOR_SURE &&
        best.sense_bits > found->sense_bits && make_map(&own, &best, last_byte)) {
        take(found, &own, &best);
        found->has_rival = best.fit_bits - rival.fit_bits < LCDEMU_DOUBT_BITS &&
                           make_map(&found->rival, &rival, last_byte);
    }
}

/* A driver holds all other pins while it lowers the enable, time after time. */
static bool pulses_like_a_driver(const uint8_t *bytes, size_t count, unsigned enable)
{
    size_t falls = 0;
    for (size_t i = 1; i < count; i++) {
        if (bytes[i - 1] & ~bytes[i] & enable) {
            if ((bytes[i - 1] ^ bytes[i]) != enable) {
                return false;
            }
            falls++;
        }
    }
    return falls >= FEWEST_PULSES && falls >= count / MOST_BYTES_OF_A_PULSE;
}

lcdemu_port_map lcdemu_port_map_find(const uint8_t *bytes, size_t count,
                                     const lcdemu_backpack_map *given)
{
    lcdemu_port_map found = {.map = given != NULL ? *given : *lcdemu_backpack_map_at(0)};
    port *work = count > 0 ? calloc(1, sizeof *work) : NULL;
    if (work == NULL) {
        return found;
    }
    for (size_t bit = 0; bit < PORT_BITS; bit++) {
        lcdemu_survey_include(&work->survey, bit);
    }
    for (size_t i = 0; i < count; i++) {
        lcdemu_survey_add(&work->survey, i, bytes[i]);
    }
    work->judge.survey = &work->survey;
    lcdemu_clues_clear(&work->judge.clues, 1 << LCDEMU_DIALECT_4BIT);
    lcdemu_bus_reading reading = rate_map(&work->judge, &found.map);
    take(&found, &found.map, &reading);
    found.plausible =
        reading.sense_bits > 0 &&
        pulses_like_a_driver(bytes, count, (unsigned)lcdemu_line_bit(reading.edge.line));
    if (given == NULL) {
        find_board(&found, &work->judge, bytes[count - 1]);
    }
    found.effort = work->judge.effort;
    free(work);
    return found;
}
