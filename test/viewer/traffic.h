/* The traffic of an 8-bit HD44780 driver, as a VCD or as samples. */
#ifndef TEST_VIEWER_TRAFFIC_H
#define TEST_VIEWER_TRAFFIC_H

#include "core/module/module.h"

#include <stdio.h>

enum {
    WRITE_SAMPLES = 3,
    WRITE_US = 100 /* from one character of a text to the next */
};

/* One write that is latched at `time_us`. */
void write_samples(lcdemu_sample samples[WRITE_SAMPLES], uint64_t time_us, bool data,
                   uint8_t value);

/* The header, and an initialisation for two lines that is over by 70 ms. */
void vcd_begin(FILE *file);

void vcd_instruction(FILE *file, uint64_t time_us, uint8_t code);
void vcd_text(FILE *file, uint64_t time_us, const char *text);

/* Lets time pass, and flushes the file. */
void vcd_rest(FILE *file, uint64_t time_us);

#endif
