#include "test/profile/soundness.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <stdio.h>
#include <stdlib.h>

#define SEVEN_ROWS "#....\n.#...\n..#..\n...#.\n....#\n.....\n.....\n"
#define EIGHT_ROWS SEVEN_ROWS "#####\n"
#define LETTER_A "format 1\ncodes 41\nshows A\n"

static lcdemu_font load(const char *name)
{
    lcdemu_font font;
    lcdemu_error error;
    if (!lcdemu_font_load(&font, name, &error)) {
        fail_msg("%s", error.message);
    }
    assert_null(font_flaw(&font));
    return font;
}

static void assert_rows(const uint8_t rows[LCDEMU_GLYPH_ROWS], char *chart)
{
    for (size_t y = 0; y < LCDEMU_GLYPH_ROWS; y++) {
        assert_int_equal(rows[y], strtoul(chart, &chart, 16));
    }
}

static char *read_chart(const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "chips/cgrom-%s.txt", name);
    return read_file(shared_path(path).text, NULL);
}

static void every_glyph_has_the_dots_and_the_character_of_its_chart(void **state)
{
    (void)state;
    static const char *const names[] = {"a00", "a02", "cyrillic"};
    for (size_t i = 0; i < COUNT(names); i++) {
        char *chart = read_chart(names[i]);
        lcdemu_font font = load(names[i]);
        int glyphs = 0;
        for (char *line = strtok(chart, "\n"); line != NULL; line = strtok(NULL, "\n")) {
            if (*line != '#') {
                uint8_t code = (uint8_t)strtoul(line, &line, 16);
                assert_int_equal(font.spellings[code][0], strtoul(line + strlen(" U+"), &line, 16));
                assert_rows(font.rows[code], line);
                glyphs++;
            }
        }
        assert_int_equal(glyphs, 240);
        free(chart);
    }
}

static void the_hd44780u_alone_draws_six_glyphs_of_a00_in_its_own_way(void **state)
{
    (void)state;
    char *chart = read_chart("a00");
    lcdemu_font font = load("a00");
    uint8_t rows[256][LCDEMU_GLYPH_ROWS];
    lcdemu_font_rows_for(&font, lcdemu_controller_named("splc780d"), rows);
    assert_memory_equal(rows, font.rows, sizeof rows);

    lcdemu_font_rows_for(&font, lcdemu_controller_named("hd44780u"), rows);
    const char *mark = "#   HD44780U ";
    for (char *line = strstr(chart, mark); line != NULL; line = strstr(line, mark)) {
        uint8_t code = (uint8_t)strtoul(line + strlen(mark), &line, 16);
        assert_rows(rows[code], line);
    }
    int different = 0;
    for (size_t code = 0; code < 256; code++) {
        different += memcmp(rows[code], font.rows[code], sizeof rows[code]) != 0;
    }
    assert_int_equal(different, 6);
    free(chart);
}

static void any_spelling_of_a_glyph_finds_its_code(void **state)
{
    (void)state;
    static const struct {
        const char *font;
        uint32_t character;
        uint8_t code;
    } cases[] = {
        {"a00", 0x00B5, 0xE4},      {"a00", 0x03BC, 0xE4},      {"a00", 0x00B0, 0xDF},
        {"a00", 0xFF9F, 0xDF},      {"a00", 0x03A9, 0xF4},      {"a00", 0x2126, 0xF4},
        {"a00", 0x30A2, 0xB1},      {"a00", ' ', 0x20},         {"a00", 'g', 0x67},
        {"a00", 0x2083, 0x03},      {"a02", 0x0413, 0x92},      {"a02", 0x03BC, 0xB5},
        {"cyrillic", 0x0410, 0x41}, {"cyrillic", 0x0440, 0x70}, {"cyrillic", 0x0411, 0xA0},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_font font = load(cases[i].font);
        assert_int_equal(lcdemu_font_code_of(&font, cases[i].character), cases[i].code);
        assert_true(lcdemu_font_spells(&font, cases[i].code, cases[i].character));
    }
}

static void a_character_that_the_rom_lacks_has_no_code(void **state)
{
    (void)state;
    lcdemu_font font = load("a00");
    assert_int_equal(lcdemu_font_code_of(&font, '\\'), -1);
    assert_int_equal(lcdemu_font_code_of(&font, 0), -1);
    assert_false(lcdemu_font_spells(&font, 'A', 0));
    assert_false(lcdemu_font_spells(&font, 0x5C, '\\'));
}

static void the_cyrillic_rom_shows_the_whole_russian_alphabet(void **state)
{
    (void)state;
    lcdemu_font font = load("cyrillic");
    for (uint32_t letter = 0x0410; letter <= 0x044F; letter++) {
        assert_int_not_equal(lcdemu_font_code_of(&font, letter), -1);
    }
}

