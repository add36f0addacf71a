#include "frontends/report/vcd_writer.h"
#include "test/replay/outcome.h"
#include "test/replay/sketch.h"
#include "test/support/testing.h"

static const probe four_bit[] = {PIN("RS", RS), PIN("E", E), PIN("DB", DB4_7), {0}};

static test_path capture_hello(uint64_t *end_ns)
{
    sketch driver = {.bus = BUS_4BIT};
    sketch_hello(&driver);
    *end_ns = driver.now_ns;
    sketch_text(&driver, 0x14, "third");
    test_path path = sketch_capture(&driver, four_bit, 0);
    sketch_free(&driver);
    return path;
}

static void at_stops_the_replay_and_the_size_follows_what_came_before(void **state)
{
    (void)state;
    uint64_t end_ns;
    test_path path = capture_hello(&end_ns);
    lcdemu_replay_request request = {
        .trace = path.text, .has_stop = true, .stop_ns = (int64_t)end_ns};
    assert_string_equal(replay(request)->screen, HELLO_SCREEN);
    request.stop_ns *= 2;
    assert_contains(replay(request)->said, "module 20x4");
    assert_contains(replay(request)->said, ", before --at");
    request.stop_ns = -1;
    assert_contains(replay(request)->said, "begins, at 0");
}

static void the_size_can_be_settled_before_the_first_sample(void **state)
{
    (void)state;
    uint64_t end_ns;
    test_path path = capture_hello(&end_ns);
    lcdemu_replay_request request = {.trace = path.text, .size_first = true};
    lcdemu_replay *source = lcdemu_replay_open(&request, NULL);
    assert_string_equal(lcdemu_replay_plan(source)->setup.profile.name, "20x4");
    lcdemu_replay_close(source);
    assert_string_equal(replay(request)->screen, HELLO_SCREEN "third\n\n");
}

static void times_are_on_the_traces_own_clock(void **state)
{
    (void)state;
    test_path path = scratch_text("early.csv", "Time [s],RS,E,DB4,DB5,DB6,DB7\n"
                                               "-0.5,0,0,1,1,0,0\n"
                                               "0.001,0,1,1,1,0,0\n"
                                               "0.001002,0,0,1,1,0,0\n"
                                               "0.001005,0,0,0,1,0,0\n"
                                               "0.001006,0,0,0,0,0,0\n");
    lcdemu_replay_request request = {.trace = path.text, .has_power_on = true};
    const outcome *result = replay(request);
    assert_true(result->raised[LCDEMU_POWER_ON_WAIT]);
    assert_int_equal(result->setup.evidence.resolution_ns, 1000);
    request.power_on_ns = -100000000;
    assert_false(replay(request)->raised[LCDEMU_POWER_ON_WAIT]);
}

static const outcome *replay_strokes(sketch_bus bus, const probe *probes, const char *module)
{
    sketch driver = {.bus = bus};
    sketch_initialise(&driver);
    sketch_instruction(&driver, 0xB8);
    sketch_instruction(&driver, 0x02);
    for (unsigned column = 0; column < 32; column++) {
        sketch_data(&driver, (uint8_t)(1U << column % 8));
    }
    driver.chip = 1;
    for (uint8_t page = 0; page < 4; page++) {
        sketch_instruction(&driver, 0xB8 + page);
        sketch_instruction(&driver, 0x00);
        sketch_data(&driver, 0xFF);
    }
    test_path path = sketch_capture(&driver, probes, 0);
    sketch_free(&driver);
    return replay((lcdemu_replay_request){.trace = path.text, .module = module});
}

static void a_wr_strobe_means_the_80_family_bus(void **state)
{
    (void)state;
    const probe probes[] = {PIN("D/C", A0),
                            PIN("nWR", WR),
                            PIN("nCS1", CS1),
                            PIN("nCS2", CS2),
                            PIN("D", DB0_7),
                            NOISE("reset_n", HIGH),
                            {0}};
    const outcome *result = replay_strokes(BUS_SED1520_80, probes, NULL);
    assert_string_equal(result->wire, "a0=D/C,wr=nWR,rd=1,cs1=nCS1,cs2=nCS2,res=0,db0-7=D");
    assert_string_equal(result->setup.profile.name, "gb12232c");
    assert_memory_equal(result->screen, "..#.", 4);
}

static void enables_that_are_labelled_cs1_and_cs2_are_enables(void **state)
{
    (void)state;
    const probe probes[] = {PIN("A0", A0), PIN("CS2", E2), PIN("CS1", E1), PIN("DB", DB0_7), {0}};
    assert_string_equal(replay_strokes(BUS_SED1520_ENABLES, probes, NULL)->wire,
                        "a0=A0,e1=CS1,e2=CS2,db0-7=DB");
}

