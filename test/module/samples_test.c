/* Makes the traces in docs/samples. With LCDEMU_UPDATE_SAMPLES set it writes them anew. */
#include "test/support/files.h"
#include "test/support/host.h"
#include "test/support/testing.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    lcdemu_pins pin;
    const char *name;
} wires[] = {{LCDEMU_RS, "RS"},  {LCDEMU_E, "E"},    {LCDEMU_DB4, "D4"},
             {LCDEMU_DB5, "D5"}, {LCDEMU_DB6, "D6"}, {LCDEMU_DB7, "D7"}};

typedef struct analyser {
    host host;
    FILE *stream;
    char *text;
    size_t size;
    lcdemu_pins levels;
} analyser;

static void write_changes(analyser *a, lcdemu_pins changed)
{
    bool stamped = false;
    for (size_t i = 0; i < COUNT(wires); i++) {
        if ((changed & wires[i].pin) != 0) {
            if (!stamped) {
                fprintf(a->stream, "#%" PRIu64, a->host.now_ns);
            }
            stamped = true;
            fprintf(a->stream, " %d%c", (a->host.levels & wires[i].pin) != 0, (int)('a' + i));
        }
    }
    fputs(stamped ? "\n" : "", a->stream);
    a->levels = a->host.levels;
}

static void on_pins(void *context)
{
    analyser *a = context;
    write_changes(a, a->levels ^ a->host.levels);
}

static void start(analyser *a)
{
    lcdemu_setup setup = host_setup("16x2", NULL);
    a->host = host_on(&setup, LCDEMU_DB4_7);
    a->stream = open_memstream(&a->text, &a->size);
    fputs("$timescale 1ns $end\n$scope module lcd $end\n", a->stream);
    for (size_t i = 0; i < COUNT(wires); i++) {
        fprintf(a->stream, "$var wire 1 %c %s $end\n", (int)('a' + i), wires[i].name);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", a->stream);
    write_changes(a, UINT32_MAX);
    lcdemu_module_observe(a->host.module, &(lcdemu_observer){.pins = on_pins, .context = a});
    host_initialise(&a->host);
}

static void finish(analyser *a, const char *name)
{
    fprintf(a->stream, "#%" PRIu64 "\n", a->host.now_ns + 20 * MS);
    fclose(a->stream);
    char path[1024];
    snprintf(path, sizeof path, "%s/docs/samples/%s", SOURCE_DIR, name);
    if (getenv("LCDEMU_UPDATE_SAMPLES") != NULL) {
        FILE *file = fopen(path, "w");
        assert_non_null(file);
        fputs(a->text, file);
        assert_int_equal(fclose(file), 0);
    }
    char *stored = read_file(path, NULL);
    assert_string_equal(stored, a->text);
    free(stored);
    free(a->text);
    host_close(&a->host);
}

static void print_rows(host *h, const char *first, const char *second)
{
    host_print(h, first);
    host_wait(h, 2 * MS);
    host_send(h, 0xC0);
    host_print(h, second);
}

static void hello_is_a_driver_with_no_fault(void **state)
{
    (void)state;
    analyser a;
    start(&a);
    print_rows(&a.host, "Hello, world!", "21.5\337C");
    assert_string_equal(host_row(&a.host, 1), "21.5°C");
    assert_string_equal(host_findings(&a.host), "");
    finish(&a, "hello.vcd");
}

static void lost_letters_does_not_wait_after_clear(void **state)
{
    (void)state;
    analyser a;
    start(&a);
    host_print(&a.host, "Starting");
    host_wait(&a.host, 20 * MS);
    host_write(&a.host, INSTRUCTION, 0x01);
    host_wait(&a.host, 100 * US);
    for (const char *c = "Hello, world!"; *c != '\0'; c++) {
        host_write(&a.host, DATA, (uint8_t)*c);
        host_wait(&a.host, 500 * US);
    }
    print_rows(&a.host, "", "21.5\337C");
    assert_string_equal(host_row(&a.host, 0), "lo, world!");
    assert_string_equal(host_findings(&a.host), "write-while-busy");
    finish(&a, "lost-letters.vcd");
}

static void slow_corner_waits_2_ms_after_clear(void **state)
{
    (void)state;
    analyser a;
    start(&a);
    host_write(&a.host, INSTRUCTION, 0x01);
    host_space(&a.host, 2 * MS);
    print_rows(&a.host, "Works on my desk", "at 270 kHz");
    assert_string_equal(host_findings(&a.host), "");
    finish(&a, "slow-corner.vcd");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hello_is_a_driver_with_no_fault),
        cmocka_unit_test(lost_letters_does_not_wait_after_clear),
        cmocka_unit_test(slow_corner_waits_2_ms_after_clear),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