static void a_sheet_that_extends_a_rom_replaces_only_its_own_glyphs(void **state)
{
    (void)state;
    const char *sheet = "\xEF\xBB\xBF; mine\r\nformat 1\r\nextends a00\r\n"
                        "codes 37\r\nshows U+20AC\r\n" EIGHT_ROWS "also 37 e";
    lcdemu_font font = load(scratch_text("mine.font", sheet).text);
    lcdemu_font base = load("a00");
    uint8_t rows[256][LCDEMU_GLYPH_ROWS];
    lcdemu_font_rows_for(&font, lcdemu_controller_named("hd44780u"), rows);
    assert_string_equal(font.name, "mine");
    assert_memory_equal(rows[0x37], "\x10\x08\x04\x02\x01\0\0\x1F\0\0", LCDEMU_GLYPH_ROWS);
    assert_memory_equal(rows['A'], base.rows['A'], LCDEMU_GLYPH_ROWS);
    assert_int_equal(lcdemu_font_code_of(&font, 0x20AC), 0x37);
    assert_int_equal(lcdemu_font_code_of(&font, '7'), -1);
    assert_true(lcdemu_font_spells(&font, 0x37, 'e'));
}

static void a_mistake_in_a_sheet_gets_its_line_and_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "f: the font sheet is empty"},
        {"codes 41\n", "f:1: a font sheet opens with 'format 1'"},
        {"format 2\n", "f:1: format: this version of lcdemu reads only"},
        {"format 1\n\ncodse 41\n", "f:3: unknown keyword 'codse'; did you mean 'codes'?"},
        {"format 1\nextends a0\n", "f:2: extends: there is no ROM called 'a0'; did you mean 'a00'"},
        {"format 1\ncodes 4G\n", "f:2: codes: '4G' is not a code"},
        {"format 1\ncodes 07\n", "f:2: codes: 07 selects CGRAM"},
        {"format 1\ncodes 41 42\nshows A\n", "f:3: shows: 1 characters for 2 codes"},
        {"format 1\ncodes 41\nshows AB\n", "f:3: shows: 'AB' is not one printable character"},
        {"format 1\ncodes 41\nshows U+001B\n", "f:3: shows: 'U+001B' is not one printable"},
        {"format 1\ncodes 41\nshows U+D800\n", "f:3: shows: 'U+D800' is not one printable"},
        {"format 1\ncodes 41\nonly hd4478u\n",
         "f:3: only: 'hd4478u' is not known; did you mean 'h"},
        {"format 1\ncodes 41\n.....\n", "f:3: dots need a line of 'codes' and a line of 'shows'"},
        {"format 1\nshows A\n", "f:2: shows: it belongs right after a line of codes"},
        {"format 1\nalso 41 a\n", "f:2: also: code 41 has no glyph"},
        {LETTER_A "..#...\n", "f:4: code 41: '..#...' is not a row of 5 dots"},
        {LETTER_A "..x..\n", "f:4: code 41: '..x..' is not a row of 5 dots"},
        {LETTER_A "..... .....\n", "f:4: 2 groups of dots for the 1 codes on line 2"},
        {LETTER_A SEVEN_ROWS, "f:2: codes: these glyphs have 7 rows of dots, and need 8 or 10"},
        {LETTER_A EIGHT_ROWS EIGHT_ROWS, "f:14: a glyph has at most 10 rows"},
        {LETTER_A EIGHT_ROWS "codes 41\nshows B\n",
         "f:13: code 41 is drawn twice; the first is on"},
        {LETTER_A EIGHT_ROWS "also 41 a b c d\n", "f:12: also: a code takes 1 to 3 more"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_font font;
        lcdemu_error error = {""};
        assert_false(lcdemu_font_parse(&font, cases[i][0], strlen(cases[i][0]), "f", &error));
        assert_contains(error.message, cases[i][1]);
        assert_false(lcdemu_font_parse(&font, cases[i][0], strlen(cases[i][0]), "f", NULL));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_glyph_has_the_dots_and_the_character_of_its_chart),
        cmocka_unit_test(the_hd44780u_alone_draws_six_glyphs_of_a00_in_its_own_way),
        cmocka_unit_test(any_spelling_of_a_glyph_finds_its_code),
        cmocka_unit_test(a_character_that_the_rom_lacks_has_no_code),
        cmocka_unit_test(the_cyrillic_rom_shows_the_whole_russian_alphabet),
        cmocka_unit_test(a_sheet_that_extends_a_rom_replaces_only_its_own_glyphs),
        cmocka_unit_test(a_mistake_in_a_sheet_gets_its_line_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
