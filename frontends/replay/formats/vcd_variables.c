#include "frontends/replay/formats/vcd_variables.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHORT_ID_BYTES = 2,
    FIRST_HASH_SLOTS = 64
};

static bool starts_with(const char *text, lcdemu_span start)
{
    size_t i = 0;
    while (i < start.size && text[i] != '\0' && text[i] == start.text[i]) {
        i++;
    }
    return i == start.size;
}

/* The slot that holds `id`, or else the free one where it belongs. */
static size_t hash_slot(const lcdemu_vcd_variables *variables, lcdemu_span id)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < id.size; i++) {
        hash = (hash ^ (uint8_t)id.text[i]) * UINT64_C(0x9e3779b97f4a7c15);
    }
    for (size_t slot = (size_t)(hash >> 32);; slot++) {
        slot &= variables->hash_slots - 1;
        uint32_t entry = variables->by_hash[slot];
        const char *held = entry != 0 ? variables->items[entry - 1].id : NULL;
        if (held == NULL || (starts_with(held, id) && held[id.size] == '\0')) {
            return slot;
        }
    }
}

static uint8_t second_character(lcdemu_span id)
{
    return id.size > 1 ? (uint8_t)id.text[1] : 0;
}

uint32_t lcdemu_vcd_find(const lcdemu_vcd_variables *variables, lcdemu_span id)
{
    if (id.size == 0 || id.text[id.size - 1] == '\0') {
        return 0;
    }
    if (id.size <= SHORT_ID_BYTES) {
        return variables->by_short_id[second_character(id)][(uint8_t)id.text[0]];
    }
    return variables->hash_slots > 0 ? variables->by_hash[hash_slot(variables, id)] : 0;
}

static void enter(lcdemu_vcd_variables *variables, uint32_t index)
{
    lcdemu_span id = lcdemu_span_of(variables->items[index].id);
    if (id.size <= SHORT_ID_BYTES) {
        variables->by_short_id[second_character(id)][(uint8_t)id.text[0]] = index + 1;
    } else {
        variables->by_hash[hash_slot(variables, id)] = index + 1;
    }
}

static bool make_room(lcdemu_vcd_variables *variables, lcdemu_error *error)
{
    lcdemu_vcd_variable *items =
        lcdemu_grow(variables->items, variables->count, sizeof *items, error);
    if (items == NULL) {
        return false;
    }
    variables->items = items;
    if (2 * variables->count >= variables->hash_slots) {
        free(variables->by_hash);
        variables->hash_slots =
            variables->hash_slots > 0 ? 2 * variables->hash_slots : FIRST_HASH_SLOTS;
        variables->by_hash = calloc(variables->hash_slots, sizeof *variables->by_hash);
        if (variables->by_hash == NULL) {
            return lcdemu_out_of_memory(error);
        }
        for (uint32_t i = 0; i < variables->count; i++) {
            enter(variables, i);
        }
    }
    return true;
}

uint32_t lcdemu_vcd_declare(lcdemu_vcd_variables *variables, lcdemu_reader *reader, lcdemu_span id,
                            uint32_t width)
{
    uint32_t known = lcdemu_vcd_find(variables, id);
    if (known != 0) {
        lcdemu_vcd_variable *alias = &variables->items[known - 1];
        alias->width = alias->width > 0 ? alias->width : width;
        return known;
    }
    const char *kept = lcdemu_strings_keep(&reader->strings, id, &reader->error);
    if (kept == NULL || !make_room(variables, &reader->error)) {
        return 0;
    }
    uint32_t index = (uint32_t)variables->count++;
    variables->items[index] =
        (lcdemu_vcd_variable){.id = kept, .width = width, .channel = LCDEMU_VCD_NO_CHANNEL};
    enter(variables, index);
    return index + 1;
}

bool lcdemu_vcd_is_prefix(const lcdemu_vcd_variables *variables, lcdemu_span id)
{
    for (size_t i = 0; i < variables->count; i++) {
        const char *other = variables->items[i].id;
        if (starts_with(other, id) && other[id.size] != '\0') {
            return true;
        }
    }
    return false;
}

bool lcdemu_vcd_feed_channels(lcdemu_vcd_variables *variables, lcdemu_reader *reader,
                              uint32_t index)
{
    lcdemu_vcd_variable *variable = &variables->items[index];
    size_t channel;
    lcdemu_vcd_feed *feeds =
        lcdemu_grow(variables->feeds, variables->feed_count, sizeof *feeds, &reader->error);
    if (feeds == NULL) {
        return false;
    }
    variables->feeds = feeds;
    if (!lcdemu_reader_add_channels(reader, variable->width, &channel)) {
        return false;
    }
    feeds[variables->feed_count++] = (lcdemu_vcd_feed){(uint32_t)channel, index};
    if (variable->channel == LCDEMU_VCD_NO_CHANNEL) {
        variable->channel = (uint32_t)channel;
    }
    return true;
}

static lcdemu_vcd_tap tap_of(const lcdemu_vcd_variables *variables, lcdemu_route route)
{
    size_t low = 0;
    for (size_t high = variables->feed_count; high - low > 1;) {
        size_t middle = (low + high) / 2;
        if (variables->feeds[middle].channel <= route.channel) {
            low = middle;
        } else {
            high = middle;
        }
    }
    lcdemu_vcd_feed feed = variables->feeds[low];
    return (lcdemu_vcd_tap){route.bits, (uint32_t)route.channel - feed.channel, feed.variable};
}

static int by_variable(const void *first, const void *second)
{
    const lcdemu_vcd_tap *a = first;
    const lcdemu_vcd_tap *b = second;
    return (a->variable > b->variable) - (a->variable < b->variable);
}

bool lcdemu_vcd_route(lcdemu_vcd_variables *variables, const lcdemu_route *routes, size_t count,
                      lcdemu_error *error)
{
    free(variables->taps);
    lcdemu_vcd_tap *taps = variables->taps = calloc(count + 1, sizeof *taps);
    if (taps == NULL) {
        return lcdemu_out_of_memory(error);
    }
    for (size_t i = 0; i < variables->count; i++) {
        lcdemu_vcd_variable *variable = &variables->items[i];
        variable->routed = variable->lowest_routed = variable->first_tap = variable->tap_count = 0;
    }
    for (size_t i = 0; i < count; i++) {
        taps[i] = tap_of(variables, routes[i]);
    }
    qsort(taps, count, sizeof *taps, by_variable);
    for (uint32_t i = 0; i < count; i++) {
        lcdemu_vcd_variable *variable = &variables->items[taps[i].variable];
        variable->first_tap = i - variable->tap_count++;
        variable->routed |= taps[i].bits;
        variable->lowest_routed |= taps[i].digit == 0 ? taps[i].bits : 0;
    }
    return true;
}

void lcdemu_vcd_variables_free(lcdemu_vcd_variables *variables)
{
    free(variables->items);
    free(variables->by_hash);
    free(variables->feeds);
    free(variables->taps);
}
