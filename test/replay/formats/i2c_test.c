#include "test/replay/formats/reading.h"

#define BYTES "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define RESULTS "Time [s], Analyzer Name, Decoded Protocol Result\n"
#define FRAMES "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n"
#define TRANSFERS "S 4E+ 08+ 34+ P S 4F+ 2C- P "

enum {
    SCL = 1 << 0,
    SDA = 1 << 1
};

typedef struct bus_log {
    char text[512]; /* "S 4E+ 08- P ": starts, bytes with ACK or NAK, and stops */
    uint64_t byte_ns[16];
    size_t byte_count;
} bus_log;

/* As the I2C specification reads the two wires. */
static bus_log decode(const reading *result)
{
    assert_string_equal(result->error.message, "");
    assert_string_equal(result->signals, "SCL@0 SDA@1");
    bus_log log = {.text = ""};
    FILE *text = fmemopen(log.text, sizeof log.text, "w");
    unsigned shifted = 1;
    for (size_t i = 1; i < result->count; i++) {
        uint64_t levels = result->changes[i].levels;
        uint64_t changed = levels ^ result->changes[i - 1].levels;
        assert_int_not_equal(changed, SCL | SDA);
        assert_true(result->changes[i].time_ns > result->changes[i - 1].time_ns);
        if (changed == SDA && (levels & SCL) != 0) {
            fputs((levels & SDA) != 0 ? "P " : "S ", text);
            shifted = 1;
        } else if (changed == SCL && (levels & SCL) != 0) {
            shifted = shifted << 1 | ((levels & SDA) != 0);
        }
        if (shifted >> 9 != 0) {
            fprintf(text, "%02X%c", (uint8_t)(shifted >> 1), shifted % 2 != 0 ? '-' : '+');
            fputc(' ', text);
            log.byte_ns[log.byte_count++] = result->changes[i].time_ns;
            shifted = 1;
        }
    }
    fclose(text);
    return log;
}

static void assert_bus(const char *table, const char *expected)
{
    bus_log log = decode(read_text(table));
    assert_string_equal(log.text, expected);
}

static void every_table_gives_the_same_transfers(void **state)
{
    (void)state;
    static const char *const TABLES[] = {
        BYTES "0.1,0,0x27,0x08,Write,ACK\n0.2,0,0x27,0x34,Write,ACK\n0.3,1,0x27,0x2C,Read,NAK\n",
        BYTES "0.1,,0x4E,0x08,Write,ACK\n0.2,,0x4E,0x34,Write,ACK\n0.3,,0x4F,0x2C,Read,NAK",
        BYTES "0.1,0,39,8,Write,ACK\n0.2,0,39,52,Write,ACK\n0.3,1,39,44,Read,Missing ACK/NAK\n",
        BYTES "0.1,0,N,'8',Write,ACK\n0.2,0,N,4,Write,ACK\n0.3,1,O,COMMA,Read,NAK\n",
        BYTES "0.1,0,N (0x4E),'8' (0x08),Write,ACK\n0.2,0,N (0x4E),4 (0x34),Write,ACK\n"
              "0.3,1,O (0x4F),0b  0010  1100,Read,NAK\n",
        "Bus\nTime [s];Packet ID;Address;Data;Read/Write;ACK\n0,1;0;27;08;Write;ACK\n;;;;;\n"
        "0,2;0;27;34;Write;ACK\n0,3;1;27;2C;Read;NAK\n",
        RESULTS "0.1,I2C,Setup Write to [0x4E] + ACK\n0.2,I2C,0x08 + ACK\n0.25,Serial,A\n"
                "0.3,I2C,0x34 + ACK\n0.4,I2C,Setup Read to [0x4F] + ACK\n0.5,I2C,0x2C + NAK\n",
        FRAMES
        "\"I2C\",\"start\",0.1,1e-08,,,,\n\"I2C\",\"address\",0.2,8e-05,true,0x27,false,\n"
        "\"I2C\",\"data\",0.3,8e-05,true,,,0x08\n\"Serial\",\"data\",0.35,8e-05,,,,0x55\n"
        "\"I2C\",\"data\",0.4,8e-05,true,,,0x34\n\"I2C\",\"stop\",0.5,1e-08,,,,\n"
        "\"I2C\",\"address\",0.6,8e-05,TRUE,0x27,TRUE,\n\"I2C\",\"data\",0.7,8e-05,false,,,0x2C\n",
        "i2c-1: Start\ni2c-1: 0\ni2c-1: Write\ni2c-1: Address write: 27\ni2c-1: ACK\n"
        "i2c-1: Data write: 08\ni2c-1: ACK\ni2c-1: Data write: 34\ni2c-1: ACK\n"
        "i2c-1: Start repeat\ni2c-1: Address read: 27\ni2c-1: ACK\ni2c-1: Data read: 2C\n"
        "i2c-1: NACK\ni2c-1: Stop\n",
        "1-8 I²C: Address/data: Address write: 4E\n10-18 I²C: Address/data: Data write: 08\n"
        "20-28 I²C: Address/data: Data write: 34\n30-38 I²C: Address/data: Address read: 4F\n"
        "40-48 I²C: Address/data: Data read: 2C\n48-49 I²C: Address/data: NACK\n",
    };
    for (size_t i = 0; i < COUNT(TABLES); i++) {
        print_message("table %zu\n", i);
        assert_bus(TABLES[i], TRANSFERS);
    }
}

