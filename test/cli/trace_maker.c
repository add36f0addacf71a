#include "test/cli/trace_maker.h"

#include "test/support/files.h"
#include "test/support/testing.h"

#include <inttypes.h>

static const uint64_t nibble_ns = 10 * US;
static const uint64_t safe_wait_ns = 100 * US;

static void send_nibble(trace_maker *trace, bool data, unsigned nibble)
{
    fprintf(trace->file, "#%" PRIu64 "\n%dr\n", trace->now_ns + 2 * US, data);
    for (unsigned bit = 0; bit < 4; bit++) {
        fprintf(trace->file, "%u%u\n", (nibble >> bit) % 2, 4 + bit);
    }
    trace->now_ns += nibble_ns;
    fprintf(trace->file, "#%" PRIu64 "\n1e\n#%" PRIu64 "\n0e\n", trace->now_ns - trace->pulse_ns,
            trace->now_ns);
}

static void send_byte(trace_maker *trace, bool data, uint8_t value, uint64_t wait_ns)
{
    send_nibble(trace, data, value / 16U);
    send_nibble(trace, data, value % 16U);
    trace->now_ns += wait_ns;
}

void send_instruction(trace_maker *trace, uint8_t code, uint64_t wait_ns)
{
    send_byte(trace, false, code, wait_ns);
}

void send_text(trace_maker *trace, const char *text, uint64_t wait_ns)
{
    for (; *text != '\0'; text++) {
        send_byte(trace, true, (uint8_t)*text, text[1] != '\0' ? safe_wait_ns : wait_ns);
    }
}

trace_maker begin_trace(const char *name, uint64_t start_ns)
{
    trace_maker trace = {fopen(scratch_path(name).text, "w"), start_ns + 100 * MS, 2 * US};
    assert_non_null(trace.file);
    fputs("$timescale 1ns $end\n$var wire 1 r RS $end\n$var wire 1 e E $end\n", trace.file);
    for (unsigned bit = 4; bit < 8; bit++) {
        fprintf(trace.file, "$var wire 1 %u D%u $end\n", bit, bit);
    }
    fputs("$enddefinitions $end\n#0\n0r\n0e\n04\n05\n06\n07\n", trace.file);
    for (unsigned i = 0; i < 4; i++) {
        send_nibble(&trace, false, i < 3 ? 3 : 2);
        trace.now_ns += 5 * MS;
    }
    static const uint8_t instructions[] = {0x28, 0x08, 0x01, 0x06, 0x0C};
    for (size_t i = 0; i < COUNT(instructions); i++) {
        send_instruction(&trace, instructions[i], 5 * MS);
    }
    return trace;
}

void end_trace(trace_maker *trace)
{
    fprintf(trace->file, "#%" PRIu64 "\n", trace->now_ns);
    assert_int_equal(fclose(trace->file), 0);
}

void make_hello(const char *name, uint64_t wait_ns)
{
    trace_maker trace = begin_trace(name, 0);
    send_instruction(&trace, 0x01, wait_ns - nibble_ns);
    send_text(&trace, "Hello", MS);
    end_trace(&trace);
}
