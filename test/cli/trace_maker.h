/* Writes the VCD of a 4-bit driver, with RS, E and D4 to D7, in the scratch folder. */
#ifndef TEST_CLI_TRACE_MAKER_H
#define TEST_CLI_TRACE_MAKER_H

#include <stdint.h>
#include <stdio.h>

#define US UINT64_C(1000)
#define MS UINT64_C(1000000)

typedef struct trace_maker {
    FILE *file;
    uint64_t now_ns;
    uint64_t pulse_ns;
} trace_maker;

/* Waits 100 ms from `start_ns`, and initialises two lines with time to spare at any corner. */
trace_maker begin_trace(const char *name, uint64_t start_ns);

/* Both leave the time at the last fall of E and `wait_ns` more; the next fall is 10 µs after. */
void send_instruction(trace_maker *trace, uint8_t code, uint64_t wait_ns);
void send_text(trace_maker *trace, const char *text, uint64_t wait_ns);

void end_trace(trace_maker *trace);

/* Clear display, then "Hello" with its first fall of E `wait_ns` after Clear's last. */
void make_hello(const char *name, uint64_t wait_ns);

#endif