static void an_address_that_nobody_answers_has_no_data(void **state)
{
    (void)state;
    assert_bus(BYTES "0.1,,0x26,,Write,NAK\n0.2,0,0x27,0x08,Write,ACK\n", "S 4C- P S 4E+ 08+ P ");
}

static void the_width_of_addresses_is_told_from_them_all(void **state)
{
    (void)state;
    assert_bus(BYTES "0.1,0,0x7E,0x08,Write,ACK\n", "S 7E+ 08+ P ");
    assert_bus(BYTES "0.1,0,0x3F,0x08,Write,ACK\n", "S 7E+ 08+ P ");
    assert_bus(BYTES "0.1,0,0x40,0x01,Write,ACK\n0.2,1,0x20,0x02,Write,ACK\n",
               "S 80+ 01+ P S 40+ 02+ P ");
    assert_bus(BYTES "0.1,0,0x3C,0x01,Write,ACK\n0.2,1,0xD0,0x02,Write,ACK\n",
               "S 3C+ 01+ P S D0+ 02+ P ");
}

static void data_bytes_keep_their_intervals_with_or_without_an_address_between(void **state)
{
    (void)state;
    const reading *result = read_text(BYTES "0.001,0,0x27,0x08,Write,ACK\n"
                                            "0.0010225,0,0x27,0x0C,Write,ACK\n"
                                            "0.0010725,1,0x27,0x08,Write,ACK\n");
    bus_log log = decode(result);
    assert_false(result->info.untimed);
    assert_in_range(log.byte_ns[1], 1000000, 1022500);
    assert_int_equal(log.byte_ns[2] - log.byte_ns[1], 22500);
    assert_int_equal(log.byte_ns[4] - log.byte_ns[2], 50000);
}

static void sigrok_is_timed_only_with_sample_numbers_and_a_rate(void **state)
{
    (void)state;
    lcdemu_trace_options options = {.rate_hz = 2000000};
    test_path path = scratch_text("a", "i2c-1: Address write: 27\ni2c-1: Data write: 08\n");
    assert_true(read_trace(path.text, &options)->info.untimed);
    path = scratch_text("a", "100-200 i2c-1: Address write: 27\n300-400 i2c-1: Data write: 08\n"
                             "900-999 i2c-1: Data write: 0C\n");
    assert_true(read_trace(path.text, NULL)->info.untimed);
    const reading *result = read_trace(path.text, &options);
    bus_log log = decode(result);
    assert_false(result->info.untimed);
    assert_int_equal(log.byte_ns[2] - log.byte_ns[1], 300000);
}

static void bytes_with_no_address_go_to_the_usual_one_with_a_note(void **state)
{
    (void)state;
    assert_bus("i2c-1: Data write: 08\n", "S 4E+ 08+ P ");
    assert_contains(read_text("i2c-1: Data write: 08\n")->note, "0x27 is assumed");
}

static void a_cut_last_line_is_left_out_with_a_note(void **state)
{
    (void)state;
    static const char *const TABLES[] = {
        BYTES "0.1,0,0x27,0x08,Write,ACK\n0.2,0,0x27,0x0C,Write,A",
        RESULTS "0.1,I2C,Setup Write to [0x27] + ACK\n0.2,I2C,0x08 + ACK\n0.3,I2C,0x0",
        FRAMES
        "I,address,0.1,0,true,0x27,false,\nI,data,0.2,0,true,,,0x08\nI,data,0.3,0,true,,,0x3",
        "i2c-1: Address write: 27\ni2c-1: Data write: 08\ni2c-1: Data write: 3",
    };
    for (size_t i = 0; i < COUNT(TABLES); i++) {
        assert_bus(TABLES[i], "S 4E+ 08+ P ");
        assert_contains(read_text(TABLES[i])->note, "cut short");
    }
}

static void a_fault_is_told_with_its_line(void **state)
{
    (void)state;
    assert_refused(read_text(BYTES "0.2,0,0x27,0x08,Write,ACK\n0.1,0,0x27,0x08,Write,ACK\n"),
                   "line 3: time runs backwards");
    assert_refused(read_text(BYTES "0.1,0,0x27,0x108,Write,ACK\n"),
                   "line 2: \"0x108\" is not a byte");
    assert_refused(read_text(BYTES), "ends before its first byte");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_table_gives_the_same_transfers),
        cmocka_unit_test(an_address_that_nobody_answers_has_no_data),
        cmocka_unit_test(the_width_of_addresses_is_told_from_them_all),
        cmocka_unit_test(data_bytes_keep_their_intervals_with_or_without_an_address_between),
        cmocka_unit_test(sigrok_is_timed_only_with_sample_numbers_and_a_rate),
        cmocka_unit_test(bytes_with_no_address_go_to_the_usual_one_with_a_note),
        cmocka_unit_test(a_cut_last_line_is_left_out_with_a_note),
        cmocka_unit_test(a_fault_is_told_with_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
