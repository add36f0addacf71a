/* Random screens on shuffled channels with no names, among unrelated ones. The screen that is
 * expected is what the sketch was told to write. LCDEMU_ROUNDS multiplies the rounds. */
#include "frontends/replay/remarks.h"
#include "test/replay/outcome.h"
#include "test/replay/sketch.h"
#include "test/support/random.h"
#include "test/support/testing.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    SCREEN_SIZE = sizeof((outcome){0}.screen),
    WIDTH = 122,
    HEIGHT = 32
};

typedef struct trial {
    sketch driver;
    bool cut;       /* the capture begins in the middle of a screen before the last */
    bool words;     /* else random characters, or random dots */
    bool may_doubt; /* a wrong screen is forgiven if the doubt is said */
    unsigned rounds;
} trial;

static void random_row(char *row, unsigned columns, bool words, uint64_t *seed)
{
    static const char *const vocabulary[] = {
        "Temp",    "23.5C", "Humidity:", "61%",  "Menu",   "Start", "pump", "is",
        "running", "Volts", "12:07",     "OK",   "Press",  "key",   "to",   "select",
        "Alarm",   "off",   "level",     "the",  "Speed",  "1480",  "rpm",  "door",
        "open",    "Ready", "WiFi",      "batt", "Hello,", "world!"};
    row[0] = '\0';
    while (words && strlen(row) < columns) {
        lcdemu_append(row, columns + 1, "%s ", vocabulary[random_below(seed, COUNT(vocabulary))]);
    }
    for (unsigned i = 0; i < columns && !words; i++) {
        char code = (char)(' ' + random_below(seed, '~' - ' '));
        row[i] = code == '\\' ? '#' : code; /* ROM A00 has the yen sign there */
    }
    row[columns - 1] = row[columns - 1] == ' ' ? '.' : row[columns - 1];
    row[columns] = '\0';
}

static void write_text(sketch *driver, bool words, char *screen, uint64_t *seed)
{
    screen[0] = '\0';
    for (unsigned row = 0; row < (driver->two_chips ? 4U : 2U); row++) {
        char text[41] = "";
        random_row(text, driver->two_chips ? 40 : 16, words, seed);
        driver->chip = row / 2;
        sketch_text(driver, row % 2 ? 0x40 : 0x00, text);
        lcdemu_append(screen, SCREEN_SIZE, "%s\n", text);
    }
}

static void draw_boxes(char *screen, uint64_t *seed)
{
    for (unsigned box = 0; box < 40; box++) {
        unsigned left = random_below(seed, WIDTH - 12);
        unsigned top = random_below(seed, HEIGHT - 8);
        unsigned right = left + random_below(seed, 13);
        unsigned bottom = top + random_below(seed, 9);
        for (unsigned y = top; y <= bottom; y++) {
            for (unsigned x = left; x <= right; x++) {
                bool edge = y == top || y == bottom || x == left || x == right;
                screen[y * (WIDTH + 1) + x] = edge ? '#' : '.';
            }
        }
    }
}

static void write_picture(sketch *driver, bool boxes, char *screen, uint64_t *seed)
{
    memset(screen, 0, SCREEN_SIZE);
    for (unsigned i = 0; i < (WIDTH + 1) * HEIGHT; i++) {
        screen[i] = i % (WIDTH + 1) == WIDTH ? '\n' : !boxes && random_below(seed, 2) ? '#' : '.';
    }
    if (boxes) {
        draw_boxes(screen, seed);
    }
    for (unsigned page = 0; page < 4; page++) {
        for (unsigned x = 0; x < WIDTH; x++) {
            if (x % (WIDTH / 2) == 0) {
                driver->chip = x / (WIDTH / 2);
                sketch_instruction(driver, (uint8_t)(0xB8 + page));
                sketch_instruction(driver, 0x00);
            }
            unsigned column = 0;
            for (unsigned dot = 0; dot < 8; dot++) {
                column |= (unsigned)(screen[(8 * page + dot) * (WIDTH + 1) + x] == '#') << dot;
            }
            sketch_data(driver, (uint8_t)column);
        }
    }
}

