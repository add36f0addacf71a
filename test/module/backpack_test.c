/* The PCF8574 backpack, from the levels of SCL and SDA. */
#include "test/support/host.h"
#include "test/support/testing.h"

/* Port bits, by the boards' own wiring. */
typedef struct board {
    const char *name;
    uint8_t rs, rw, e, lit;
    unsigned data_shift;
} board;

static const board boards[] = {
    {"ywrobot", 0x01, 0x02, 0x04, 0x08, 4},
    {"lcm1602", 0x01, 0x02, 0x04, 0x00, 4},
    {"mjkdz", 0x40, 0x20, 0x10, 0x00, 0},
    {"lcdxio", 0x10, 0x20, 0x40, 0x00, 0},
    {"RS=P7, rw=6, e=5, led=4, db4-7=0-3", 0x80, 0x40, 0x20, 0x10, 0},
};

static void set_lines(host *h, bool scl, bool sda)
{
    host_wait(h, 3 * US);
    host_set(h, LCDEMU_SCL | LCDEMU_SDA, (scl ? LCDEMU_SCL : 0) | (sda ? LCDEMU_SDA : 0));
}

static bool clock_bit(host *h, bool bit)
{
    set_lines(h, false, bit);
    set_lines(h, true, bit);
    bool level = lcdemu_module_read_pins(h->module, h->now_ns, LCDEMU_SDA) != 0;
    set_lines(h, false, bit);
    return level;
}

/* Returns the nine bits that SDA carried. */
static unsigned clock_byte(host *h, unsigned byte)
{
    unsigned heard = 0;
    for (unsigned bit = 9; bit-- > 0;) {
        heard = heard << 1 | clock_bit(h, ((byte << 1 | 1) >> bit & 1) != 0);
    }
    return heard;
}

/* Returns the data byte on the wire, or -1 if the address was not acknowledged. */
static int transfer(host *h, unsigned address_byte, unsigned data)
{
    set_lines(h, true, true);
    set_lines(h, true, false);
    int result = (clock_byte(h, address_byte) & 1) == 0 ? (int)(clock_byte(h, data) >> 1) : -1;
    set_lines(h, false, false);
    set_lines(h, true, false);
    set_lines(h, true, true);
    return result;
}

static void put(host *h, unsigned port)
{
    transfer(h, 0x27 << 1, port);
}

static void send_nibble(host *h, const board *b, bool data, unsigned nibble)
{
    unsigned port = nibble << b->data_shift | (data ? b->rs : 0) | b->lit;
    put(h, port);
    put(h, port | b->e);
    put(h, port);
    host_wait(h, 5 * MS);
}

static host say_hi(const board *b, uint8_t address)
{
    lcdemu_setup setup =
        host_setup("16x2", &(lcdemu_options){.backpack = b->name, .i2c_address = address});
    host h = host_on(&setup, 0);
    host_wait(&h, 50 * MS);
    const uint8_t nibbles[] = {3, 3, 3, 2, 2, 8, 0, 0xC, 0, 1, 4, 8, 6, 9};
    for (size_t i = 0; i < COUNT(nibbles); i++) {
        send_nibble(&h, b, i >= 10, nibbles[i]);
    }
    return h;
}

static void every_board_shows_its_text_and_lights_its_backlight(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(boards); i++) {
        host h = say_hi(&boards[i], 0);
        assert_string_equal(host_row(&h, 0), "Hi");
        assert_true(lcdemu_module_backlight(h.module));
        assert_string_equal(host_findings(&h), "");
        host_close(&h);
    }
}

static void other_devices_on_the_bus_do_not_reach_the_panel(void **state)
{
    (void)state;
    host h = say_hi(&boards[0], 0);
    assert_int_equal(transfer(&h, 0x68 << 1, 0x04), -1);
    assert_int_equal(transfer(&h, 0x20 << 1, 0x04), -1);
    assert_true(lcdemu_module_backlight(h.module));
    assert_string_equal(host_findings(&h), "");
    host_close(&h);
}

