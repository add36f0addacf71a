/* Times one pin change, beside simavr's HD44780 part. Only this program links that part. */
#include "test/bench/figures.h"
#include "test/bench/script.h"

#include <hd44780.h>
#include <sim_avr.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    SCREENS = 200,
    ROUNDS = 100,
    NS_PER_CYCLE = 50,
    SECOND_LINE = 0x40
};

static void play_on_module(const script *play)
{
    lcdemu_error error;
    lcdemu_module *module = lcdemu_module_new("16x2", NULL, &error);
    require(module != NULL, "%s", error.message);
    uint64_t time_ns = 0;
    for (const script_step *step = play->steps; step < play->steps + play->count; step++) {
        time_ns += step->delay_ns;
        lcdemu_module_set_pins(module, time_ns, step->levels, TRAFFIC_PINS);
    }
    char screen[sizeof play->bus.screen];
    lcdemu_finding finding;
    lcdemu_module_text(module, screen, sizeof screen);
    require(strcmp(screen, play->bus.screen) == 0 && !lcdemu_module_finding(module, 0, &finding),
            "the module has a finding, or the wrong screen:\n%s", screen);
    lcdemu_module_free(module);
}

/* No processor is simulated: the part's timers are served only when one is due. */
static void play_on_simavr(const script *play)
{
    static const uint8_t IRQ_OF_BIT[] = {
        [4] = IRQ_HD44780_D4, [5] = IRQ_HD44780_D5, [6] = IRQ_HD44780_D6,
        [7] = IRQ_HD44780_D7, [8] = IRQ_HD44780_RS, [10] = IRQ_HD44780_E};
    static avr_t *avr;
    static hd44780_t part;
    if (avr == NULL) {
        avr = avr_make_mcu_by_name("atmega328p");
        require(avr != NULL && avr_init(avr) == 0, "simavr has no ATmega328P");
        avr->frequency = 1000000000 / NS_PER_CYCLE;
        hd44780_init(avr, &part, TRAFFIC_COLUMNS, TRAFFIC_ROWS);
    }
    for (const script_step *step = play->steps; step < play->steps + play->count; step++) {
        avr->cycle += step->delay_ns / NS_PER_CYCLE;
        if (avr->cycle_timers.timer != NULL && avr->cycle_timers.timer->when <= avr->cycle) {
            avr_cycle_timer_process(avr);
        }
        avr_raise_irq(part.irq + IRQ_OF_BIT[__builtin_ctz(step->pin)],
                      (step->levels & step->pin) != 0);
    }
    const char *screen = play->bus.screen;
    require(memcmp(part.vram, screen, TRAFFIC_COLUMNS) == 0 &&
                memcmp(part.vram + SECOND_LINE, screen + TRAFFIC_COLUMNS + 1, TRAFFIC_COLUMNS) == 0,
            "simavr's part has the wrong screen");
    /* Leave the bus as the script expects to find it. */
    for (int irq = IRQ_HD44780_RS; irq <= IRQ_HD44780_D7; irq++) {
        avr_raise_irq(part.irq + irq, 0);
    }
}

static double time_ns(void (*play_on)(const script *), const script *play)
{
    double start_s = now_s();
    play_on(play);
    return (now_s() - start_s) * 1e9 / (double)play->count;
}

/* The part prints a line for each byte. With mode "w" those go to /dev/null; with "r" each printf
 * fails at once, which shows the part's time without them. */
static double time_simavr_ns(const script *play, const char *mode)
{
    int output = dup(STDOUT_FILENO);
    require(output >= 0 && freopen("/dev/null", mode, stdout) != NULL, "cannot open /dev/null");
    double taken_ns = time_ns(play_on_simavr, play);
    require(freopen("/dev/null", "w", stdout) != NULL && dup2(output, fileno(stdout)) >= 0,
            "cannot restore standard output");
    close(output);
    return taken_ns;
}

int main(void)
{
    script play = script_make(SCREENS);
    double shipped_ns = INFINITY;
    double silent_ns = INFINITY;
    double module_ns = INFINITY;
    double double_ns = INFINITY;
    /* By turns, so that a busy moment on the machine costs each alike. */
    for (int round = 0; round < ROUNDS; round++) {
        shipped_ns = fmin(shipped_ns, time_simavr_ns(&play, "w"));
        silent_ns = fmin(silent_ns, time_simavr_ns(&play, "r"));
        module_ns = fmin(module_ns, time_ns(play_on_module, &play));
        double_ns = fmin(double_ns, time_ns(script_test_double, &play));
    }
    free(play.steps);
    print_ratio("Pin change, lcdemu_module_set_pins", module_ns, "simavr's HD44780", shipped_ns,
                "ns", (goal){2, 3});
    print_ratio("  the same", module_ns, "with printf silenced", silent_ns, "ns", (goal){0});
    print_ratio("Pin change, lcdemu_write_pin", double_ns, "simavr's HD44780", shipped_ns, "ns",
                (goal){2, 3});
    print_ratio("  the same", double_ns, "with printf silenced", silent_ns, "ns", (goal){0});
    return EXIT_SUCCESS;
}
