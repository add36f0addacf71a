/* The I/O ports. libsimavr tells of an access at the cycle in which its instruction begins, and of
 * a direction before it has stored it. Here each gets the time that the datasheet gives it. */
#include "frontends/avr/simulator.h"

enum {
    /* IN and OUT are 1011 xxxx xxxx xxxx. */
    IN_OUT_MASK = 0xF000,
    IN_OUT = 0xB000,
    /* CBI, SBIC, SBI and SBIS are 1001 10st AAAA Abbb: s for set, t for test. */
    BIT_ACCESS_MASK = 0xFC00,
    BIT_ACCESS = 0x9800,
    BIT_ACCESS_SETS = 0x0200,
    BIT_ACCESS_TESTS = 0x0100,
    BIT_NUMBER_MASK = 0x0007,
    /* The synchroniser's latch closes in the middle of the cycle before the read. */
    SYNCHRONISER_TICKS = LCDEMU_TICKS_PER_CYCLE / 2
};

static bool writes_one_bit(uint16_t opcode)
{
    return (opcode & BIT_ACCESS_MASK) == BIT_ACCESS && (opcode & BIT_ACCESS_TESTS) == 0;
}

/* The start of the cycle in which the running instruction reaches the port: its first or second. */
static uint64_t access_tick(const lcdemu_processor *processor)
{
    uint16_t opcode = lcdemu_processor_opcode(processor);
    bool first = (opcode & IN_OUT_MASK) == IN_OUT ||
                 ((opcode & BIT_ACCESS_MASK) == BIT_ACCESS && !writes_one_bit(opcode));
    return lcdemu_processor_tick(processor) + (first ? 0 : LCDEMU_TICKS_PER_CYCLE);
}

void lcdemu_port_update(lcdemu_port *port, uint64_t tick)
{
    lcdemu_port_state state = {
        .outputs = (uint8_t)((port->registers.outputs & ~port->twi_pins) | port->twi_low),
        .high = (uint8_t)(port->registers.high & ~port->twi_low),
        .twi = port->twi_pins};
    if (state.outputs != port->told.outputs || state.high != port->told.high ||
        state.twi != port->told.twi) {
        const lcdemu_port_listener *listener = &port->processor->listener;
        port->told = state;
        listener->change(listener->context, lcdemu_processor_time_ns(port->processor, tick),
                         port->number, state);
    }
}

uint8_t lcdemu_port_sample(lcdemu_port *port, uint64_t tick, uint8_t levels)
{
    const lcdemu_port_listener *listener = &port->processor->listener;
    return listener->read(listener->context, lcdemu_processor_time_ns(port->processor, tick),
                          port->number, (uint8_t)~port->told.outputs, levels);
}

static void store(lcdemu_port *port, uint8_t *shadow, uint32_t value)
{
    if (*shadow != value) {
        uint64_t tick = access_tick(port->processor) + LCDEMU_TICKS_PER_CYCLE;
        lcdemu_twi_catch_up(&port->processor->twi, tick);
        *shadow = (uint8_t)value;
        lcdemu_port_update(port, tick);
    }
}

static void hear_levels(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    lcdemu_port *port = context;
    store(port, &port->registers.high, value);
}

static void hear_directions(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    lcdemu_port *port = context;
    store(port, &port->registers.outputs, value);
}

static uint8_t read_pin_register(avr_t *avr, avr_io_addr_t address, void *context)
{
    lcdemu_port *port = context;
    if (!writes_one_bit(lcdemu_processor_opcode(port->processor))) {
        uint64_t tick = access_tick(port->processor);
        tick -= tick > 0 ? SYNCHRONISER_TICKS : 0;
        lcdemu_twi_catch_up(&port->processor->twi, tick);
        avr->data[address] = lcdemu_port_sample(port, tick, avr->data[address]);
    }
    return port->library_read(avr, address, port->io);
}

/* SBI on a PIN register toggles one pin. libsimavr would also toggle each pin that reads high. */
static void write_pin_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    lcdemu_port *port = context;
    uint16_t opcode = lcdemu_processor_opcode(port->processor);
    if (writes_one_bit(opcode)) {
        value = (uint8_t)((opcode & BIT_ACCESS_SETS) != 0 ? 1U << (opcode & BIT_NUMBER_MASK) : 0);
    }
    port->library_toggle(avr, address, value, port->io);
}

/* Unfiltered, since the filter keeps its value through a reset. */
static void listen(lcdemu_port *port, int signal, avr_irq_notify_t hear)
{
    avr_irq_t *irq = &port->io->io.irq[signal];
    irq->flags &= (uint8_t)~IRQ_FLAG_FILTERED;
    avr_irq_register_notify(irq, hear, port);
}

void lcdemu_ports_attach(lcdemu_processor *processor)
{
    avr_t *avr = processor->avr;
    for (avr_io_t *io = NULL; (io = lcdemu_core_next_io(avr, "port", io)) != NULL;) {
        avr_ioport_t *library_port = (avr_ioport_t *)io;
        unsigned number = (unsigned)(library_port->name - 'A');
        unsigned slot = AVR_DATA_TO_IO(library_port->r_pin + 0U);
        lcdemu_port *port = &processor->ports[number];
        *port = (lcdemu_port){.processor = processor,
                              .io = library_port,
                              .number = number,
                              .library_read = avr->io[slot].r.c,
                              .library_toggle = avr->io[slot].w.c};
        /* Set directly: avr_register_io_read aborts if there is a handler already. */
        avr->io[slot].r.c = read_pin_register;
        avr->io[slot].r.param = port;
        avr->io[slot].w.c = write_pin_register;
        avr->io[slot].w.param = port;
        listen(port, IOPORT_IRQ_REG_PORT, hear_levels);
        listen(port, IOPORT_IRQ_DIRECTION_ALL, hear_directions);
    }
}

/* libsimavr clears the registers and tells no one. */
void lcdemu_ports_reset(lcdemu_processor *processor)
{
    for (lcdemu_port *port = processor->ports; port < processor->ports + LCDEMU_PORT_COUNT;
         port++) {
        if (port->io != NULL) {
            port->registers = (lcdemu_port_state){0};
            lcdemu_port_update(port, lcdemu_processor_tick(processor));
        }
    }
}
