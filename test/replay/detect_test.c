#include "frontends/replay/detect/bus_judge.h"
#include "frontends/replay/detect/detect.h"
#include "test/replay/outcome.h"
#include "test/replay/sketch.h"
#include "test/support/random.h"
#include "test/support/testing.h"

#include <stdlib.h>

#define UNNAMED_4BIT                                                                               \
    PIN(NULL, DB6), PIN(NULL, E), PIN(NULL, DB4), PIN(NULL, RS), PIN(NULL, DB7), PIN(NULL, DB5)

static const probe i2c_probes[] = {PIN(NULL, SDA), NOISE(NULL, BLINK), PIN(NULL, SCL), {0}};

static const outcome *finish(sketch *driver, const probe *probes, lcdemu_replay_request request)
{
    test_path path = sketch_capture(driver, probes, 0);
    sketch_free(driver);
    request.trace = path.text;
    return replay(request);
}

static void pins_that_wire_leaves_out_are_detected(void **state)
{
    (void)state;
    static const char *const wires[] = {"e=Channel 1", "rs=Channel 3,db7=Channel 4,rw=0"};
    for (size_t i = 0; i < COUNT(wires); i++) {
        sketch driver = {.bus = BUS_4BIT};
        sketch_hello(&driver);
        const outcome *result = finish(&driver, (probe[]){UNNAMED_4BIT, {0}},
                                       (lcdemu_replay_request){.wire = wires[i]});
        assert_string_equal(result->screen, HELLO_SCREEN);
    }
}

static void a_pin_that_wire_gives_is_never_moved(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_4BIT};
    sketch_hello(&driver);
    const char *wire =
        "rs=Channel 3,e=Channel 1,db4=Channel 5,db5=Channel 2,db6=Channel 0,db7=Channel 4";
    const outcome *result =
        finish(&driver, (probe[]){UNNAMED_4BIT, {0}}, (lcdemu_replay_request){.wire = wire});
    assert_string_equal(result->wire, wire);
}

static void an_unnamed_rw_is_found_though_the_first_read_comes_late(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_4BIT};
    sketch_hello(&driver);
    for (int i = 0; i < 30; i++) {
        sketch_text(&driver, 0, "Hello, world!");
    }
    driver.polls = true;
    sketch_instruction(&driver, 0x80);
    for (const char *at = "Hello, wo"; *at != '\0'; at++) {
        sketch_read(&driver, (uint8_t)*at);
    }
    const probe probes[] = {PIN("RS", RS),   PIN("E", E),          PIN("DB", DB4_7),
                            PIN("grey", RW), NOISE("blue", BLINK), {0}};
    assert_string_equal(finish(&driver, probes, (lcdemu_replay_request){0})->wire,
                        "rs=RS,rw=grey,e=E,db4-7=DB");
}

static void a_slow_line_is_not_taken_for_rw(void **state)
{
    (void)state;
    static const char *const rows[] = {"Hello, world!", "Hello, world!", "Hello,  world"};
    for (noise kind = NOISE_BLINK; kind <= NOISE_PWM; kind++) {
        for (sketch_bus bus = BUS_4BIT; bus <= BUS_8BIT; bus++) {
            sketch driver = {.bus = bus};
            sketch_hello(&driver);
            for (size_t i = 0; i < 40; i++) {
                driver.now_ns += bus == BUS_8BIT ? 3000000 : 0;
                sketch_text(&driver, 0, rows[i % COUNT(rows)]);
            }
            const probe probes[] = {PIN("RS", RS),
                                    PIN("E", E),
                                    {"DB", sketch_pins(&driver) & LCDEMU_DB0_7, NOISE_NONE},
                                    {"blue", 0, kind},
                                    {0}};
            assert_null(strstr(finish(&driver, probes, (lcdemu_replay_request){0})->wire, "blue"));
        }
    }
}

static void traffic_is_found_late_in_a_trace_that_is_mostly_clock(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_4BIT, .now_ns = 100000000};
    sketch_hello(&driver);
    const probe probes[] = {NOISE(NULL, CLOCK), UNNAMED_4BIT, NOISE(NULL, SERIAL), {0}};
    const outcome *result = finish(&driver, probes, (lcdemu_replay_request){0});
    assert_string_equal(result->screen, HELLO_SCREEN);
    assert_false(result->raised[LCDEMU_MID_STREAM]);
}

