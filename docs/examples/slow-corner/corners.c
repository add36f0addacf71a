/* With no test framework: the driver passes on the bench, and is caught at a corner. */
#include "lcd.h"
#include <lcdemu/double.h>

#include <stdio.h>

static const lcdemu_port port = {{LCDEMU_DB0, LCDEMU_DB1, LCDEMU_DB2, LCDEMU_DB3, LCDEMU_DB4,
                                  LCDEMU_DB5, LCDEMU_DB6, LCDEMU_DB7, LCDEMU_RS, LCDEMU_E}};
static lcdemu_double *board;

void port_write(uint16_t value) { lcdemu_write_port(board, &port, value); }
void delay_us(unsigned time_us) { lcdemu_wait_us(board, time_us); }

static void greet(lcdemu_double *lcd, void *context)
{
    (void)context;
    board = lcd;
    lcd_init();
    lcd_print("Hello");
}

int main(void)
{
    lcdemu_error error;
    lcdemu_double *lcd = lcdemu_double_new("16x2", NULL, &error);
    if (lcd == NULL) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    greet(lcd, NULL);
    const bool on_the_bench = lcdemu_check_row(lcd, 0, "Hello") && lcdemu_check_no_findings(lcd);
    puts(on_the_bench ? "It passes at 270 kHz." : lcdemu_failure(lcd));

    const bool everywhere = lcdemu_check_corners(lcd, LCDEMU_VARY_ALL, greet, NULL);
    puts(everywhere ? "It passes at every corner." : lcdemu_failure(lcd));
    lcdemu_double_free(lcd);
    return on_the_bench && everywhere ? 0 : 1;
}