static void a_driver_that_calls_the_wrong_address_is_told_the_right_one(void **state)
{
    (void)state;
    host h = say_hi(&boards[0], 0x3F);
    assert_string_equal(host_findings(&h), "i2c-no-ack");
    assert_contains(host_finding(&h, LCDEMU_I2C_NO_ACK).summary, "0x27");
    assert_contains(host_finding(&h, LCDEMU_I2C_NO_ACK).cause, "0x3F");
    host_close(&h);
}

static void a_call_to_another_device_does_not_hide_the_wrong_address(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.i2c_address = 0x27});
    host h = host_on(&setup, 0);
    transfer(&h, 0x68 << 1, 0);
    transfer(&h, 0x3F << 1, 0);
    assert_contains(host_finding(&h, LCDEMU_I2C_NO_ACK).summary, "0x3F");
    assert_int_equal(host_finding(&h, LCDEMU_I2C_NO_ACK).count, 1);
    host_close(&h);
}

static void in_mid_stream_the_first_byte_is_not_held_against_an_unknown_port(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("16x2", NULL);
    setup.evidence.mid_stream = (lcdemu_mid_stream){.active = true, .four_bit = true};
    host h = host_on(&setup, 0);
    put(&h, 0x4D);
    put(&h, 0x49);
    send_nibble(&h, &boards[0], true, 8);
    assert_string_equal(host_findings(&h), "mid-stream");
    host_close(&h);
}

static void the_panel_is_read_by_writing_1s_to_its_data_bits(void **state)
{
    (void)state;
    for (unsigned data_bits = 0x70; data_bits <= 0xF0; data_bits += 0x80) {
        host h = say_hi(&boards[0], 0x27);
        for (int expected = 0x0E; expected <= 0x2E; expected += 0x20) {
            put(&h, data_bits | 0x0A);
            put(&h, data_bits | 0x0E);
            assert_int_equal(transfer(&h, 0x27 << 1 | 1, 0xFF), expected);
            put(&h, data_bits | 0x0A);
        }
        assert_string_equal(host_findings(&h), data_bits == 0xF0 ? "" : "bus-contention");
        host_close(&h);
    }
}

static void the_port_comes_up_as_ff(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("16x2", NULL);
    host h = host_on(&setup, 0);
    assert_int_equal(transfer(&h, 0x27 << 1 | 1, 0xFF) & 0x0F, 0x0F);
    host_close(&h);
}

static void rs_in_the_same_byte_as_e_breaks_the_set_up_time(void **state)
{
    (void)state;
    host h = say_hi(&boards[0], 0x27);
    put(&h, 0x8C);
    put(&h, 0x88);
    assert_string_equal(host_findings(&h), "address-setup");
    assert_contains(host_finding(&h, LCDEMU_ADDRESS_SETUP).cure, "I2C byte");
    host_close(&h);
}

static void a_muted_backpack_takes_nothing(void **state)
{
    (void)state;
    host h = say_hi(&boards[0], 0x27);
    lcdemu_module_mute_backpack(h.module, true);
    assert_int_equal(transfer(&h, 0x27 << 1, 0x00), -1);
    assert_true(lcdemu_module_backlight(h.module));
    host_close(&h);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_board_shows_its_text_and_lights_its_backlight),
        cmocka_unit_test(other_devices_on_the_bus_do_not_reach_the_panel),
        cmocka_unit_test(a_driver_that_calls_the_wrong_address_is_told_the_right_one),
        cmocka_unit_test(a_call_to_another_device_does_not_hide_the_wrong_address),
        cmocka_unit_test(in_mid_stream_the_first_byte_is_not_held_against_an_unknown_port),
        cmocka_unit_test(the_panel_is_read_by_writing_1s_to_its_data_bits),
        cmocka_unit_test(the_port_comes_up_as_ff),
        cmocka_unit_test(rs_in_the_same_byte_as_e_breaks_the_set_up_time),
        cmocka_unit_test(a_muted_backpack_takes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
