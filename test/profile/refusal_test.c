#include "core/profile/profile.h"
#include "core/profile/text_file.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <stdio.h>
#include <stdlib.h>

/* What follows either of these is on line 4. */
#define PANEL "format: 1\ncolumns: 16\nrows: 2\n"
#define GRAPHIC "format: 1\nextends: 122x32\n\n"

typedef const char *const refusal[2]; /* the YAML, and a part of the message */

static void assert_file_refused(const char *path, const char *part)
{
    lcdemu_profile profile;
    lcdemu_error error = {""};
    bool loaded = lcdemu_profile_load(&profile, path, &error);
    assert_contains(error.message, part);
    assert_false(loaded || lcdemu_profile_load(&profile, path, NULL));
}

static void assert_refused(const refusal *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        assert_file_refused(scratch_text("p.yaml", cases[i][0]).text, cases[i][1]);
    }
}

static void a_typo_gets_file_line_key_and_the_nearest_word(void **state)
{
    (void)state;
    static const refusal cases[] = {
        {"format: 1\ncolums: 16\n", "p.yaml:2: unknown key 'colums'; did you mean 'columns'?"},
        {"fromat: 1\n", "p.yaml:1: unknown key 'fromat'; did you mean 'format'?"},
        {PANEL "glass:\n  rise: 9\n",
         "p.yaml:5: glass: unknown key 'rise'; did you mean 'rise_ms'"},
        {PANEL "glass: {mode: negativ}", "p.yaml:4: glass.mode: 'negativ' is not known; did you "
                                         "mean 'negative'?"},
        {PANEL "controller: st7066\n", "p.yaml:4: controller: 'st7066' is not known; did you mean "
                                       "'st7066u'?"},
        {PANEL "font: cyrilic\n", "p.yaml:4: font: there is no ROM called 'cyrilic'; did you mean "
                                  "'cyrillic'?"},
        {PANEL "extends: 20x5\n", "p.yaml:4: extends: there is no module called '20x5'; did you"},
        {PANEL "spans:\n- {adress: 0}",
         "p.yaml:5: spans: unknown key 'adress'; did you mean 'addr"},
        {PANEL "colours: {glass: bleu}", "p.yaml:4: colours.glass: 'bleu' is not known; did you "
                                         "mean 'blue'?"},
        {PANEL "geometry:\ndot_mm: [1, 1]",
         "p.yaml:5: 'dot_mm' belongs indented under 'geometry:'"},
        {PANEL "glass:\n  font: a02\n", "p.yaml:5: glass: 'font' belongs at the top"},
    };
    assert_refused(cases, COUNT(cases));
}

static void a_bad_value_is_refused_with_what_would_do(void **state)
{
    (void)state;
    static const refusal cases[] = {
        {PANEL "rows: 4\n", "p.yaml:4: duplicate key 'rows'; the first is on line 3"},
        {PANEL "supply_v: 3,3\n", "p.yaml:4: supply_v: '3,3' is not a number: write digits alone, "
                                  "with a point"},
        {PANEL "supply_v: 5 V\n", "with no unit"},
        {PANEL "supply_v: .\n", "'.' is not a number"},
        {PANEL "supply_v: -5\n", "-5 is outside the range of 2.4 to 7"},
        {PANEL "oscillator_khz: 270000\n", "270000 is outside the range of 1 to 1000"},
        {PANEL "oscillator_khz: 99999999999999999999999\n", "is outside the range"},
        {PANEL "cell_height: 8.5\n", "8.5 is not a whole number"},
        {PANEL "cell_height: 10\n", "it is 8, or 11 for the 5x10 font"},
        {PANEL "cell_height: 11\n", "the 5x10 font needs a panel with one row"},
        {PANEL "supply_v: [5]\n", "a single word or number belongs here"},
        {PANEL "colours:\n  glass: #102030\n", "p.yaml:5: colours.glass: it has no value"},
        {PANEL "colours: {glass: none}", "only the backlight can be 'none'"},
        {PANEL "colours: {glass: '#123'}", "'#123' is not a colour"},
        {PANEL "geometry: {dot_mm: [0,5, 0,6]}", "geometry.dot_mm: two numbers belong here"},
        {PANEL "execution: {clear_us: 1.52}", "1.52 microseconds is less than a cycle"},
        {PANEL "name: \"a\\e[2J\"\n", "name: it must be one line, with no control characters"},
        {PANEL "connector: {pins: [BACKLIGHT]}", "'BACKLIGHT' passes the limit of 7 bytes"},
        {PANEL "sed1520: {master: 2}", "sed1520.master: it is for the SED1520"},
        {GRAPHIC "font: a00\n", "p.yaml:4: font: it is for character modules"},
        {GRAPHIC "controller: st7066u\n", "p.yaml:4: controller: st7066u is of another family"},
        {"format: 1\nrows: 2\n", "p.yaml: columns: it is missing"},
        {"columns: 16\nrows: 2\n", "add 'format: 1'"},
        {"new_key: 1\nformat: 2\n",
         "p.yaml:2: format: this version of lcdemu reads format 1, not 2"},
    };
    assert_refused(cases, COUNT(cases));
}

