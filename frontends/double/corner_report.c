/* Corners fail in blocks, such as "190 kHz, whatever the rest". A block is a set of values on each
 * axis, and the corners of one cause are covered with as few as greed finds. */
#include "frontends/double/corner_report.h"

#include <string.h>

enum {
    CHIP,
    SUPPLY,
    OSCILLATOR,
    START,
    AXES
};

enum {
    MAX_VALUES = 8, /* on one axis */
    MAX_CORNERS = 256,
    CAUSES_IN_FULL = 3
};

typedef struct block {
    unsigned values[AXES]; /* a bit for each */
} block;

typedef struct grid {
    const lcdemu_outcomes *outcomes;
    size_t count;
    lcdemu_words names[AXES][MAX_VALUES];
    block all;
    block corners[MAX_CORNERS];
} grid;

static lcdemu_words value_name(const lcdemu_corner *corner, unsigned axis)
{
    if (axis == SUPPLY) {
        return lcdemu_voltage(corner->vdd_mv);
    }
    if (axis == OSCILLATOR) {
        return lcdemu_frequency(corner->fosc_hz);
    }
    lcdemu_words name;
    snprintf(name.text, sizeof name.text, "%s",
             axis == CHIP ? corner->controller->title : lcdemu_start_name(corner->start));
    return name;
}

/* Returns the value's bit. */
static unsigned enter_value(grid *space, unsigned axis, const lcdemu_words *name)
{
    lcdemu_words *names = space->names[axis];
    unsigned i = 0;
    while (i + 1 < MAX_VALUES && names[i].text[0] != '\0' &&
           strcmp(names[i].text, name->text) != 0) {
        i++;
    }
    names[i] = *name;
    space->all.values[axis] |= 1U << i;
    return 1U << i;
}

static void lay_out(grid *space, const lcdemu_outcomes *outcomes)
{
    memset(space, 0, sizeof *space);
    space->outcomes = outcomes;
    space->count = outcomes->count < MAX_CORNERS ? outcomes->count : MAX_CORNERS;
    for (size_t i = 0; i < space->count; i++) {
        for (unsigned axis = 0; axis < AXES; axis++) {
            const lcdemu_words name = value_name(&outcomes->each[i].corner, axis);
            space->corners[i].values[axis] = enter_value(space, axis, &name);
        }
    }
}

static bool holds(const block *area, const block *corner)
{
    bool inside = true;
    for (unsigned axis = 0; axis < AXES; axis++) {
        inside = inside && (area->values[axis] & corner->values[axis]) != 0;
    }
    return inside;
}

static bool has_cause(const lcdemu_outcome *outcome, const char *cause)
{
    return strcmp(outcome->cause, cause) == 0;
}

static bool all_have_cause(const grid *space, const block *area, const char *cause)
{
    for (size_t i = 0; i < space->count; i++) {
        if (holds(area, &space->corners[i]) && !has_cause(&space->outcomes->each[i], cause)) {
            return false;
        }
    }
    return true;
}

static block grow_block(const grid *space, size_t seed)
{
    block area = space->corners[seed];
    for (unsigned axis = 0; axis < AXES; axis++) {
        for (unsigned value = 1; value <= space->all.values[axis]; value <<= 1) {
            block larger = area;
            larger.values[axis] |= value;
            if (all_have_cause(space, &larger, space->outcomes->each[seed].cause)) {
                area = larger;
            }
        }
    }
    return area;
}

/* An axis on which the block has every value goes unsaid. */
static void write_block(FILE *stream, const grid *space, const block *area)
{
    bool said = false;
    fputs("    ", stream);
    for (unsigned axis = 0; axis < AXES; axis++) {
        const char *separator = said ? ", " : "";
        for (unsigned i = 0; area->values[axis] != space->all.values[axis] && i < MAX_VALUES; i++) {
            if ((area->values[axis] >> i & 1) != 0) {
                fprintf(stream, "%s%s", separator, space->names[axis][i].text);
                separator = " or ";
                said = true;
            }
        }
    }
    fputs(said ? "\n" : "every corner\n", stream);
}

static void write_cause(FILE *stream, const grid *space, const char *cause)
{
    bool named[MAX_CORNERS] = {false};
    fprintf(stream, "  %s, at:\n", cause);
    for (size_t seed = 0; seed < space->count; seed++) {
        if (!named[seed] && has_cause(&space->outcomes->each[seed], cause)) {
            const block area = grow_block(space, seed);
            write_block(stream, space, &area);
            for (size_t i = 0; i < space->count; i++) {
                named[i] = named[i] || holds(&area, &space->corners[i]);
            }
        }
    }
}

static bool is_first_of_its_cause(const lcdemu_outcomes *outcomes, size_t index)
{
    const char *cause = outcomes->each[index].cause;
    size_t first = 0;
    while (!has_cause(&outcomes->each[first], cause)) {
        first++;
    }
    return cause[0] != '\0' && first == index;
}

void lcdemu_corner_report_write(FILE *stream, const lcdemu_outcomes *outcomes)
{
    size_t failed = 0;
    for (size_t i = 0; i < outcomes->count; i++) {
        failed += !has_cause(&outcomes->each[i], "");
    }
    fprintf(stream, "%zu of %zu corners failed", failed, outcomes->count);
    if (outcomes->run < outcomes->count) {
        fprintf(stream, ", and %zu were not run", outcomes->count - outcomes->run);
    }
    fputc('\n', stream);

    grid space;
    lay_out(&space, outcomes);
    for (size_t i = 0; i < outcomes->count; i++) {
        if (is_first_of_its_cause(outcomes, i)) {
            write_cause(stream, &space, outcomes->each[i].cause);
        }
    }
    for (size_t i = 0, told = 0; i < outcomes->count && told < CAUSES_IN_FULL; i++) {
        const lcdemu_outcome *outcome = &outcomes->each[i];
        if (is_first_of_its_cause(outcomes, i)) {
            fprintf(stream, "\nAt %s:\n%s", lcdemu_corner_name(&outcome->corner).text,
                    outcome->details != NULL ? outcome->details : "");
            told++;
        }
    }
}
