#include "test/viewer/traffic.h"

#include <inttypes.h>

void write_samples(lcdemu_sample samples[WRITE_SAMPLES], uint64_t time_us, bool data, uint8_t value)
{
    for (unsigned i = 0; i < WRITE_SAMPLES; i++) {
        samples[i] =
            (lcdemu_sample){.time_ns = (time_us - 2 + i) * 1000,
                            .levels = value | (data ? LCDEMU_RS : 0U) | (i == 1 ? LCDEMU_E : 0U),
                            .driven = LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW | LCDEMU_E};
    }
}

static void vcd_write(FILE *file, uint64_t time_us, bool data, uint8_t value)
{
    fprintf(file, "#%" PRIu64 "\n%dr\nb", time_us - 2, data);
    for (int bit = 7; bit >= 0; bit--) {
        fputc('0' + (value >> bit & 1), file);
    }
    fprintf(file, " d\n#%" PRIu64 "\n1e\n#%" PRIu64 "\n0e\n", time_us - 1, time_us);
}

void vcd_instruction(FILE *file, uint64_t time_us, uint8_t code)
{
    vcd_write(file, time_us, false, code);
}

void vcd_begin(FILE *file)
{
    static const struct {
        unsigned time_ms;
        uint8_t code;
    } chart[] = {{50, 0x30}, {55, 0x30}, {56, 0x30}, {57, 0x38},
                 {58, 0x08}, {59, 0x01}, {63, 0x06}, {64, 0x0C}};
    fputs("$timescale 1us $end\n$scope module top $end\n$var wire 1 r RS $end\n"
          "$var wire 1 e E $end\n$var wire 8 d DB [7:0] $end\n$upscope $end\n"
          "$enddefinitions $end\n#0\n0r\n0e\nb0 d\n",
          file);
    for (size_t i = 0; i < sizeof chart / sizeof *chart; i++) {
        vcd_instruction(file, chart[i].time_ms * 1000ULL, chart[i].code);
    }
}

void vcd_text(FILE *file, uint64_t time_us, const char *text)
{
    for (; *text != '\0'; text++, time_us += WRITE_US) {
        vcd_write(file, time_us, true, (uint8_t)*text);
    }
}

void vcd_rest(FILE *file, uint64_t time_us)
{
    fprintf(file, "#%" PRIu64 "\n", time_us);
    fflush(file);
}