static void impossible_geometry_is_refused(void **state)
{
    (void)state;
    static const refusal cases[] = {
        {PANEL "geometry: {dot_mm: [1, 1], dot_pitch_mm: [1, 0.9]}",
         "p.yaml:4: geometry.dot_pitch_mm: 1 x 0.9 mm is too small for the dot, which is 1 x 1 mm"},
        {PANEL "geometry: {character_pitch_mm: [2, 6]}", "too small for the character"},
        {PANEL "geometry: {viewing_mm: [50, 16]}", "too small for the active area"},
        {PANEL "geometry: {board_mm: [50, 36]}", "geometry.board_mm: 50 x 36 mm is too small"},
        {PANEL "geometry: {bezel_mm: [90, 30], board_mm: [80, 36]}", "too small for the bezel"},
        {PANEL "geometry: {bezel_at_mm: [30, 0]}", "there the bezel leaves the board"},
        {PANEL "geometry: {dot_mm: [0, 1]}", "0 is outside the range"},
        {PANEL "geometry: {dot_mm: [100, 100]}", "more than the limit of 1000 mm"},
        {PANEL "geometry: {holes_mm: [[3, 3], [0.5, 3]]}", "hole 2 is off the board"},
        {PANEL "geometry: {holes_mm: [[40, 18]]}", "hole 1 is under the bezel"},
        {PANEL "connector: {at_mm: [70, 2]}", "is off the board"},
        {PANEL "connector: {step_mm: [0, 0]}", "pin 2 (VDD) is on another pin"},
        {GRAPHIC "geometry: {viewing_mm: [9, 9]}",
         "p.yaml:4: geometry.viewing_mm: 9 x 9 mm is too"},
    };
    assert_refused(cases, COUNT(cases));
}

static void spans_must_cover_the_panel_and_stay_in_ram(void **state)
{
    (void)state;
    static const refusal cases[] = {
        {PANEL "spans: [{row: 0}]", "p.yaml:4: spans: no span covers row 1, column 0"},
        {PANEL "spans: []", "no span covers row 0, column 0"},
        {PANEL "spans: [{row: 2}]", "this span leaves the 16x2 panel"},
        {PANEL "spans: [{column: 8, length: 9}]", "this span leaves the 16x2 panel"},
        {PANEL "spans:\n- {}\n- {address: 0x40}", "p.yaml:6: spans: this span overlaps the one on "
                                                  "line 5 on the glass"},
        {PANEL "spans: [{}, {row: 1, address: 8}]", "in the chip's RAM"},
        {PANEL "spans: [{}, {row: 1, address: 0x59}]", "0x59 to 0x68 leave the chip's RAM"},
        {PANEL "spans: [{address: 0x19}, {row: 1, address: 0x40}]", "0x19 to 0x28 leave"},
        {PANEL "spans: [{chip: 2}, {chip: 2, row: 1, address: 0x40}]", "no span is on chip 1"},
        {PANEL "spans: [{mirrored: true}]", "mirrored: it is for the SED1520"},
        {GRAPHIC "spans: [{length: 62}, {chip: 2, column: 62}]", "a chip drives 61"},
        {GRAPHIC "columns: 61\nspans: [{}]", "one chip drives 16 rows"},
        {"format: 1\ncolumns: 41\nrows: 2\n", "p.yaml:2: columns: 41 is more than the 40"},
        {"format: 1\ncolumns: 8\nrows: 5\n", "p.yaml:3: rows: a character panel has at most 4"},
    };
    assert_refused(cases, COUNT(cases));
}

