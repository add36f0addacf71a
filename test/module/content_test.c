/* Where text lands on each panel, and the notes on text that is probably not meant. */
#include "test/support/host.h"
#include "test/support/testing.h"

static void print_at(host *h, uint8_t address, const char *text)
{
    host_send(h, 0x80 | address);
    host_print(h, text);
}

static void each_panel_shows_the_addresses_of_its_map(void **state)
{
    (void)state;
    const struct {
        const char *profile;
        uint8_t address;
        unsigned column, row;
    } cells[] = {{"8x2", 0x47, 7, 1},         {"16x1", 0x40, 8, 0},  {"16x2", 0x4F, 15, 1},
                 {"16x4", 0x10, 0, 2},        {"16x4", 0x5F, 15, 3}, {"20x4", 0x14, 0, 2},
                 {"20x4", 0x67, 19, 3},       {"24x2", 0x57, 23, 1}, {"40x2", 0x27, 39, 0},
                 {"16x1-linear", 0x0F, 15, 0}};
    for (size_t i = 0; i < COUNT(cells); i++) {
        host h = host_ready(cells[i].profile, LCDEMU_DB4_7);
        print_at(&h, cells[i].address, "T");
        assert_int_equal(strlen(host_row(&h, cells[i].row)), cells[i].column + 1);
        assert_true(lcdemu_module_dot(h.module, cells[i].column * 5, cells[i].row * 8));
        assert_false(lcdemu_module_dot(h.module, cells[i].column * 5, cells[i].row * 8 + 1));
        lcdemu_source source;
        assert_true(lcdemu_module_source(h.module, cells[i].column, cells[i].row, &source));
        assert_int_equal(source.address, cells[i].address);
        assert_int_equal(source.written_ns, h.fall_ns);
        assert_string_equal(host_findings(&h), "");
        host_close(&h);
    }
}

static void a_40x4_is_two_chips_that_may_be_written_but_not_read_together(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("40x4", NULL);
    host h = host_on(&setup, LCDEMU_DB4_7);
    h.enable = LCDEMU_E1 | LCDEMU_E2;
    host_initialise(&h);
    host_print(&h, "both ");
    h.enable = LCDEMU_E2;
    host_print(&h, "lower");
    assert_string_equal(host_row(&h, 0), "both");
    assert_string_equal(host_row(&h, 2), "both lower");
    assert_int_equal(host_read(&h, INSTRUCTION), 10);
    assert_string_equal(host_findings(&h), "");
    h.enable = LCDEMU_E1 | LCDEMU_E2;
    host_read(&h, INSTRUCTION);
    assert_string_equal(host_findings(&h), "bus-contention");
    host_close(&h);
}

static void an_uninitialised_panel_scans_its_first_line_at_1_8_and_not_its_second(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("20x4", NULL);
    host h = host_on(&setup, LCDEMU_DB4_7);
    static lcdemu_dots dots;
    lcdemu_module_dots(h.module, &dots);
    for (unsigned row = 0; row < 4; row++) {
        lcdemu_dot dot = dots.dots[row * 8 * dots.width];
        assert_int_equal(dot.drive, row % 2 == 0 ? LCDEMU_DRIVE_OFF : LCDEMU_DRIVE_UNSCANNED);
        assert_int_equal(dot.duty, 8);
    }
    host_close(&h);
}

static void text_is_cut_at_a_whole_character(void **state)
{
    (void)state;
    host h = host_ready("8x1", LCDEMU_DB4_7);
    host_print(&h, "1\xDF");
    char text[3];
    assert_int_equal(lcdemu_module_text(h.module, text, sizeof text), strlen("1°      \n"));
    assert_string_equal(text, "1");
    assert_int_equal(lcdemu_module_text(h.module, NULL, 0), strlen("1°      \n"));
    host_close(&h);
}