static void talk_to_other_devices(sketch *driver, unsigned rounds)
{
    uint64_t seed = 7;
    for (; rounds > 0; rounds--) {
        uint8_t bytes[16];
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)random_below(&seed, 256);
        }
        sketch_i2c(driver, 0x68, bytes, sizeof bytes);
        sketch_i2c(driver, 0x20, (uint8_t[]){(uint8_t) ~(1U << rounds % 4)}, 1); /* a keypad */
    }
}

static void the_backpack_is_found_after_much_traffic_to_other_devices(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_BACKPACK, .i2c_address = 0x3E, .backpack = "mjkdz"};
    talk_to_other_devices(&driver, 400);
    sketch_hello(&driver);
    talk_to_other_devices(&driver, 5);
    const outcome *result = finish(&driver, i2c_probes, (lcdemu_replay_request){0});
    assert_string_equal(result->screen, HELLO_SCREEN);
    assert_contains(result->said, "--wire 'scl=Channel 2,sda=Channel 0'");
    assert_contains(result->said, "--i2c-address 0x3E --backpack mjkdz");
    assert_false(result->raised[LCDEMU_MID_STREAM]);
}

static void a_bus_with_no_backpack_is_listed_with_its_addresses(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_BACKPACK};
    talk_to_other_devices(&driver, 20);
    const outcome *result = finish(&driver, i2c_probes, (lcdemu_replay_request){0});
    assert_contains(result->said, "the trace holds no LCD traffic\n"
                                  "  I2C on scl=Channel 2,sda=Channel 0 calls 0x20, 0x68\n"
                                  "  Channel 0  ");
}

static void a_second_panel_is_named_and_can_be_chosen(void **state)
{
    (void)state;
    for (uint8_t address = 0; address <= 0x26; address += 0x26) {
        sketch driver = {.bus = BUS_BACKPACK, .i2c_address = 0x27};
        sketch_hello(&driver);
        driver.i2c_address = 0x26;
        sketch_initialise(&driver);
        sketch_text(&driver, 0, "The other one");
        const outcome *result =
            finish(&driver, i2c_probes, (lcdemu_replay_request){.options.i2c_address = address});
        assert_string_equal(result->screen, address == 0 ? HELLO_SCREEN : "The other one\n\n");
        assert_true((strstr(result->said, "second panel: --i2c-address 0x26") == NULL) ==
                    (address != 0));
    }
}

static void a_bus_on_which_nothing_acknowledges_is_replayed_all_the_same(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_BACKPACK, .i2c_address = 0x27, .no_acks = true};
    sketch_hello(&driver);
    const outcome *result = finish(&driver, i2c_probes, (lcdemu_replay_request){0});
    assert_string_equal(result->screen, HELLO_SCREEN);
    assert_contains(result->said, "ever acknowledges");
}

static void a_driver_that_calls_the_wrong_address_gets_its_finding(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_BACKPACK, .no_acks = true};
    sketch_i2c(&driver, 0x27, NULL, 0);
    sketch_i2c(&driver, 0x27, NULL, 0);
    const probe probes[] = {PIN("SCL", SCL), PIN("SDA", SDA), {0}};
    assert_true(finish(&driver, probes, (lcdemu_replay_request){0})->raised[LCDEMU_I2C_NO_ACK]);
}

static void two_wirings_that_fit_equally_are_both_shown(void **state)
{
    (void)state;
    /* No instruction tells DB0 from DB1, and the text means nothing either way. */
    sketch driver = {.bus = BUS_8BIT};
    sketch_instruction(&driver, 0x38);
    sketch_instruction(&driver, 0x0C);
    sketch_text(&driver, 0x00, "q7Zk#Rw2Jx;Vb9Mf");
    sketch_text(&driver, 0x40, "Y4h&Cz8Nu/Gp3Ws%");
    uint64_t seed = 3;
    probe_list probes = probes_shuffled(&driver, 0, &seed);
    const outcome *result = finish(&driver, probes.at, (lcdemu_replay_request){0});
    assert_contains(result->said, "wiring from the traffic: --wire 'rs=");
    assert_contains(result->said, "another wiring fits about as well: --wire 'rs=");
}

