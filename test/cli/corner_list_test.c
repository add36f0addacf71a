#include "frontends/cli/corner_list.h"
#include "test/support/random.h"
#include "test/support/testing.h"

static lcdemu_corner_list list;

static int fill_list(void **state)
{
    (void)state;
    lcdemu_setup setup;
    assert_true(lcdemu_setup_load(&setup, "16x2", NULL, NULL));
    lcdemu_corner_list_fill(&list, &setup, &(lcdemu_options){0});
    return 0;
}

static void two_causes_that_overlap_take_two_lines(void **state)
{
    (void)state;
    lcdemu_corner_set set = {{false}};
    for (size_t i = 0; i < list.count; i++) {
        const lcdemu_corner *corner = &list.at[i];
        set.has[i] = corner->fosc_hz == 190000 ||
                     (corner->controller == lcdemu_controller_named("ks0066u") &&
                      corner->start != list.at[0].start);
    }
    lcdemu_corner_set named = {{false}};
    lcdemu_corner_words words;
    assert_true(lcdemu_corner_set_name_part(&list, &set, &named, &words));
    assert_string_equal(words.text, "190 kHz");
    assert_true(lcdemu_corner_set_name_part(&list, &set, &named, &words));
    assert_string_equal(words.text, "KS0066U, any warm start");
    assert_false(lcdemu_corner_set_name_part(&list, &set, &named, &words));
}

static void the_parts_of_any_set_make_up_that_set_and_no_more(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (uint32_t percent = 0; percent <= 100; percent += 10) {
        lcdemu_corner_set set = {{false}};
        for (size_t i = 0; i < list.count; i++) {
            set.has[i] = random_below(&seed, 100) < percent;
        }
        lcdemu_corner_set named = {{false}};
        lcdemu_corner_words words;
        while (lcdemu_corner_set_name_part(&list, &set, &named, &words)) {
            assert_int_equal(strcmp(words.text, "every corner") == 0, percent == 100);
        }
        assert_memory_equal(&named, &set, sizeof set);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_causes_that_overlap_take_two_lines),
        cmocka_unit_test(the_parts_of_any_set_make_up_that_set_and_no_more),
    };
    return cmocka_run_group_tests(tests, fill_list, NULL);
}
