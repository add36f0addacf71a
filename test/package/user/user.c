/* A user's program, which is compiled both as C and as C++. */
#include <lcdemu/avr_io.h>
#include <lcdemu/cmocka.h>
#include <lcdemu/glass.h>

static void every_assertion_links_and_holds(void **state)
{
    static const uint8_t instructions[] = {0x38, 0x38, 0x38, 0x38, 0x0C, 0x01, 0x06};
    lcdemu_double *lcd = (lcdemu_double *)*state;
    for (size_t i = 0; i < sizeof instructions; i++) {
        lcdemu_wait_ms(lcd, 50);
        lcdemu_bus_write(lcd, 0, instructions[i]);
    }
    lcdemu_wait_ms(lcd, 1);
    lcdemu_bus_write(lcd, LCDEMU_RS, 'T');
    lcdemu_assert_row(lcd, 0, "T");
    lcdemu_assert_screen(lcd, "T");
    lcdemu_assert_dots(lcd, 0, 0, "#####\n..#..");
    lcdemu_assert_glyph(lcd, 0, "");
    lcdemu_assert_no_findings(lcd);
    lcdemu_bus_write(lcd, LCDEMU_RS, 'U');
    lcdemu_assert_finding(lcd, LCDEMU_WRITE_WHILE_BUSY);

    lcdemu_glass *glass = lcdemu_glass_new(lcdemu_double_module(lcd));
    lcdemu_assert_true(lcd, glass != NULL);
    lcdemu_glass_free(glass);
}

int main(void)
{
    const struct CMUnitTest tests[] = {lcdemu_unit_test(every_assertion_links_and_holds, "16x2")};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