static void an_illegal_address_is_a_fault_only_when_ram_is_used_there(void **state)
{
    (void)state;
    const struct {
        uint8_t address;
        const char *text, *findings;
    } cases[] = {{0x27, "A", ""}, {0x28, "A", "illegal-address"},
                 {0x28, "", ""},  {0x3F, "A", "illegal-address"},
                 {0x67, "A", ""}, {0x68, "A", "illegal-address"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = host_ready("40x2", LCDEMU_DB4_7);
        print_at(&h, cases[i].address, cases[i].text);
        print_at(&h, 0x05, "B");
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void a_read_is_stale_unless_an_address_set_or_cursor_shift_came_first(void **state)
{
    (void)state;
    const struct {
        uint8_t instruction;
        const char *findings;
    } cases[] = {{0x80, ""}, {0x10, ""}, {0x0C, "stale-read"}, {0x02, "stale-read"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = host_ready("16x2", LCDEMU_DB4_7);
        host_print(&h, "A");
        host_send(&h, cases[i].instruction);
        assert_int_equal(host_read(&h, DATA), 'A');
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void text_past_the_edge_is_noted_unless_it_is_blank_or_the_display_shifts(void **state)
{
    (void)state;
    const struct {
        const char *text;
        uint8_t instruction;
        const char *findings;
    } cases[] = {
        {"ab", 0x0C, ""}, {"abc", 0x0C, "text-off-screen"}, {"ab  ", 0x0C, ""}, {"abc", 0x18, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = host_ready("16x2", LCDEMU_DB4_7);
        print_at(&h, 14, cases[i].text);
        host_send(&h, cases[i].instruction);
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void the_rows_of_the_other_four_row_panel_are_noted(void **state)
{
    (void)state;
    const struct {
        const char *profile;
        uint8_t third, fourth;
        const char *text, *findings;
    } cases[] = {
        {"16x4", 0x14, 0x54, "Three", "row-offset"},
        {"16x4", 0x10, 0x50, "Three", ""},
        {"16x4", 0x14, 0x50, "Three", ""},
        {"20x4", 0x10, 0x50, "Three", "row-offset"},
        {"20x4", 0x10, 0x50, "12:0", ""},
        {"20x4", 0x14, 0x54, "Three", ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = host_ready(cases[i].profile, LCDEMU_DB4_7);
        print_at(&h, cases[i].third, cases[i].text);
        print_at(&h, cases[i].fourth, cases[i].text);
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void text_after_a_glyph_goes_into_cgram_and_junk_in_its_top_bits_is_not_text(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"\x04\x0E\x1F\x1F\x0E\x04\x04\x04!", "text-in-cgram"},
        {"\x04\x0E\x1F\x1F\x0E\x04\x04\x04\x1F", ""},
        {"\x04\x0E\x1F\x1F\x0E\x04\x04\x04\xFF", ""},
        {"\x44\x4E\x5F\x5F\x4E\x44\x44\x44", ""},
        {"\x04\x0E\x1F\x1F\x0E\x04\x04\x04\x24\x2E\x3F\x3F\x2E\x24\x24\x24", ""},
        {"\x18\x3C\x7E\x7E\x3C\x24\x42\x18", ""},
        {"\x04\x0E\x1F\x1F\x0E\x04\x04\x04\x01Hi", "text-in-cgram"},
        {"\x04\x0E\x1F\x1F\x0E\x04\x04HELLO WORLD", "text-in-cgram"},
        {"HELLO", "text-in-cgram"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = host_ready("16x2", LCDEMU_DB4_7);
        host_send(&h, 0x40);
        host_print(&h, cases[i][0]);
        assert_string_equal(host_findings(&h), cases[i][1]);
        host_close(&h);
    }
}

static void utf8_is_noted_and_rom_codes_that_resemble_it_are_not(void **state)
{
    (void)state;
    const char *const cases[][3] = {
        {"a00", "21°C", "utf8-text"},
        {"a00", "5 µ", "utf8-text"},
        {"a00", "Привет", "utf8-text"},
        {"a00", "21\337C", ""},
        {"a00", "\xC3\xBD\xC4", ""},         /* the katakana of "test" */
        {"a00", "\xBA\xDD\xC6\xC1\xCA", ""}, /* and of "hello" */
        {"a02", "\304\326\334 \344", ""},
        {"cyrillic", "B\xC3\xB2op", ""}, /* the Russian for "choice" */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.rom = cases[i][0]});
        host h = host_on(&setup, LCDEMU_DB4_7);
        host_initialise(&h);
        host_print(&h, cases[i][1]);
        assert_string_equal(host_findings(&h), cases[i][2]);
        if (i == 0) {
            assert_contains(host_finding(&h, LCDEMU_UTF8_TEXT).cure, "0xDF");
        }
        host_close(&h);
    }
}

static void text_written_in_the_dark_is_noted_until_it_is_shown(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB4_7);
    host_print(&h, "seen");
    host_send(&h, 0x08);
    host_set(&h, LCDEMU_LED, 0);
    assert_string_equal(host_findings(&h), "");
    host_print(&h, "unseen");
    assert_string_equal(host_findings(&h), "display-off backlight-off");
    host_send(&h, 0x0C);
    assert_string_equal(host_findings(&h), "backlight-off");
    host_set(&h, LCDEMU_LED, LCDEMU_LED);
    assert_string_equal(host_findings(&h), "");
    host_close(&h);
}

static void one_line_mode_is_noted_only_on_a_panel_wired_as_two(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"16x2", "one-line-mode"}, {"16x1", "one-line-mode"}, {"16x1-linear", ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = host_ready(cases[i][0], LCDEMU_DB4_7);
        host_send(&h, 0x33);
        host_strobe(&h, INSTRUCTION, 0x20);
        host_wait(&h, MS);
        host_send(&h, 0x20);
        host_print(&h, "0123456789");
        assert_string_equal(host_findings(&h), cases[i][1]);
        assert_string_equal(host_row(&h, 0), i == 1 ? "01234567" : "0123456789");
        host_close(&h);
    }
}

static void a_custom_character_that_was_never_defined_is_noted(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB4_7);
    host_print(&h, "line\n");
    assert_string_equal(host_row(&h, 0), "line₂");
    assert_string_equal(host_findings(&h), "unwritten-ram");
    host_send(&h, 0x40 | 2 << 3);
    host_print(&h, "\x01\x01\x01\x01\x01\x01\x01\x01");
    assert_string_equal(host_findings(&h), "");
    host_close(&h);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_panel_shows_the_addresses_of_its_map),
        cmocka_unit_test(a_40x4_is_two_chips_that_may_be_written_but_not_read_together),
        cmocka_unit_test(an_uninitialised_panel_scans_its_first_line_at_1_8_and_not_its_second),
        cmocka_unit_test(text_is_cut_at_a_whole_character),
        cmocka_unit_test(an_illegal_address_is_a_fault_only_when_ram_is_used_there),
        cmocka_unit_test(a_read_is_stale_unless_an_address_set_or_cursor_shift_came_first),
        cmocka_unit_test(text_past_the_edge_is_noted_unless_it_is_blank_or_the_display_shifts),
        cmocka_unit_test(the_rows_of_the_other_four_row_panel_are_noted),
        cmocka_unit_test(text_after_a_glyph_goes_into_cgram_and_junk_in_its_top_bits_is_not_text),
        cmocka_unit_test(utf8_is_noted_and_rom_codes_that_resemble_it_are_not),
        cmocka_unit_test(text_written_in_the_dark_is_noted_until_it_is_shown),
        cmocka_unit_test(one_line_mode_is_noted_only_on_a_panel_wired_as_two),
        cmocka_unit_test(a_custom_character_that_was_never_defined_is_noted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
