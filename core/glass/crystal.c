#include "core/glass/crystal.h"

#include "core/glass/glass.h"

#include <math.h>
#include <string.h>

/* The transmission curve is a logistic one. A panel is made so that its steep part lies between the
 * voltages of an off dot (0) and an on dot (1) at the panel's own duty. */
static const double curve_middle = 0.45;
static const double curve_steepness = 6.2;

/* The knob's whole travel, as a share of the datasheet's drive voltage. */
static const double knob_span = 0.8;

static const float at_rest_within = 1.0F / 1024;

double lcdemu_crystal_rms(lcdemu_dot dot, unsigned bias)
{
    /* In steps of the bias ladder: a dot has one step across it while other rows are selected. */
    double steps = fmax(bias, 1);
    double rows = fmax(dot.duty, 1);
    double selected = dot.drive == LCDEMU_DRIVE_ON ? steps : steps - 2;
    switch (dot.drive) {
    case LCDEMU_DRIVE_ON:
    case LCDEMU_DRIVE_OFF:
        return sqrt((selected * selected + rows - 1) / rows) / steps;
    case LCDEMU_DRIVE_UNSCANNED:
        return 1 / steps;
    case LCDEMU_DRIVE_STATIC:
        return 1;
    default:
        return 0;
    }
}

static double turned(double between_off_and_on)
{
    return 1 / (1 + exp(curve_steepness * (curve_middle - between_off_and_on)));
}

float lcdemu_crystal_rest(const lcdemu_optics *optics, lcdemu_dot dot, double contrast)
{
    double off = lcdemu_crystal_rms((lcdemu_dot){LCDEMU_DRIVE_OFF, optics->duty}, optics->bias);
    double on = lcdemu_crystal_rms((lcdemu_dot){LCDEMU_DRIVE_ON, optics->duty}, optics->bias);
    double volts = lcdemu_crystal_rms(dot, optics->bias) *
                   (1 + (contrast - LCDEMU_DEFAULT_CONTRAST) * knob_span);

    /* So deep that what is left of the ground in an off dot and in an on dot has the ratio. */
    double ratio = fmax(optics->contrast_ratio_percent / 100.0, 1);
    double depth = fmin((ratio - 1) / (ratio * turned(1) - turned(0)), 1);
    return (float)(depth * turned((volts - off) / fmax(on - off, 0.001)));
}

void lcdemu_crystal_drive(lcdemu_crystal *crystal, const lcdemu_optics *optics,
                          const lcdemu_dots *dots, double contrast)
{
    struct {
        bool known;
        uint8_t duty;
        float shade;
    } latest[LCDEMU_DRIVE_STATIC + 1] = {0};

    crystal->count = dots->width * dots->height;
    crystal->moving = false;
    for (unsigned i = 0; i < crystal->count; i++) {
        lcdemu_dot dot = dots->dots[i];
        if (!latest[dot.drive].known || latest[dot.drive].duty != dot.duty) {
            latest[dot.drive].known = true;
            latest[dot.drive].duty = dot.duty;
            latest[dot.drive].shade = lcdemu_crystal_rest(optics, dot, contrast);
        }
        crystal->targets[i] = latest[dot.drive].shade;
        crystal->moving |= crystal->targets[i] != crystal->shades[i];
    }
}

/* A datasheet's response time is that of nine tenths of the way. */
static float share_left(uint64_t duration_ns, uint32_t response_ms)
{
    return response_ms > 0 ? (float)pow(0.1, (double)duration_ns / 1e6 / response_ms) : 0;
}

bool lcdemu_crystal_run(lcdemu_crystal *crystal, const lcdemu_optics *optics, uint64_t duration_ns)
{
    if (!crystal->moving || duration_ns == 0) {
        return false;
    }
    float rising = share_left(duration_ns, optics->rise_ms);
    float falling = share_left(duration_ns, optics->fall_ms);
    crystal->moving = false;
    for (unsigned i = 0; i < crystal->count; i++) {
        float way = crystal->targets[i] - crystal->shades[i];
        way *= way > 0 ? rising : falling;
        bool moving = fabsf(way) > at_rest_within;
        crystal->shades[i] = crystal->targets[i] - (moving ? way : 0);
        crystal->moving |= moving;
    }
    return true;
}

bool lcdemu_crystal_settle(lcdemu_crystal *crystal)
{
    bool moved = crystal->moving;
    memcpy(crystal->shades, crystal->targets, crystal->count * sizeof crystal->shades[0]);
    crystal->moving = false;
    return moved;
}