static void two_letters_after_an_initialisation_are_enough(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < 4; round++) {
        uint64_t seed = round;
        sketch driver = {.bus = BUS_4BIT, .polls = round % 2 == 1};
        sketch_initialise(&driver);
        sketch_text(&driver, 0, "Hi");
        probe_list probes = probes_shuffled(&driver, 0, &seed);
        assert_string_equal(finish(&driver, probes.at, (lcdemu_replay_request){0})->screen,
                            "Hi\n\n");
    }
}

static void a_short_refresh_with_no_initialisation_is_shown_with_a_doubt(void **state)
{
    (void)state;
    static const char *const screens[][2] = {{"Count: 7", "Count: 7\n\n"},
                                             {"ABCDEFGHIJKLMNOP", "ABCDEFGHIJKLMNOP\n\n"}};
    for (size_t i = 0; i < COUNT(screens); i++) {
        sketch driver = {.bus = BUS_4BIT};
        sketch_text(&driver, 0, screens[i][0]);
        sketch_text(&driver, 0, screens[i][0]);
        const outcome *result =
            finish(&driver, (probe[]){UNNAMED_4BIT, {0}}, (lcdemu_replay_request){0});
        assert_string_equal(result->screen, screens[i][1]);
        assert_contains(result->said, "this may be wrong");
    }
}

/* A first sample with SDA low under a high SCL may or may not follow a start. */
static void a_short_text_through_a_backpack_is_shown_from_any_cut(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_BACKPACK, .i2c_address = 0x27};
    sketch_text(&driver, 0, "Hi");
    size_t half = driver.count / 2;
    sketch_text(&driver, 0, "Hi");
    for (size_t first = half - 8; first < half + 8; first++) {
        test_path path = sketch_capture(&driver, i2c_probes, driver.samples[first].time_ns);
        assert_string_equal(replay_file(path.text)->screen, "Hi\n\n");
    }
    sketch_free(&driver);
}

static void columns_that_step_to_the_right_tell_the_order_of_their_bits(void **state)
{
    (void)state;
    lcdemu_latched in_order[40];
    lcdemu_latched crossed[COUNT(in_order)];
    for (unsigned i = 0; i < COUNT(in_order); i++) {
        bool differ = ((i & LCDEMU_DB3) != 0) != ((i & LCDEMU_DB5) != 0);
        in_order[i] = (lcdemu_latched)i;
        crossed[i] = (lcdemu_latched)(differ ? i ^ (LCDEMU_DB3 | LCDEMU_DB5) : i);
    }
    assert_true(lcdemu_judge_sed1520(in_order, COUNT(in_order)).cost_bits + LCDEMU_DOUBT_BITS <
                lcdemu_judge_sed1520(crossed, COUNT(crossed)).cost_bits);
}

static void strobe_polls(sketch *driver, uint8_t address)
{
    for (unsigned poll = 0; poll < 7; poll++) {
        unsigned status = address | (poll < 6 ? 0x80U : 0);
        sketch_strobe(driver, LCDEMU_RW | (status & LCDEMU_DB4_7));
        sketch_strobe(driver, LCDEMU_RW | (status << 4 & LCDEMU_DB4_7));
    }
}

static sketch polling_driver(void)
{
    sketch driver = {.bus = BUS_4BIT};
    sketch_initialise(&driver);
    for (const char *at = "Hello, world!"; *at != '\0'; at++) {
        sketch_data(&driver, (uint8_t)*at);
        strobe_polls(&driver, driver.address[0]);
    }
    driver.polls = true;
    return driver;
}

static void a_bus_that_mostly_polls_is_found_in_any_order(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < 3; round++) {
        uint64_t seed = round;
        sketch driver = polling_driver();
        probe_list probes = probes_shuffled(&driver, 0, &seed);
        assert_string_equal(finish(&driver, probes.at, (lcdemu_replay_request){0})->screen,
                            "Hello, world!\n\n");
    }
}

