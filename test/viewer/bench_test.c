/* The bench's driver, with a clock of the test's own and no window. */
#include "frontends/viewer/sources/bench.h"
#include "frontends/viewer/sources/bench_driver.h"
#include "frontends/viewer/viewer.h"
#include "lcdemu/hd44780.h"
#include "test/support/testing.h"

static uint64_t wall_ns = 1;

static void settle(lcdemu_show *bench)
{
    do {
        uint64_t wake_ns = LCDEMU_NEVER;
        wall_ns += 20ULL * LCDEMU_FRAME_NS;
        bench->tick(bench, wall_ns, &wake_ns);
    } while (strcmp(bench->sight.state, "ready") != 0);
}

static void order(lcdemu_show *bench, lcdemu_action action, int64_t value)
{
    bench->obey(bench, (lcdemu_order){.action = action, .value = value});
}

static void type(lcdemu_show *bench, const char *text)
{
    for (; *text != '\0'; text++) {
        order(bench, LCDEMU_DO_TYPE, *text);
    }
    settle(bench);
}

static lcdemu_show *open_bench(const char *module)
{
    static const lcdemu_options none;
    lcdemu_show *bench = lcdemu_bench_new(module, &none, NULL);
    assert_non_null(bench);
    settle(bench);
    return bench;
}

static const char *text_of(const lcdemu_show *bench)
{
    static char text[8192];
    lcdemu_module_text(bench->sight.module, text, sizeof text);
    return text;
}

static void assert_nothing_graver_than(const lcdemu_show *bench, int severity)
{
    for (size_t i = 0; i < bench->sight.findings.count; i++) {
        const lcdemu_finding *finding = &bench->sight.findings.at[i];
        if ((int)finding->severity > severity) {
            fail_msg("%s: %s", lcdemu_sight_profile(&bench->sight)->name, finding->summary);
        }
    }
}

static bool is_graphic(const lcdemu_show *bench)
{
    return lcdemu_module_hd44780(bench->sight.module, 0) == NULL;
}

static void the_demonstration_raises_no_finding_on_any_module(void **state)
{
    (void)state;
    for (size_t i = 0; lcdemu_profile_builtin(i) != NULL; i++) {
        lcdemu_show *bench = open_bench(lcdemu_profile_builtin(i));
        assert_contains(text_of(bench), is_graphic(bench) ? "#" : "lcdemu");
        assert_nothing_graver_than(bench, LCDEMU_NOTE - 1);
        bench->free(bench);
    }
}

static void typed_text_fills_every_character_panel_in_reading_order(void **state)
{
    (void)state;
    for (size_t i = 0; lcdemu_profile_builtin(i) != NULL; i++) {
        lcdemu_show *bench = open_bench(lcdemu_profile_builtin(i));
        const lcdemu_profile *profile = lcdemu_sight_profile(&bench->sight);
        char expected[2 * LCDEMU_MAX_CELLS] = "";
        order(bench, LCDEMU_DO_CLEAR, 0);
        for (int cell = 0, length = 0;
             !is_graphic(bench) && cell < profile->columns * profile->rows; cell++) {
            expected[length] = (char)('a' + cell % 23);
            order(bench, LCDEMU_DO_TYPE, expected[length++]);
            if ((cell + 1) % profile->columns == 0) {
                expected[length++] = '\n';
            }
        }
        settle(bench);
        assert_contains(text_of(bench), expected);
        bench->free(bench);
    }
}

static void no_instruction_loses_a_write(void **state)
{
    (void)state;
    for (size_t i = 0; lcdemu_profile_builtin(i) != NULL; i++) {
        lcdemu_show *bench = open_bench(lcdemu_profile_builtin(i));
        const lcdemu_bench_family *family =
            is_graphic(bench) ? &lcdemu_bench_sed1520 : &lcdemu_bench_hd44780;
        for (size_t k = 0; k < 2 * family->instruction_count; k++) {
            order(bench, LCDEMU_DO_INSTRUCTION, (int64_t)(k % family->instruction_count));
            type(bench, "ab");
        }
        assert_nothing_graver_than(bench, LCDEMU_WARNING);
        bench->free(bench);
    }
}