static void what_is_not_a_profile_or_passes_a_limit_is_refused_by_name(void **state)
{
    (void)state;
    static const refusal cases[] = {
        {"", "p.yaml: the profile is empty"},
        {"# nothing\n", "p.yaml: the profile is empty"},
        {"- a\n- b\n", "p.yaml:1: keys with their values belong here"},
        {PANEL "glass: [\n", "this is not valid YAML"},
        {PANEL "glass:\n\tduty: 16\n", "indent with spaces, not tabs"},
        {PANEL "name: \x01\n", "p.yaml:4: this is not valid YAML"},
        {PANEL "# 37 \xB5s\n", "p.yaml:4: this is not text in UTF-8 or UTF-16"},
        {PANEL "---\n" PANEL, "p.yaml:4: a second YAML document"},
        {PANEL "spans: [[[[[[[[[[[[]]]]]]]]]]]]", "p.yaml:4: the nesting passes the limit of 8"},
        {PANEL "name: &a x\ndescription: *a\n", "p.yaml:5: a profile takes no YAML alias"},
        {PANEL "font: missing.font\n", "p.yaml:4: font: cannot read"},
        {PANEL "extends: ./\n", "is not an ordinary file"},
        {PANEL "extends: ./p.yaml\n", "p.yaml:4: extends: this is a loop"},
    };
    assert_refused(cases, COUNT(cases));
    assert_file_refused(scratch_path("none.yaml").text, "none.yaml: cannot read it");
    assert_file_refused(scratch_path(".").text, "cannot read it");

    char *huge = calloc(LCDEMU_MAX_TEXT_BYTES + 1, 1);
    test_path path = scratch_bytes("huge.yaml", huge, LCDEMU_MAX_TEXT_BYTES + 1);
    free(huge);
    assert_file_refused(path.text, "huge.yaml: the file's size passes the limit of 256 KiB");
}

static void a_loop_or_too_long_a_chain_of_profiles_is_refused(void **state)
{
    (void)state;
    for (int i = 0; i < 9; i++) {
        char name[32];
        char yaml[64];
        snprintf(name, sizeof name, "%d.yaml", i);
        snprintf(yaml, sizeof yaml, "format: 1\nextends: %d.yaml\n", i < 8 ? i + 1 : 7);
        scratch_text(name, yaml);
    }
    assert_file_refused(scratch_path("0.yaml").text, "the chain passes the limit of 8 profiles");
    assert_file_refused(scratch_path("6.yaml").text, "8.yaml:2: extends: this is a loop");
}

static void a_profile_in_memory_opens_no_file(void **state)
{
    (void)state;
    char yaml[2048];
    snprintf(yaml, sizeof yaml, "format: 1\nextends: %s\n", scratch_text("good.yaml", PANEL).text);
    lcdemu_profile profile;
    lcdemu_error error;
    assert_false(lcdemu_profile_parse(&profile, yaml, strlen(yaml), "memory", &error));
    assert_contains(error.message, "memory:2: extends: there is no module called");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_typo_gets_file_line_key_and_the_nearest_word),
        cmocka_unit_test(a_bad_value_is_refused_with_what_would_do),
        cmocka_unit_test(impossible_geometry_is_refused),
        cmocka_unit_test(spans_must_cover_the_panel_and_stay_in_ram),
        cmocka_unit_test(what_is_not_a_profile_or_passes_a_limit_is_refused_by_name),
        cmocka_unit_test(a_loop_or_too_long_a_chain_of_profiles_is_refused),
        cmocka_unit_test(a_profile_in_memory_opens_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
