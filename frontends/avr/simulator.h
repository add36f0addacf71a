/* What the parts of the processor share: processor.c, ports.c, twi.c and serial.c. */
#ifndef LCDEMU_FRONTENDS_AVR_SIMULATOR_H
#define LCDEMU_FRONTENDS_AVR_SIMULATOR_H

#include "frontends/avr/cores.h"
#include "frontends/avr/processor.h"

#include <avr_ioport.h>
#include <avr_twi.h>
#include <sim_avr.h>

/* The parts count in ticks, since a pin is sampled in mid-cycle and an I2C bit has four steps. */
enum {
    LCDEMU_TICKS_PER_CYCLE = 4
};

typedef struct lcdemu_port {
    lcdemu_processor *processor;
    avr_ioport_t *io; /* NULL if the processor has no such port */
    unsigned number;
    avr_io_read_t library_read;
    avr_io_write_t library_toggle;
    lcdemu_port_state registers;
    uint8_t twi_pins; /* that the TWI has taken over */
    uint8_t twi_low;
    lcdemu_port_state told;
} lcdemu_port;

typedef enum lcdemu_twi_action {
    LCDEMU_TWI_IDLE,
    LCDEMU_TWI_START,
    LCDEMU_TWI_STOP,
    LCDEMU_TWI_BYTE
} lcdemu_twi_action;

typedef struct lcdemu_twi {
    avr_twi_t *io; /* NULL if there is none */
    lcdemu_port *port;
    uint8_t scl;
    uint8_t sda;
    bool owns_bus;
    bool addressed; /* the address has been sent since the last START */
    bool receiving;

    lcdemu_twi_action action;
    uint64_t start_tick;
    uint32_t step_ticks;
    unsigned steps_done;
    unsigned sent; /* nine bits: the byte, then the acknowledge */
    unsigned seen;
} lcdemu_twi;

struct lcdemu_processor {
    avr_io_t io; /* first, so that libsimavr's call on a reset leads here */
    avr_t *avr;
    const lcdemu_board *board;
    lcdemu_port_listener listener;
    lcdemu_processor_status status;
    avr_flashaddr_t start_up_address; /* of an instruction that runs once in each start, or 0 */
    lcdemu_port ports[LCDEMU_PORT_COUNT];
    lcdemu_twi twi;
    FILE *serial;
    bool serial_to_terminal;
    bool serial_in_mid_line;
};

uint64_t lcdemu_processor_tick(const lcdemu_processor *processor);
uint64_t lcdemu_processor_time_ns(const lcdemu_processor *processor, uint64_t tick);

/* Of the instruction that is running. */
uint16_t lcdemu_processor_opcode(const lcdemu_processor *processor);

void lcdemu_ports_attach(lcdemu_processor *processor);
void lcdemu_ports_reset(lcdemu_processor *processor);

/* Tells the listener, if the pins have changed. */
void lcdemu_port_update(lcdemu_port *port, uint64_t tick);

/* Asks the listener. */
uint8_t lcdemu_port_sample(lcdemu_port *port, uint64_t tick, uint8_t levels);

void lcdemu_twi_attach(lcdemu_processor *processor);
void lcdemu_twi_reset(lcdemu_processor *processor);

/* Makes the edges that are due by `tick`. */
void lcdemu_twi_catch_up(lcdemu_twi *twi, uint64_t tick);

void lcdemu_serial_attach(lcdemu_processor *processor, FILE *stream);
void lcdemu_serial_end_line(lcdemu_processor *processor);

#endif
