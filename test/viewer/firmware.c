/* A program that shows its own module in the window: it writes a word, waits a second of the
 * module's time, and writes another. */
#include "lcdemu/window.h"

#include <stdio.h>

static lcdemu_module *module;
static lcdemu_window *window;
static uint64_t now_ns;

static void wait_us(uint64_t time_us)
{
    now_ns += time_us * 1000;
    lcdemu_module_advance(module, now_ns);
    lcdemu_window_pump(window, LCDEMU_PACE_REAL_TIME);
}

static void send(lcdemu_pins levels, uint64_t then_us)
{
    for (int step = 0; step < 3; step++) {
        lcdemu_module_set_pins(module, now_ns, step == 1 ? levels | LCDEMU_E : levels,
                               LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW | LCDEMU_E);
        wait_us(1);
    }
    wait_us(then_us);
}

static void print(const char *text)
{
    for (; *text != '\0'; text++) {
        send(LCDEMU_RS | (uint8_t)*text, 100);
    }
}

static void run_firmware(void)
{
    static const uint8_t chart[] = {0x30, 0x30, 0x30, 0x38, 0x08, 0x01, 0x06, 0x0C};
    wait_us(50000);
    for (size_t i = 0; i < sizeof chart; i++) {
        send(chart[i], 5000);
    }
    print("Tick");
    wait_us(1000000);
    print(" tock");
}

int main(void)
{
    lcdemu_error error;
    module = lcdemu_module_new("16x2", NULL, &error);
    window = module != NULL ? lcdemu_window_open(module, "Clock", &error) : NULL;
    if (window == NULL) {
        fprintf(stderr, "%s\n", error.message);
        lcdemu_module_free(module);
        return 1;
    }
    run_firmware(); /* its delay function calls lcdemu_window_pump */
    lcdemu_window_wait(window);
    lcdemu_window_close(window);
    lcdemu_module_free(module);
    return 0;
}
