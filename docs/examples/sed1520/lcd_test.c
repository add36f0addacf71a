#include "lcd.h"
#include <lcdemu/cmocka.h>

static const lcdemu_pins decode[] = {LCDEMU_E1, LCDEMU_E1 | LCDEMU_A0, LCDEMU_E2,
                                     LCDEMU_E2 | LCDEMU_A0};
static lcdemu_double *board;

void io_write(unsigned address, uint8_t value) { lcdemu_bus_write(board, decode[address], value); }
uint8_t io_read(unsigned address) { return lcdemu_bus_read(board, decode[address]); }
void reset_line(bool high) { lcdemu_write_pin(board, LCDEMU_RES, high); }
void delay_us(unsigned time_us) { lcdemu_wait_us(board, time_us); }

/* It spans both chips and two pages, and the middle dot is inverted twice. */
static void draw_a_cross(lcdemu_double *lcd, void *context)
{
    (void)context;
    board = lcd;
    lcd_init();
    for (unsigned i = 0; i < 5; i++) {
        lcd_invert_dot(59 + i, 8);
        lcd_invert_dot(61, 6 + i);
    }
    lcdemu_assert_dots(lcd, 58, 6,
                       "...#...\n"
                       "...#...\n"
                       ".##.##.\n"
                       "...#...\n"
                       "...#...\n");
    lcdemu_assert_no_findings(lcd);
}

static void a_dot_leaves_its_neighbours_alone(void **state)
{
    lcdemu_assert_corners(*state, LCDEMU_VARY_ALL, draw_a_cross, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(a_dot_leaves_its_neighbours_alone, "122x32")};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