static void set_pins_by_hand(lcdemu_show *bench, lcdemu_pins levels)
{
    lcdemu_pins wrong = lcdemu_module_probe(bench->sight.module).levels ^ levels;
    for (lcdemu_pins pin = 1; pin <= LCDEMU_RS; pin <<= 1) {
        if ((wrong & pin) != 0) {
            order(bench, LCDEMU_DO_TOGGLE_PIN, pin);
        }
    }
    order(bench, LCDEMU_DO_TOGGLE_PIN, LCDEMU_E);
    order(bench, LCDEMU_DO_TOGGLE_PIN, LCDEMU_E);
    settle(bench);
}

static void typing_follows_a_chip_that_was_put_in_4_bit_mode_by_hand(void **state)
{
    (void)state;
    lcdemu_show *bench = open_bench("16x2");
    set_pins_by_hand(bench, 0x28);
    assert_true(lcdemu_module_hd44780(bench->sight.module, 0)->four_bit);
    type(bench, "ok");
    assert_contains(text_of(bench), "Type here: ok");
    bench->free(bench);
}

static void initialise_recovers_from_a_stray_nibble(void **state)
{
    (void)state;
    lcdemu_show *bench = open_bench("16x2");
    set_pins_by_hand(bench, 0x28);
    set_pins_by_hand(bench, 0x00);
    order(bench, LCDEMU_DO_INSTRUCTION, LCDEMU_INITIALISE);
    type(bench, "ok");
    assert_contains(text_of(bench), "ok              \n                ");
    bench->free(bench);
}

static void with_rw_high_the_data_pins_show_the_chips_answer(void **state)
{
    (void)state;
    lcdemu_show *bench = open_bench("16x2");
    set_pins_by_hand(bench, 0x80 | 0x45);
    order(bench, LCDEMU_DO_TOGGLE_PIN, LCDEMU_RW);
    order(bench, LCDEMU_DO_TOGGLE_PIN, LCDEMU_E);
    settle(bench);
    assert_int_equal(lcdemu_module_probe(bench->sight.module).levels & LCDEMU_DB0_7, 0x45);
    assert_nothing_graver_than(bench, LCDEMU_NOTE);
    bench->free(bench);
}

static void every_key_in_the_help_does_what_its_line_says(void **state)
{
    (void)state;
    const lcdemu_binding *binding;
    for (size_t i = 0; (binding = lcdemu_binding_at(i)) != NULL; i++) {
        for (lcdemu_mode mode = LCDEMU_MODE_TRACE; mode <= LCDEMU_MODE_PROGRAM; mode <<= 1) {
            bool has_key = false;
            for (size_t k = 0; k < LCDEMU_KEYS_PER_BINDING; k++) {
                if (lcdemu_binding_has_key(binding, k, mode)) {
                    lcdemu_order given = lcdemu_order_of_key(binding->keys[k], mode);
                    assert_int_equal(given.action, binding->action);
                    assert_int_equal(given.value, binding->value);
                    has_key = true;
                }
            }
            assert_int_equal(has_key, (binding->modes & mode) != 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_demonstration_raises_no_finding_on_any_module),
        cmocka_unit_test(typed_text_fills_every_character_panel_in_reading_order),
        cmocka_unit_test(no_instruction_loses_a_write),
        cmocka_unit_test(typing_follows_a_chip_that_was_put_in_4_bit_mode_by_hand),
        cmocka_unit_test(initialise_recovers_from_a_stray_nibble),
        cmocka_unit_test(with_rw_high_the_data_pins_show_the_chips_answer),
        cmocka_unit_test(every_key_in_the_help_does_what_its_line_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
