/* The I2C backpack's wiring: which port bit of its PCF8574 goes to which pin of the panel. */
#ifndef LCDEMU_CORE_MODULE_BACKPACK_H
#define LCDEMU_CORE_MODULE_BACKPACK_H

#include "lcdemu/error.h"
#include "lcdemu/pins.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct lcdemu_backpack_map {
    char name[80];      /* as `--backpack` takes it */
    lcdemu_pins pin[8]; /* for P0 to P7; 0 where nothing is wired */
    bool led_active_low;
} lcdemu_backpack_map;

/* The boards that have a name, the usual one first; NULL past the last. */
const lcdemu_backpack_map *lcdemu_backpack_map_at(size_t index);

/* The panel's pins that the bits set in `port` go to. */
lcdemu_pins lcdemu_backpack_pins(const lcdemu_backpack_map *map, unsigned port);

/* From a board's name, or a map such as "rs=0,rw=1,e=2,led=3,db4-7=4-7" ("nled" if active low). */
bool lcdemu_backpack_map_parse(lcdemu_backpack_map *map, const char *text, lcdemu_error *error);

#endif
