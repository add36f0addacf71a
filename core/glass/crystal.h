/* The liquid crystal: how far each dot has turned, from the voltage across it and from time. */
#ifndef LCDEMU_CORE_GLASS_CRYSTAL_H
#define LCDEMU_CORE_GLASS_CRYSTAL_H

#include "core/module/screen.h"

/* A shade runs from 0, the panel's ground, to 1, a dot of endless contrast. */
typedef struct lcdemu_crystal {
    unsigned count;
    bool moving;
    float shades[LCDEMU_MAX_DOTS];
    float targets[LCDEMU_MAX_DOTS]; /* where each comes to rest */
} lcdemu_crystal;

/* The RMS voltage across a dot, as a share of the drive voltage. */
double lcdemu_crystal_rms(lcdemu_dot dot, unsigned bias);

/* The shade at which such a dot comes to rest. `contrast` is the knob, from 0 to 1. */
float lcdemu_crystal_rest(const lcdemu_optics *optics, lcdemu_dot dot, double contrast);

/* From now on the dots are driven so. */
void lcdemu_crystal_drive(lcdemu_crystal *crystal, const lcdemu_optics *optics,
                          const lcdemu_dots *dots, double contrast);

/* Each returns whether a shade has changed. */
bool lcdemu_crystal_run(lcdemu_crystal *crystal, const lcdemu_optics *optics, uint64_t duration_ns);
bool lcdemu_crystal_settle(lcdemu_crystal *crystal);

#endif