static void wires_that_the_driver_uses_and_the_capture_lacks_are_pointed_out(void **state)
{
    (void)state;
    const probe probes[] = {PIN("RS", RS), PIN("E", E), PIN("DB", DB4_7), {0}};
    sketch driver = polling_driver();
    assert_contains(finish(&driver, probes, (lcdemu_replay_request){0})->said, "with no rw");
    driver = (sketch){.bus = BUS_8BIT};
    sketch_hello(&driver);
    assert_contains(finish(&driver, probes, (lcdemu_replay_request){0})->said, "with no db0-3");
    driver = (sketch){.bus = BUS_4BIT};
    sketch_hello(&driver);
    assert_null(strstr(finish(&driver, probes, (lcdemu_replay_request){0})->said, "with no"));
}

static void a_strobe_that_latches_no_sense_is_not_called_no_traffic(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_4BIT};
    uint64_t seed = 1;
    for (int i = 0; i < 200; i++) {
        sketch_strobe(&driver, random_below(&seed, LCDEMU_RW));
        driver.now_ns += 50000;
    }
    assert_contains(finish(&driver, (probe[]){UNNAMED_4BIT, {0}}, (lcdemu_replay_request){0})->said,
                    "no wiring was found, though Channel 1 pulses like an enable");
}

static void changes_in_memory_are_wired_as_a_trace_is(void **state)
{
    (void)state;
    sketch driver = {.bus = BUS_4BIT, .polls = true};
    sketch_hello(&driver);
    lcdemu_change *changes = calloc(driver.count, sizeof *changes);
    assert_non_null(changes);
    for (size_t i = 0; i < driver.count; i++) {
        changes[i].time_ns = driver.samples[i].time_ns;
        changes[i].levels = (uint64_t)(driver.samples[i].levels & sketch_pins(&driver)) << 30;
    }
    lcdemu_signal port = {"", "port", 64, 0, 63, 0};
    lcdemu_trace_info info = {.name = "", .signals = &port, .signal_count = 1, .channel_count = 64};
    static lcdemu_detection detection;
    assert_true(lcdemu_detect_in_changes(&detection, &info, changes, driver.count,
                                         &(lcdemu_givens){0}, NULL));
    assert_string_equal(
        detection.remarks.lines[0],
        "wiring from the traffic: --wire 'rs=port[38],rw=port[39],e=port[40],db4-7=port[37:34]'");
    free(changes);
    sketch_free(&driver);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pins_that_wire_leaves_out_are_detected),
        cmocka_unit_test(a_pin_that_wire_gives_is_never_moved),
        cmocka_unit_test(an_unnamed_rw_is_found_though_the_first_read_comes_late),
        cmocka_unit_test(a_slow_line_is_not_taken_for_rw),
        cmocka_unit_test(traffic_is_found_late_in_a_trace_that_is_mostly_clock),
        cmocka_unit_test(the_backpack_is_found_after_much_traffic_to_other_devices),
        cmocka_unit_test(a_bus_with_no_backpack_is_listed_with_its_addresses),
        cmocka_unit_test(a_second_panel_is_named_and_can_be_chosen),
        cmocka_unit_test(a_bus_on_which_nothing_acknowledges_is_replayed_all_the_same),
        cmocka_unit_test(a_driver_that_calls_the_wrong_address_gets_its_finding),
        cmocka_unit_test(two_wirings_that_fit_equally_are_both_shown),
        cmocka_unit_test(two_letters_after_an_initialisation_are_enough),
        cmocka_unit_test(a_short_refresh_with_no_initialisation_is_shown_with_a_doubt),
        cmocka_unit_test(a_short_text_through_a_backpack_is_shown_from_any_cut),
        cmocka_unit_test(columns_that_step_to_the_right_tell_the_order_of_their_bits),
        cmocka_unit_test(a_bus_that_mostly_polls_is_found_in_any_order),
        cmocka_unit_test(wires_that_the_driver_uses_and_the_capture_lacks_are_pointed_out),
        cmocka_unit_test(a_strobe_that_latches_no_sense_is_not_called_no_traffic),
        cmocka_unit_test(changes_in_memory_are_wired_as_a_trace_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
