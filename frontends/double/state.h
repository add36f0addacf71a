/* What a double is made of, and what its parts ask of each other. */
#ifndef LCDEMU_FRONTENDS_DOUBLE_STATE_H
#define LCDEMU_FRONTENDS_DOUBLE_STATE_H

#include "core/module/module.h"
#include "frontends/report/vcd_writer.h"
#include "lcdemu/double.h"

enum {
    LCDEMU_CONNECTOR_PINS = LCDEMU_SAMPLED - 1,
    LCDEMU_AVR_PORT_COUNT = 'L' - 'A' + 1,
    /* A graphic panel's dots, and a line end for each of at most 255 rows. */
    LCDEMU_TEXT_SIZE = LCDEMU_MAX_GRAPHIC_DOTS + 256
};

/* The processor's side of the connector. */
typedef struct lcdemu_gpio {
    lcdemu_pins latch;    /* the levels last written */
    lcdemu_pins written;  /* at any time */
    lcdemu_pins declared; /* their direction has been set */
    lcdemu_pins outputs;  /* of those */

    /* What follows from these. */
    lcdemu_pins driven;
    lcdemu_pins pulled_up; /* high whatever the latch says */
    lcdemu_pins plain;     /* writing them changes their level and nothing else */
} lcdemu_gpio;

typedef struct lcdemu_watchdog {
    uint64_t next_look; /* in calls */
    uint64_t limit_from;
    uint64_t revision; /* of the module, at the last look */
    bool polled;       /* since the last look */
    bool only_polled;  /* between the last two */
    bool refused;      /* the last I2C address was not acknowledged */
    uint8_t address;
    uint64_t progress_calls; /* when the driver last got on */
    uint64_t progress_ns;
    uint64_t asked_ns; /* the time that was last asked for */
    uint64_t times_asked;
} lcdemu_watchdog;

typedef struct lcdemu_fault {
    lcdemu_action *action;
    void *context;
    unsigned strobes_left;
    bool in_strobe;
    bool bus_80;
} lcdemu_fault;

typedef struct lcdemu_avr_registers {
    uint8_t port;
    uint8_t ddr;
    uint8_t pin;
} lcdemu_avr_registers;

typedef struct lcdemu_avr_file {
    lcdemu_avr_registers lent[LCDEMU_AVR_PORT_COUNT];    /* the driver assigns to these */
    lcdemu_avr_registers applied[LCDEMU_AVR_PORT_COUNT]; /* as the double last saw them */
} lcdemu_avr_file;

/* All that starts afresh, from zeros, at each corner. */
typedef struct lcdemu_double_run {
    uint64_t now_ns;
    uint64_t calls;
    uint64_t quick_until; /* in calls: before it, nothing but the module needs to hear of one */
    lcdemu_gpio gpio;
    lcdemu_watchdog watchdog;
    lcdemu_fault fault;
    bool i2c_refused; /* by the test */
    lcdemu_avr_file avr;
    lcdemu_vcd_writer *recorder;
} lcdemu_double_run;

typedef struct lcdemu_double_settings {
    uint32_t call_ns;
    uint32_t i2c_hz;
    uint64_t call_limit;
    uint64_t allowed; /* a bit for each finding */
    lcdemu_loop_handler *loop_handler;
    void *loop_context;
    uint16_t avr_connected; /* a bit for each port */
    lcdemu_port avr_ports[LCDEMU_AVR_PORT_COUNT];
} lcdemu_double_settings;

struct lcdemu_double {
    lcdemu_module *module;
    lcdemu_double_run run;
    lcdemu_double_settings settings;
    struct lcdemu_corner_run *corners; /* while they run */
    char *failure;
    char row_texts[LCDEMU_TEXT_SIZE];
    char screen_text[LCDEMU_TEXT_SIZE];
};

/* double.c */

/* Makes it a new double of `setup`, with the settings that it has. False if there is no memory. */
bool lcdemu_double_restart(lcdemu_double *lcd, const lcdemu_setup *setup);

const lcdemu_profile *lcdemu_double_profile(const lcdemu_double *lcd);

/* Does what the last call left to be done: a store to an AVR register, or a fault that is due. */
void lcdemu_double_settle(lcdemu_double *lcd);

/* Opens each of the driver's calls but the quick ones. It may not return. */
void lcdemu_double_begin_call(lcdemu_double *lcd);

/* gpio.c */

/* Whether the SED1520's RES rests low, which makes its strobes RD and WR. */
bool lcdemu_gpio_is_80_bus(const lcdemu_double *lcd);

/* Change the processor's side alone. */
void lcdemu_gpio_write(lcdemu_gpio *gpio, lcdemu_pins pins, lcdemu_pins levels);
void lcdemu_gpio_direct(lcdemu_gpio *gpio, lcdemu_pins pins, lcdemu_pins outputs);
void lcdemu_gpio_forget(lcdemu_gpio *gpio, lcdemu_pins pins);

/* Works out what the processor's side does to the wires, and tells the module. */
void lcdemu_gpio_apply(lcdemu_double *lcd);

/* Puts these levels on the wires now, whatever the processor's side says. */
void lcdemu_gpio_drive(lcdemu_double *lcd, lcdemu_pins levels, lcdemu_pins driven);

/* All the pins that a port is wired to. */
lcdemu_pins lcdemu_port_wired(const lcdemu_port *port);

/* watchdog.c */

/* Neither returns if the driver is in an endless loop. The second is for each query of the time. */
void lcdemu_watchdog_look(lcdemu_double *lcd);
void lcdemu_watchdog_look_at_clock(lcdemu_double *lcd);

/* faults.c */

void lcdemu_fault_count_strobe(lcdemu_double *lcd);

/* avr_io.c */

void lcdemu_avr_settle(lcdemu_double *lcd);
void lcdemu_avr_disconnect(const lcdemu_double *lcd);

/* finding_checks.c */

/* The name of the first finding that is this severe and not allowed, or NULL. */
const char *lcdemu_first_offence(const lcdemu_double *lcd, lcdemu_severity least);

/* corners.c */

/* Whether a corner other than the first is running. */
bool lcdemu_corner_is_later(const lcdemu_double *lcd);

/* As lcdemu_fail_corner. Corners with the same `cause` are named together. With `last`, no more
 * corners are run. */
void lcdemu_corner_leave(lcdemu_double *lcd, const char *cause, const char *message, bool last);
void lcdemu_corner_run_free(struct lcdemu_corner_run *run);

#endif
