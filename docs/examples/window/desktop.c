/* The driver of the gpio example, in a window. With an argument, it counts that far and ends. */
#include "board.h"
#include "lcd.h"
#include <lcdemu/double.h>
#include <lcdemu/window.h>

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

static const lcdemu_port port = {
    {LCDEMU_RS, LCDEMU_RW, LCDEMU_E, LCDEMU_DB4, LCDEMU_DB5, LCDEMU_DB6, LCDEMU_DB7}};
static lcdemu_double *lcd;
static lcdemu_window *window;
static bool closed;

void gpio_mode(int pin, bool output) { lcdemu_set_direction(lcd, port.bit[pin], output); }
void gpio_write(int pin, bool high) { lcdemu_write_pin(lcd, port.bit[pin], high); }
bool gpio_read(int pin) { return lcdemu_read_pin(lcd, port.bit[pin]); }

void delay_us(unsigned time_us)
{
    lcdemu_wait_us(lcd, time_us);
    closed = closed || !lcdemu_window_pump(window, LCDEMU_PACE_REAL_TIME);
}

static void firmware(long last)
{
    lcd_init();
    lcd_print("Counting");
    for (long count = 0; count <= last && !closed; count++) {
        char text[24];
        snprintf(text, sizeof text, "%ld", count);
        lcd_move(0, 1);
        lcd_print(text);
        for (int i = 0; i < 25; i++) {
            delay_us(10000);
        }
    }
}

int main(int argc, char **argv)
{
    lcdemu_error error;
    lcd = lcdemu_double_new("16x2", NULL, &error);
    window = lcd != NULL ? lcdemu_window_open(lcdemu_double_module(lcd), "Counter", &error) : NULL;
    if (window == NULL) {
        fprintf(stderr, "%s\n", error.message);
        lcdemu_double_free(lcd);
        return 2;
    }
    lcdemu_set_call_limit(lcd, 0); /* firmware is meant to loop for ever */
    firmware(argc > 1 ? strtol(argv[1], NULL, 10) : LONG_MAX);
    fputs(lcdemu_screen_text(lcd), stdout);
    lcdemu_window_close(window);
    lcdemu_double_free(lcd);
    return 0;
}
