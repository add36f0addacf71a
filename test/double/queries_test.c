#include "test/double/driver.h"

static void rows_are_utf8_without_trailing_spaces_and_last_side_by_side(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    instruct(lcd, SET_DDRAM | SECOND_LINE | 1);
    send_text(lcd, "\x7E\x03");
    const char *top = lcdemu_row_text(lcd, 0);
    assert_string_equal(lcdemu_row_text(lcd, 1), " →₃");
    assert_string_equal(top, "Hi");
    assert_string_equal(lcdemu_row_text(lcd, 2), "");
    assert_string_equal(lcdemu_screen_text(lcd), "Hi\n →₃\n");
}

static void a_graphic_panel_has_dots_and_no_cells_glyphs_or_cursor(void **state)
{
    lcdemu_double *lcd = *state;
    uint8_t rows[LCDEMU_MAX_GLYPH_HEIGHT];
    assert_int_equal(strspn(lcdemu_row_text(lcd, 31), "."), 122);
    assert_int_equal(strlen(lcdemu_screen_text(lcd)), 123 * 32);
    assert_int_equal(lcdemu_cell_code(lcd, 0, 0), -1);
    assert_int_equal(lcdemu_custom_glyph(lcd, 0, 0, rows), 0);
    assert_int_equal(lcdemu_get_cursor(lcd).column, -1);
}

static void a_cell_has_its_code_with_the_display_off(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    instruct(lcd, DISPLAY_OFF);
    assert_string_equal(lcdemu_row_text(lcd, 0), "");
    assert_int_equal(lcdemu_cell_code(lcd, 1, 0), 'i');
    assert_int_equal(lcdemu_cell_code(lcd, 16, 0), -1);
    assert_int_equal(lcdemu_cell_code(lcd, 0, 2), -1);
}

static void a_custom_glyph_has_five_dots_a_row_and_two_codes(void **state)
{
    lcdemu_double *lcd = *state;
    uint8_t rows[LCDEMU_MAX_GLYPH_HEIGHT];
    initialise(lcd);
    instruct(lcd, SET_CGRAM | 2 * 8);
    send_text(lcd, "\x01\x02\x03\x04\x05\x06\x07\xFF");
    assert_int_equal(lcdemu_custom_glyph(lcd, 0, 10, rows), 8);
    assert_memory_equal(rows, "\x01\x02\x03\x04\x05\x06\x07\x1F", 8);
    assert_int_equal(lcdemu_custom_glyph(lcd, 0, 16, rows), 0);
    assert_int_equal(lcdemu_custom_glyph(lcd, 1, 2, rows), 0);

    instruct(lcd, FOUR_BITS_TALL_FONT);
    assert_int_equal(lcdemu_custom_glyph(lcd, 0, 3, rows), 11);
    assert_int_equal(rows[0], 0x01);
}

static void assert_cursor_at(lcdemu_double *lcd, int column, int row)
{
    assert_int_equal(lcdemu_get_cursor(lcd).column, column);
    assert_int_equal(lcdemu_get_cursor(lcd).row, row);
}

static void the_cursor_follows_the_address_counter_and_the_shift(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    assert_cursor_at(lcd, 2, 0);
    assert_false(lcdemu_get_cursor(lcd).underline);
    instruct(lcd, SET_DDRAM | 0x55);
    assert_cursor_at(lcd, 1, 3);
    instruct(lcd, SHIFT_DISPLAY_LEFT);
    assert_cursor_at(lcd, 0, 3);
    instruct(lcd, DISPLAY_ON | BLINK_ON);
    assert_true(lcdemu_get_cursor(lcd).blink);
    assert_false(lcdemu_get_cursor(lcd).underline);
    instruct(lcd, SET_CGRAM);
    assert_cursor_at(lcd, -1, -1);
}

static void findings_are_counted(void **state)
{
    lcdemu_double *lcd = *state;
    initialise(lcd);
    send_instruction(lcd, CLEAR_DISPLAY);
    send_text(lcd, "abc");
    assert_int_equal(lcdemu_finding_count(lcd, LCDEMU_WRITE_WHILE_BUSY), 3);
    assert_int_equal(lcdemu_finding_count(lcd, LCDEMU_BUS_CONTENTION), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(rows_are_utf8_without_trailing_spaces_and_last_side_by_side, "16x2"),
        lcdemu_unit_test(a_graphic_panel_has_dots_and_no_cells_glyphs_or_cursor, "122x32"),
        lcdemu_unit_test(a_cell_has_its_code_with_the_display_off, "16x2"),
        lcdemu_unit_test(a_custom_glyph_has_five_dots_a_row_and_two_codes, "16x2"),
        lcdemu_unit_test(the_cursor_follows_the_address_counter_and_the_shift, "20x4"),
        lcdemu_unit_test(findings_are_counted, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
