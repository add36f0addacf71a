#include "frontends/replay/panel_size.h"
#include "test/support/host.h"
#include "test/support/testing.h"

typedef struct field {
    uint8_t address;
    const char *text;
} field;

enum {
    ONE_LINE = 0x30,
    AUTOSCROLL = 0x07
};

static void the_smallest_common_panel_that_shows_the_text_is_chosen(void **state)
{
    (void)state;
    static const struct {
        const char *module;
        uint8_t instruction;
        field fields[4];
    } cases[] = {
        {"16x2", 0, {{0}}},
        {"16x2", 0, {{0x00, "Counter:"}, {0x40, "12"}}},
        {"16x2", 0, {{0x00, "sixteen letters!                        "}}},
        {"20x2", 0, {{0x00, "Temperature"}, {0x10, "21.5"}}},
        {"24x2", 0, {{0x40, "twenty-four letters wide"}}},
        {"40x2", 0, {{0x00, "a line that is longer than twenty-four"}}},
        {"20x4", 0, {{0x00, "one"}, {0x14, "three"}}},
        {"20x4", 0, {{0x54, "   centred"}}},
        {"20x4", 0, {{0x10, "12:0"}, {0x5A, "fourth row"}}},
        {"16x4", 0, {{0x10, "third row"}, {0x50, "fourth row"}}},
        {"16x4", 0, {{0x13, "Row 3"}, {0x55, "Row 4"}}},
        {"16x4", 0, {{0x13, "three"}, {0x54, "four"}}},
        {"16x2", AUTOSCROLL, {{0x50, "0123456789"}}},
        {"20x2", AUTOSCROLL, {{0x54, "0123456789"}}},
        {"8x1", ONE_LINE, {{0x00, "12:34:56"}}},
        {"16x1-linear", ONE_LINE, {{0x00, "Hello, world!"}}},
        {"16x2", ONE_LINE, {{0x00, "one"}, {0x40, "two"}}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        host driver = host_ready("16x2", LCDEMU_DB0_7);
        host_send(&driver, cases[i].instruction);
        for (const field *its = cases[i].fields; its->text != NULL; its++) {
            host_send(&driver, 0x80 | its->address);
            host_print(&driver, its->text);
        }
        const char *module = lcdemu_panel_size_of(driver.module).module;
        host_close(&driver);
        if (strcmp(module, cases[i].module) != 0) {
            fail_msg("case %zu gets %s, not %s", i, module, cases[i].module);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_smallest_common_panel_that_shows_the_text_is_chosen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
