/* A processor on a module's pins. Its strobes keep every rule of every chip, and it waits only
 * where a test tells it to. */
#ifndef TEST_SUPPORT_HOST_H
#define TEST_SUPPORT_HOST_H

#include "core/module/module.h"

#define US UINT64_C(1000)
#define MS UINT64_C(1000000)

enum {
    INSTRUCTION = 0,
    DATA = LCDEMU_RS,
    /* A strobe sets the lines after one step, raises E after two and drops it after three. */
    HOST_STEP_NS = 1000
};

typedef struct host {
    lcdemu_module *module;
    uint64_t now_ns;
    uint64_t fall_ns; /* of the last strobe */
    lcdemu_pins levels;
    lcdemu_pins driven;
    lcdemu_pins data_pins; /* the ones that are wired */
    lcdemu_pins enable;
} host;

lcdemu_setup host_setup(const char *profile, const lcdemu_options *options);

/* With RS, R/W, the enables and `data_pins` driven low at time 0. */
host host_on(const lcdemu_setup *setup, lcdemu_pins data_pins);

/* On an HD44780, after the datasheet's initialisation: two lines, on, cleared, not busy. */
host host_ready(const char *profile, lcdemu_pins data_pins);
void host_initialise(host *h);

void host_close(host *h);

void host_set(host *h, lcdemu_pins pins, lcdemu_pins levels);
void host_release(host *h, lcdemu_pins pins);
void host_wait(host *h, uint64_t time_ns);

/* Waits so that the next strobe ends `gap_ns` after the last one did. */
void host_space(host *h, uint64_t gap_ns);

/* One strobe. `rs` is INSTRUCTION or DATA; a nibble is in bits 7-4. */
void host_strobe(host *h, lcdemu_pins rs, uint8_t bus);
uint8_t host_read_strobe(host *h, lcdemu_pins rs);

/* A whole byte, with no wait after it. */
void host_write(host *h, lcdemu_pins rs, uint8_t byte);
uint8_t host_read(host *h, lcdemu_pins rs);

/* A read as a recording has it, with the real chip's `answer` on the wires. */
void host_overhear(host *h, lcdemu_pins rs, uint8_t answer);

/* These wait as long as the slowest chip needs. */
void host_send(host *h, uint8_t instruction);
void host_print(host *h, const char *text);

/* The ids of the findings in order, as "init-wait write-while-busy". */
const char *host_findings(const host *h);

/* Fails the test if it was not raised. */
lcdemu_finding host_finding(const host *h, lcdemu_finding_id id);

/* With no trailing spaces. */
const char *host_row(const host *h, unsigned row);

#endif
