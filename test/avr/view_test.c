/* lcdemu-avr --view, in the real window. */
#include "frontends/viewer/desktop.h"
#include "test/support/testing.h"
#include "test/viewer/desk.h"
#include "test/viewer/eyes.h"

#define VIEW(firmware) PROGRAM_DIR "/lcdemu-avr", FIRMWARE_DIR "/" firmware, "--view", "-m", "16x2"

static void it_takes_as_long_as_the_firmware_and_then_reports(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    uint64_t start_ns = lcdemu_wall_ns();
    desk_start(VIEW("barks.elf"), "--at", "2s", NULL);
    assert_int_equal(desk_wait(), 0);
    assert_true(lcdemu_wall_ns() - start_ns >= 1900ULL * LCDEMU_MILLISECOND_NS);
    assert_contains(desk_errors(), "restarted at");
}

static double brightness_with(const char *option, const char *value)
{
    desk_start(VIEW("hello.elf"), option, value, NULL);
    await_title("hello.elf - 16x2 - 1");
    double brightness = glass_brightness("16x2");
    desk_quit();
    return brightness;
}

static void it_heeds_the_options_of_a_picture(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    desk_start(VIEW("hello.elf"), NULL);
    await_glass("16x2", "Hello");
    int width = desk_screenshot()->width;
    double brightness = glass_brightness("16x2");
    desk_quit();

    assert_true(brightness_with("--backlight", "off") < 0.9 * brightness);
    assert_true(brightness_with("--contrast", "1") < 0.9 * brightness);

    desk_start(VIEW("hello.elf"), "--scale", "0.75", NULL);
    await_title("hello.elf");
    assert_int_equal(desk_screenshot()->width, width * 3 / 4);
    desk_quit();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DESK_TEST(it_takes_as_long_as_the_firmware_and_then_reports),
        DESK_TEST(it_heeds_the_options_of_a_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