static void two_enables_are_a_40x4_or_a_122x32_by_their_traffic(void **state)
{
    (void)state;
    const probe probes[] = {PIN("RS", RS), PIN("E1", E1), PIN("E2", E2), PIN("DB", DB0_7), {0}};
    assert_string_equal(replay_strokes(BUS_SED1520_ENABLES, probes, NULL)->setup.profile.name,
                        "122x32");
    assert_contains(replay_strokes(BUS_SED1520_ENABLES, probes, "gb12232c")->said, "try -m 122x32");
    sketch driver = {.bus = BUS_8BIT, .two_chips = true};
    sketch_hello(&driver);
    test_path path = sketch_capture(&driver, probes, 0);
    sketch_free(&driver);
    assert_string_equal(replay_file(path.text)->setup.profile.name, "40x4");
}

static test_path record(const lcdemu_setup *setup, sketch *driver)
{
    test_path path = scratch_path("recording.vcd");
    lcdemu_module *module = lcdemu_module_make(setup);
    lcdemu_vcd_writer *writer = lcdemu_vcd_writer_open(path.text, module, NULL);
    for (size_t i = 0; i < driver->count; i++) {
        const lcdemu_sample *sample = &driver->samples[i];
        lcdemu_vcd_writer_advance(writer, sample->time_ns);
        lcdemu_module_set_pins(module, sample->time_ns, sample->levels, sketch_pins(driver));
        lcdemu_vcd_writer_record(writer);
    }
    assert_true(lcdemu_vcd_writer_close(writer, true, NULL));
    lcdemu_module_free(module);
    sketch_free(driver);
    return path;
}

static void a_recordings_settings_are_the_defaults(void **state)
{
    (void)state;
    lcdemu_options options = {.chip = "ks0066u",
                              .rom = "a02",
                              .backpack = "mjkdz",
                              .fosc_hz = 190000,
                              .vdd_mv = 3300,
                              .i2c_address = 0x3F};
    lcdemu_setup setup;
    assert_true(lcdemu_setup_load(&setup, "24x2", &options, NULL));
    sketch driver = {.bus = BUS_BACKPACK, .i2c_address = 0x3F, .backpack = "mjkdz"};
    sketch_hello(&driver);
    test_path path = record(&setup, &driver);
    const outcome *result = replay_file(path.text);
    assert_string_equal(result->screen, HELLO_SCREEN);
    assert_string_equal(result->said, "");
    assert_string_equal(result->setup.profile.name, "24x2");
    assert_string_equal(result->setup.profile.controller->name, "ks0066u");
    assert_string_equal(result->setup.profile.font.name, "a02");
    assert_int_equal(result->setup.profile.vdd_mv, 3300);
    assert_int_equal(result->setup.start, LCDEMU_START_COLD);
    result = replay((lcdemu_replay_request){.trace = path.text, .options.fosc_hz = 350000});
    assert_int_equal(result->setup.profile.fosc_hz, 350000);
}

static void a_recording_on_an_unknown_module_is_fitted_and_keeps_its_start(void **state)
{
    (void)state;
    lcdemu_setup setup;
    assert_true(lcdemu_setup_load(&setup, "16x2", NULL, NULL));
    strcpy(setup.profile.name, "my $end 100% panel");
    setup.evidence.mid_stream =
        (lcdemu_mid_stream){.active = true, .four_bit = true, .two_lines = true};
    sketch driver = {.bus = BUS_4BIT};
    sketch_text(&driver, 0x40, "late");
    const outcome *result = replay_file(record(&setup, &driver).text);
    assert_contains(result->said, "recorded on 'my $end 100% panel', which is not built in");
    assert_string_equal(result->screen, "\nlate\n");
}

static void settings_that_cannot_be_read_are_refused(void **state)
{
    (void)state;
    test_path path = scratch_text("bad.vcd", "$comment lcdemu start=cold fosc=fast $end\n"
                                             "$var wire 1 ! e $end $enddefinitions $end #0 0!\n");
    assert_contains(replay((lcdemu_replay_request){.trace = path.text})->said,
                    "bad.vcd: in its lcdemu comment, 'fosc=fast' is not a valid setting");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(at_stops_the_replay_and_the_size_follows_what_came_before),
        cmocka_unit_test(the_size_can_be_settled_before_the_first_sample),
        cmocka_unit_test(times_are_on_the_traces_own_clock),
        cmocka_unit_test(a_wr_strobe_means_the_80_family_bus),
        cmocka_unit_test(enables_that_are_labelled_cs1_and_cs2_are_enables),
        cmocka_unit_test(two_enables_are_a_40x4_or_a_122x32_by_their_traffic),
        cmocka_unit_test(a_recordings_settings_are_the_defaults),
        cmocka_unit_test(a_recording_on_an_unknown_module_is_fitted_and_keeps_its_start),
        cmocka_unit_test(settings_that_cannot_be_read_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