static bool recovers(trial plan, uint64_t seed)
{
    sketch *driver = &plan.driver;
    void (*write)(sketch *, bool, char *, uint64_t *) =
        driver->bus >= BUS_SED1520_ENABLES ? write_picture : write_text;
    static char screen[SCREEN_SIZE];
    uint64_t first_seed = seed;
    uint64_t from_ns = 0;
    sketch_initialise(driver);
    if (plan.cut) {
        size_t first = driver->count;
        write(driver, plan.words, screen, &seed);
        /* Within the first chip's first row, so that the order of the chips still shows. */
        size_t span = (driver->count - first) / (write == write_picture ? 10
                                                 : driver->two_chips    ? 5
                                                                        : 1);
        from_ns = driver->samples[first + random_below(&seed, (uint32_t)span)].time_ns;
    }
    write(driver, plan.words, screen, &seed);
    probe_list probes = probes_shuffled(driver, random_below(&seed, 5), &seed);
    test_path path = sketch_capture(driver, probes.at, from_ns);
    sketch_free(driver);
    const outcome *result = replay((lcdemu_replay_request){.trace = path.text});
    bool right = strcmp(result->screen, screen) == 0 && !result->has_error &&
                 result->raised[LCDEMU_MID_STREAM] == plan.cut;
    if (!right && !(plan.may_doubt && strstr(result->said, "this may be wrong") != NULL)) {
        print_message("seed %llu wants\n%.300s\ngets\n%.300s\n%s", (unsigned long long)first_seed,
                      screen, result->screen, result->said);
        return false;
    }
    return true;
}

static unsigned scaled(unsigned rounds)
{
    const char *factor = getenv("LCDEMU_ROUNDS");
    return rounds * (factor != NULL ? (unsigned)strtoul(factor, NULL, 10) : 1);
}

static void run(trial plan)
{
    unsigned rounds = scaled(plan.rounds);
    unsigned failures = 0;
    for (uint64_t seed = 0; seed < rounds; seed++) {
        plan.driver.polls = plan.driver.bus != BUS_BACKPACK && seed % 3 == 0;
        plan.driver.i2c_address = (uint8_t)((seed % 2 ? 0x20 : 0x38) + seed / 2 % 8);
        failures += !recovers(plan, seed);
    }
    assert_int_equal(failures, 0);
}

static void random_text_on_four_wires_is_recovered_from_power_on(void **state)
{
    (void)state;
    run((trial){{.bus = BUS_4BIT}, .rounds = 18});
}

static void random_text_on_four_wires_is_recovered_from_any_cut(void **state)
{
    (void)state;
    run((trial){{.bus = BUS_4BIT}, .cut = true, .rounds = 18});
}

static void words_on_four_wires_are_recovered_from_any_cut(void **state)
{
    (void)state;
    run((trial){{.bus = BUS_4BIT}, .cut = true, .words = true, .rounds = 3});
}

static void random_text_on_eight_wires_is_recovered_from_power_on(void **state)
{
    (void)state;
    run((trial){{.bus = BUS_8BIT}, .rounds = 4});
}

static void words_on_eight_wires_are_recovered_from_power_on(void **state)
{
    (void)state;
    run((trial){{.bus = BUS_8BIT}, .words = true, .rounds = 3});
}

static void words_on_eight_wires_are_recovered_from_any_cut_or_doubted(void **state)
{
    (void)state;
    run((trial){{.bus = BUS_8BIT}, .cut = true, .words = true, .may_doubt = true, .rounds = 3});
}

static void random_text_on_eight_wires_with_no_initialisation_is_doubted(void **state)
{
    (void)state;
    run((trial){{.bus = BUS_8BIT}, .cut = true, .may_doubt = true, .rounds = 2});
}

static void both_chips_of_a_40x4_are_recovered(void **state)
{
    (void)state;
    run((trial){{.bus = BUS_4BIT, .two_chips = true}, .rounds = 3});
    run((trial){{.bus = BUS_4BIT, .two_chips = true}, .cut = true, .rounds = 3});
    run((trial){{.bus = BUS_8BIT, .two_chips = true}, .words = true, .rounds = 3});
}

