#include "test/replay/sketch.h"

#include "test/support/random.h"
#include "test/support/testing.h"

#include <inttypes.h>
#include <stdio.h>

/* Each noise may change at every multiple of its step. */
static const uint64_t steps_ns[] = {
    [NOISE_BLINK] = 7300000, [NOISE_SERIAL] = 104200, [NOISE_PWM] = 255000, [NOISE_CLOCK] = 500};

probe_list probes_shuffled(const sketch *self, unsigned extras, uint64_t *seed)
{
    probe_list list = {0};
    for (lcdemu_pins pin = 1; pin <= LCDEMU_LED; pin <<= 1) {
        if (sketch_pins(self) & pin) {
            list.at[list.count++].pins = pin;
        }
    }
    for (; extras > 0; extras--) {
        list.at[list.count++].noise = NOISE_LOW + random_below(seed, NOISE_CLOCK - NOISE_LOW);
    }
    for (size_t i = list.count; i > 1; i--) {
        probe *other = &list.at[random_below(seed, (uint32_t)i)];
        probe last = list.at[i - 1];
        list.at[i - 1] = *other;
        *other = last;
    }
    return list;
}

static unsigned level_of(const probe *its, size_t index, lcdemu_pins levels, uint64_t time_ns)
{
    uint64_t step = steps_ns[its->noise] != 0 ? time_ns / steps_ns[its->noise] + index : 0;
    switch (its->noise) {
    case NOISE_NONE:
        return levels & its->pins;
    case NOISE_SERIAL:
        step += index << 32;
        return step % 200 < 60 ? random_below(&step, 2) : 1;
    case NOISE_PWM:
        return step % 4 == 0;
    default:
        return its->noise == NOISE_HIGH || step % 2 == 1;
    }
}

static void declare(FILE *file, const probe *its, size_t index)
{
    const char *dot = its->name != NULL ? strrchr(its->name, '.') : NULL;
    int width = 0;
    for (lcdemu_pins left = its->pins; left != 0; left &= left - 1) {
        width++;
    }
    if (dot != NULL) {
        fprintf(file, "$scope module %.*s $end\n", (int)(dot - its->name), its->name);
    }
    fprintf(file, "$var wire %d %c ", width > 1 ? width : 1, (int)('A' + index));
    if (its->name == NULL) {
        fprintf(file, "Channel %zu $end\n", index);
    } else {
        fprintf(file, "%s $end\n%s", dot != NULL ? dot + 1 : its->name,
                dot != NULL ? "$upscope $end\n" : "");
    }
}

static void write_level(FILE *file, const probe *its, size_t index, unsigned level)
{
    fputc('b', file);
    for (lcdemu_pins pin = LCDEMU_LED; pin != 0; pin >>= 1) {
        if (its->pins & pin) {
            fputc(level & pin ? '1' : '0', file);
        }
    }
    fprintf(file, "%s %c\n", its->pins != 0 ? "" : level ? "1" : "0", (int)('A' + index));
}

test_path sketch_capture(const sketch *self, const probe *probes, uint64_t from_ns)
{
    test_path path = scratch_path("capture.vcd");
    FILE *file = fopen(path.text, "w");
    assert_non_null(file);
    fputs("$timescale 1ns $end\n", file);
    size_t count = 0;
    for (; probes[count].pins != 0 || probes[count].noise != NOISE_NONE; count++) {
        declare(file, &probes[count], count);
    }
    fputs("$enddefinitions $end\n", file);
    unsigned written[MAX_PROBES];
    size_t next = 0;
    for (uint64_t now_ns = from_ns; now_ns <= self->now_ns;) {
        while (next < self->count && self->samples[next].time_ns <= now_ns) {
            next++;
        }
        uint64_t next_ns = next < self->count ? self->samples[next].time_ns : LCDEMU_NEVER;
        fprintf(file, "#%" PRIu64 "\n", now_ns - from_ns);
        for (size_t i = 0; i < count; i++) {
            unsigned level = level_of(&probes[i], i, self->samples[next - 1].levels, now_ns);
            if (now_ns == from_ns || level != written[i]) {
                write_level(file, &probes[i], i, written[i] = level);
            }
            uint64_t step_ns = steps_ns[probes[i].noise];
            if (step_ns != 0 && (now_ns / step_ns + 1) * step_ns < next_ns) {
                next_ns = (now_ns / step_ns + 1) * step_ns;
            }
        }
        now_ns = next_ns;
    }
    fprintf(file, "#%" PRIu64 "\n", self->now_ns - from_ns + 1000);
    assert_int_equal(fclose(file), 0);
    return path;
}
