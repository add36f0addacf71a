#include "test/double/driver.h"

static void text_reaches_the_glass_through_the_backpack(void **state)
{
    greet_over_i2c(*state, NULL);
    lcdemu_assert_row(*state, 0, "Hi");
    lcdemu_assert_no_findings(*state);
}

static void a_transfer_takes_nine_bits_a_byte_and_one_each_for_start_and_stop(void **state)
{
    static const uint8_t bytes[2] = {0};
    lcdemu_i2c_write(*state, BACKPACK, bytes, 2);
    assert_int_equal(lcdemu_elapsed_ns(*state), 29 * 10000);
    lcdemu_set_i2c_speed_hz(*state, 400000);
    lcdemu_i2c_write(*state, BACKPACK, bytes, 2);
    assert_int_equal(lcdemu_elapsed_ns(*state), 29 * 12500);
}

static void only_the_backpacks_own_address_is_acknowledged(void **state)
{
    (void)state;
    lcdemu_double *lcd = lcdemu_cmocka_double("16x2", &(lcdemu_options){.i2c_address = 0x3F});
    for (unsigned address = 0; address <= UINT8_MAX; address++) {
        assert_int_equal(lcdemu_i2c_write(lcd, (uint8_t)address, NULL, 0), address == 0x3F);
    }
    lcdemu_double_free(lcd);
}

static unsigned read_nibble(lcdemu_double *lcd)
{
    const uint8_t idle = 0xF0 | BACKPACK_RW | BACKPACK_LIGHT;
    const uint8_t strobe[] = {idle, idle | BACKPACK_E};
    uint8_t port[2] = {0};
    assert_true(lcdemu_i2c_write(lcd, BACKPACK, strobe, sizeof strobe));
    assert_true(lcdemu_i2c_read(lcd, BACKPACK, port, sizeof port));
    assert_true(lcdemu_i2c_write(lcd, BACKPACK, &idle, 1));
    assert_int_equal(port[0], port[1]);
    return port[0] >> 4;
}

static void a_read_of_the_port_brings_the_chips_answer(void **state)
{
    lcdemu_double *lcd = *state;
    greet_over_i2c(lcd, NULL);
    send_over_i2c(lcd, 0, SET_DDRAM | 0x45);
    assert_int_equal(read_nibble(lcd), 4);
    assert_int_equal(read_nibble(lcd), 5);
    lcdemu_assert_no_findings(lcd);
}

static void a_repeated_start_turns_a_write_into_a_read(void **state)
{
    lcdemu_double *lcd = *state;
    assert_true(lcdemu_i2c_start(lcd, BACKPACK, false));
    assert_true(lcdemu_i2c_send(lcd, 0x59));
    assert_true(lcdemu_i2c_start(lcd, BACKPACK, true));
    assert_int_equal(lcdemu_i2c_receive(lcd, false), 0x59);
    lcdemu_i2c_stop(lcd);
}

static void a_read_of_nothing_leaves_the_bus_free(void **state)
{
    lcdemu_double *lcd = *state;
    const uint8_t low = 0;
    assert_true(lcdemu_i2c_write(lcd, BACKPACK, &low, 1));
    assert_true(lcdemu_i2c_read(lcd, BACKPACK, NULL, 0));
    assert_true(lcdemu_read_pin(lcd, LCDEMU_SDA));
}

/* Makes a pin high by making it an input, as a bit-banging driver does. */
static void pull(lcdemu_double *lcd, lcdemu_pins pin, bool high)
{
    lcdemu_set_direction(lcd, pin, high ? LCDEMU_INPUT : LCDEMU_OUTPUT);
}

static void a_driver_may_bang_the_bits_itself_in_either_style(void **state)
{
    void (*const styles[])(lcdemu_double *, lcdemu_pins, bool) = {lcdemu_write_pin, pull};
    lcdemu_double *lcd = *state;
    for (size_t i = 0; i < COUNT(styles); i++) {
        styles[i](lcd, LCDEMU_SCL | LCDEMU_SDA, true);
        lcdemu_write_pin(lcd, i == 0 ? 0 : LCDEMU_SCL | LCDEMU_SDA, false);
        styles[i](lcd, LCDEMU_SDA, false);
        for (int bit = 8; bit >= 0; bit--) {
            styles[i](lcd, LCDEMU_SCL, false);
            styles[i](lcd, LCDEMU_SDA, ((BACKPACK << 2 | 1) >> bit & 1) != 0);
            styles[i](lcd, LCDEMU_SCL, true);
        }
        assert_false(lcdemu_read_pin(lcd, LCDEMU_SDA));
        styles[i](lcd, LCDEMU_SCL, false);
        assert_true(lcdemu_read_pin(lcd, LCDEMU_SDA));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(text_reaches_the_glass_through_the_backpack, "16x2"),
        lcdemu_unit_test(a_transfer_takes_nine_bits_a_byte_and_one_each_for_start_and_stop, "16x2"),
        cmocka_unit_test(only_the_backpacks_own_address_is_acknowledged),
        lcdemu_unit_test(a_read_of_the_port_brings_the_chips_answer, "16x2"),
        lcdemu_unit_test(a_repeated_start_turns_a_write_into_a_read, "16x2"),
        lcdemu_unit_test(a_read_of_nothing_leaves_the_bus_free, "16x2"),
        lcdemu_unit_test(a_driver_may_bang_the_bits_itself_in_either_style, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
