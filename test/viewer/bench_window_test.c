/* `lcdemu view` with no trace, as a user meets it. */
#include "test/support/testing.h"
#include "test/viewer/desk.h"
#include "test/viewer/eyes.h"

static void open_cleared_bench(const char *module)
{
    desk_open(PLAIN_DPI);
    desk_start(LCDEMU, "view", "-m", module, NULL);
    await_title("Bench");
    desk_key("Delete");
    await_title("ready");
    await_glass(module, "");
}

static void the_bench_opens_with_a_demonstration_and_takes_typed_text(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    desk_start(LCDEMU, "view", NULL);
    await_glass("gcb1602e", "Hello, lcdemu ~\nType here:");
    desk_type("quin");
    desk_key("BackSpace");
    desk_type("z");
    await_glass("gcb1602e", "Hello, lcdemu ~\nType here: quiz");
    click_words("Shift ←");
    await_glass("gcb1602e", "ello, lcdemu ~\nype here: quiz");
    desk_quit();
}

/* Clear display has left DB0 high, and the other pins low. */
static void clicks_on_the_pins_write_a_letter_as_e_falls(void **state)
{
    (void)state;
    open_cleared_bench("16x2");
    place rs = await_words("R/W");
    int pitch = await_words("DB6").x - await_words("DB7").x;
    desk_click(rs.x - pitch, rs.y);
    click_words("DB6");
    desk_click(rs.x + pitch, rs.y);
    desk_click(rs.x + pitch, rs.y);
    await_glass("16x2", "A");
    desk_key("Tab");
    await_words("DDRAM 0x01");
    desk_quit();
}

static void each_makers_module_shows_what_is_typed(void **state)
{
    (void)state;
    static const char *const modules[] = {"gb202a", "displaytech-202g", "gcb1602e", "jhd629-204a",
                                          "gb12232c"};
    for (size_t i = 0; i < COUNT(modules); i++) {
        open_cleared_bench(modules[i]);
        desk_type("Over the middle");
        desk_key("Return");
        desk_type("2nd");
        await_glass(modules[i], "Over the middle\n2nd");
        desk_quit();
        desk_close(NULL);
    }
}

static void page_down_switches_the_module(void **state)
{
    (void)state;
    open_cleared_bench("20x2");
    desk_key("Page_Down");
    await_title("20x4");
    await_glass("20x4", "Hello, lcdemu ~\nClick the pins\nbelow, or\ntype here:");
    desk_quit();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DESK_TEST(the_bench_opens_with_a_demonstration_and_takes_typed_text),
        DESK_TEST(clicks_on_the_pins_write_a_letter_as_e_falls),
        DESK_TEST(each_makers_module_shows_what_is_typed),
        DESK_TEST(page_down_switches_the_module),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
