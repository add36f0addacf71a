/* The bench's controls: the connector's pins, the instructions, and the choice of module. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_BENCH_CONTROLS_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_BENCH_CONTROLS_H

#include "frontends/viewer/sight.h"
#include "frontends/viewer/sources/bench_driver.h"

enum {
    LCDEMU_BENCH_CONTROLS_HEIGHT = 128
};

/* The pins that the bench drives on this module. */
lcdemu_pins lcdemu_bench_pins(const lcdemu_profile *profile);

void lcdemu_bench_controls_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight,
                                const lcdemu_bench_family *family);

#endif