static void text_through_any_backpack_is_recovered_from_power_on_and_from_any_cut(void **state)
{
    (void)state;
    static const char *const maps[] = {NULL, "mjkdz", "rs=1,e=2,db4=6,db5=5,db6=4,db7=3,led=7"};
    for (size_t i = 0; i < COUNT(maps); i++) {
        run((trial){{.bus = BUS_BACKPACK, .backpack = maps[i]}, .rounds = 4});
        run((trial){{.bus = BUS_BACKPACK, .backpack = maps[i]}, .cut = true, .rounds = 4});
    }
}

static void a_picture_is_recovered_on_each_bus_of_the_sed1520(void **state)
{
    (void)state;
    for (sketch_bus bus = BUS_SED1520_ENABLES; bus <= BUS_SED1520_80; bus++) {
        run((trial){{.bus = bus}, .words = true, .rounds = 1});
        run((trial){{.bus = bus}, .rounds = 1});
        run((trial){{.bus = bus}, .cut = true, .words = true, .rounds = 2});
    }
}

/* Counters, shift registers and noise, on enough channels for any bus. */
static lcdemu_pins step_logic(unsigned kind, unsigned step, lcdemu_pins levels, uint64_t *seed)
{
    switch (kind) {
    case 0:
        return step;
    case 1:
        return step ^ step >> 1;
    case 2:
        return levels ^ 1U << random_below(seed, 12);
    case 3:
        return step % 2 ? levels | 1 : random_below(seed, 1 << 12) & ~1U;
    case 4:
        return step % 2 ? levels | 1 : 2U << step / 2 % 11;
    case 5:
        return step % 2 ? levels | 1 : (levels << 1 & ~3U) | random_below(seed, 2) << 1;
    default: /* sparse noise */
        levels = step % 2 ? levels | 1 : random_below(seed, 1 << 12) & ~1U;
        return step % 2 ? levels : levels & random_below(seed, 1 << 12);
    }
}

static void other_logic_is_not_taken_for_a_panel(void **state)
{
    (void)state;
    unsigned failures = 0;
    for (uint64_t round = 0; round < scaled(7); round++) {
        uint64_t seed = round;
        sketch logic = {.bus = BUS_8BIT, .polls = true, .two_chips = true};
        unsigned steps = 60U << random_below(&seed, 7);
        for (unsigned step = 0; step < steps; step++) {
            sketch_set(&logic, 5000, UINT16_MAX,
                       step_logic((unsigned)round % 7, step, logic.levels, &seed));
        }
        probe_list probes = probes_shuffled(&logic, 2, &seed);
        test_path path = sketch_capture(&logic, probes.at, 0);
        sketch_free(&logic);
        const outcome *result = replay((lcdemu_replay_request){.trace = path.text});
        bool told = strstr(result->said, "holds no LCD traffic") != NULL ||
                    strstr(result->said, "no wiring was found") != NULL;
        if (result->opened || !told) {
            print_message("round %u, kind %u, %u steps: %s", (unsigned)round, (unsigned)round % 7,
                          steps, result->said);
            failures++;
        }
    }
    assert_int_equal(failures, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_text_on_four_wires_is_recovered_from_power_on),
        cmocka_unit_test(random_text_on_four_wires_is_recovered_from_any_cut),
        cmocka_unit_test(words_on_four_wires_are_recovered_from_any_cut),
        cmocka_unit_test(random_text_on_eight_wires_is_recovered_from_power_on),
        cmocka_unit_test(words_on_eight_wires_are_recovered_from_power_on),
        cmocka_unit_test(words_on_eight_wires_are_recovered_from_any_cut_or_doubted),
        cmocka_unit_test(random_text_on_eight_wires_with_no_initialisation_is_doubted),
        cmocka_unit_test(both_chips_of_a_40x4_are_recovered),
        cmocka_unit_test(text_through_any_backpack_is_recovered_from_power_on_and_from_any_cut),
        cmocka_unit_test(a_picture_is_recovered_on_each_bus_of_the_sed1520),
        cmocka_unit_test(other_logic_is_not_taken_for_a_panel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
