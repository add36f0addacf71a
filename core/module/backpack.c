#include "core/module/backpack.h"

#include "core/profile/error.h"
#include "core/profile/nearest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define DATA LCDEMU_DB4, LCDEMU_DB5, LCDEMU_DB6, LCDEMU_DB7

static const lcdemu_backpack_map boards[] = {
    {"ywrobot", {LCDEMU_RS, LCDEMU_RW, LCDEMU_E, LCDEMU_LED, DATA}, false},
    {"lcm1602", {LCDEMU_RS, LCDEMU_RW, LCDEMU_E, LCDEMU_LED, DATA}, true},
    {"mjkdz", {DATA, LCDEMU_E, LCDEMU_RW, LCDEMU_RS, LCDEMU_LED}, true},
    {"lcdxio", {DATA, LCDEMU_RS, LCDEMU_RW, LCDEMU_E, LCDEMU_LED}, true},
};

static const struct key {
    const char *name;
    lcdemu_pins first;
    unsigned width;
} keys[] = {
    {"rs", LCDEMU_RS, 1},     {"rw", LCDEMU_RW, 1},   {"e", LCDEMU_E, 1},
    {"e1", LCDEMU_E1, 1},     {"e2", LCDEMU_E2, 1},   {"db4", LCDEMU_DB4, 1},
    {"db5", LCDEMU_DB5, 1},   {"db6", LCDEMU_DB6, 1}, {"db7", LCDEMU_DB7, 1},
    {"db4-7", LCDEMU_DB4, 4}, {"led", LCDEMU_LED, 1}, {"nled", LCDEMU_LED, 1},
};

const lcdemu_backpack_map *lcdemu_backpack_map_at(size_t index)
{
    return index < COUNT(boards) ? &boards[index] : NULL;
}

lcdemu_pins lcdemu_backpack_pins(const lcdemu_backpack_map *map, unsigned port)
{
    lcdemu_pins pins = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        pins |= (port >> bit & 1U) != 0 ? map->pin[bit] : 0;
    }
    return pins;
}

static bool find_board(lcdemu_backpack_map *map, lcdemu_error *error)
{
    const char *names[COUNT(boards)];
    for (size_t i = 0; i < COUNT(boards); i++) {
        if (strcmp(map->name, boards[i].name) == 0) {
            *map = boards[i];
            return true;
        }
        names[i] = boards[i].name;
    }
    return lcdemu_fail(error,
                       "there is no backpack '%s'; did you mean '%s'? Or give its port bits, "
                       "as in rs=0,rw=1,e=2,led=3,db4-7=4-7",
                       map->name, lcdemu_nearest_word(map->name, names, COUNT(boards)));
}

static const struct key *find_key(const lcdemu_backpack_map *map, const char *name,
                                  lcdemu_error *error)
{
    const char *names[COUNT(keys)];
    for (size_t i = 0; i < COUNT(keys); i++) {
        if (strcmp(name, keys[i].name) == 0) {
            return &keys[i];
        }
        names[i] = keys[i].name;
    }
    lcdemu_fail(error, "backpack '%s': there is no pin '%s'; did you mean '%s'?", map->name, name,
                lcdemu_nearest_word(name, names, COUNT(keys)));
    return NULL;
}

/* "3" or "P3". Moves `text` past it; -1 if it is not there. */
static int read_port_bit(const char **text)
{
    *text += **text == 'p' ? 1 : 0;
    return **text >= '0' && **text <= '7' ? *(*text)++ - '0' : -1;
}

static bool add_entry(lcdemu_backpack_map *map, lcdemu_pins *given, char *entry,
                      lcdemu_error *error)
{
    size_t name_length = strcspn(entry, "=");
    const char *value = entry + name_length + (entry[name_length] == '=' ? 1 : 0);
    entry[name_length] = '\0';
    const struct key *key = find_key(map, entry, error);
    if (key == NULL) {
        return false;
    }
    int first = read_port_bit(&value);
    int last = first;
    if (*value == '-') {
        value++;
        last = read_port_bit(&value);
    }
    int step = last < first ? -1 : 1;
    if (first < 0 || last < 0 || *value != '\0' || (last - first) * step + 1 != (int)key->width) {
        return lcdemu_fail(error, "backpack '%s': %s needs %s", map->name, key->name,
                           key->width == 1 ? "a port bit from 0 to 7"
                                           : "four port bits, as in 4-7");
    }
    for (unsigned i = 0; i < key->width; i++) {
        int bit = first + step * (int)i;
        if (map->pin[bit] != 0 || (*given & key->first << i) != 0) {
            return lcdemu_fail(error, "backpack '%s': %s or port bit %d is given twice", map->name,
                               key->name, bit);
        }
        map->pin[bit] = key->first << i;
        *given |= map->pin[bit];
    }
    map->led_active_low |= strcmp(key->name, "nled") == 0;
    return true;
}

bool lcdemu_backpack_map_parse(lcdemu_backpack_map *map, const char *text, lcdemu_error *error)
{
    *map = (lcdemu_backpack_map){0};
    size_t length = 0;
    for (const char *c = text; *c != '\0'; c++) {
        if (length == sizeof map->name - 1) {
            return lcdemu_fail(error, "backpack '%s...' is too long for a pin map", map->name);
        }
        if (*c != ' ') {
            map->name[length++] = (char)tolower((unsigned char)*c);
        }
    }
    if (strchr(map->name, '=') == NULL) {
        return find_board(map, error);
    }

    lcdemu_pins given = 0;
    for (const char *rest = map->name; *rest != '\0';) {
        char entry[sizeof map->name];
        size_t size = strcspn(rest, ",");
        snprintf(entry, sizeof entry, "%.*s", (int)size, rest);
        if (!add_entry(map, &given, entry, error)) {
            return false;
        }
        rest += size + (rest[size] == ',' ? 1 : 0);
    }
    const lcdemu_pins needed = LCDEMU_RS | LCDEMU_E | LCDEMU_DB4_7;
    return (given & needed) == needed ||
           lcdemu_fail(error, "backpack '%s' needs port bits for all of rs, e and db4-7",
                       map->name);
}
