/* The TWI as a bus master, down to the edges of SCL and SDA. It takes the place of libsimavr's,
 * which ignores the bit rate (a byte takes 9 µs, an address none), and answers an address with the
 * status of a data byte. Edges are made late, when something could tell, each with its own time. */
#include "frontends/avr/simulator.h"

/* TWCR. */
enum {
    TWIE = 1 << 0,
    TWEN = 1 << 2,
    TWWC = 1 << 3,
    TWSTO = 1 << 4,
    TWSTA = 1 << 5,
    TWEA = 1 << 6,
    TWINT = 1 << 7
};

/* TWSR. */
enum {
    STATUS_START = 0x08,
    STATUS_REPEATED_START = 0x10,
    STATUS_WRITE_ADDRESS = 0x18,
    STATUS_DATA_SENT = 0x28,
    STATUS_READ_ADDRESS = 0x40,
    STATUS_DATA_RECEIVED = 0x50,
    STATUS_NOT_ACKNOWLEDGED = 0x08, /* added to any of the last four */
    STATUS_NONE = 0xF8
};

enum {
    STEPS_PER_BIT = 4,
    BITS_PER_BYTE = 9,
    ALL_RELEASED = 0xFF
};

static avr_t *avr_of(const lcdemu_twi *twi)
{
    return twi->io->io.avr;
}

static uint8_t *control(const lcdemu_twi *twi)
{
    return &avr_of(twi)->data[twi->io->r_twcr];
}

/* ---- Edges ---- */

static void set_line(lcdemu_twi *twi, uint64_t tick, uint8_t line, bool high)
{
    lcdemu_port *port = twi->port;
    port->twi_low = (uint8_t)(high ? port->twi_low & ~line : port->twi_low | line);
    lcdemu_port_update(port, tick);
}

static unsigned step_count(const lcdemu_twi *twi)
{
    return twi->action == LCDEMU_TWI_BYTE ? BITS_PER_BYTE * STEPS_PER_BIT : STEPS_PER_BIT;
}

/* In each bit SDA is set, SCL rises, SDA is sampled or makes a START or STOP, and SCL falls. */
static void take_step(lcdemu_twi *twi, unsigned step, uint64_t tick)
{
    bool first_level = (twi->sent >> (BITS_PER_BYTE - 1 - step / STEPS_PER_BIT)) % 2 != 0;
    switch (step % STEPS_PER_BIT) {
    case 0:
        set_line(twi, tick, twi->sda, first_level);
        break;
    case 1:
        set_line(twi, tick, twi->scl, true);
        break;
    case 2:
        if (twi->action != LCDEMU_TWI_BYTE) {
            set_line(twi, tick, twi->sda, !first_level);
        } else if (twi->receiving != (step / STEPS_PER_BIT == BITS_PER_BYTE - 1)) {
            bool high = (lcdemu_port_sample(twi->port, tick, ALL_RELEASED) & twi->sda) != 0;
            twi->seen = twi->seen << 1 | high;
        }
        break;
    default:
        set_line(twi, tick, twi->scl, twi->action == LCDEMU_TWI_STOP);
    }
}

void lcdemu_twi_catch_up(lcdemu_twi *twi, uint64_t tick)
{
    while (twi->action != LCDEMU_TWI_IDLE && twi->steps_done < step_count(twi)) {
        uint64_t due_tick = twi->start_tick + (uint64_t)twi->step_ticks * (twi->steps_done + 1);
        if (due_tick > tick) {
            return;
        }
        take_step(twi, twi->steps_done++, due_tick);
    }
}

/* ---- Actions ---- */

static avr_cycle_count_t end_action(avr_t *avr, avr_cycle_count_t cycle, void *context);

static void begin(lcdemu_twi *twi, lcdemu_twi_action action, uint8_t byte, bool ninth_bit)
{
    avr_t *avr = avr_of(twi);
    unsigned prescaler = 1U << 2 * avr_regbit_get(avr, twi->io->twps);
    unsigned bit_cycles = 16 + 2 * avr->data[twi->io->r_twbr] * prescaler;
    twi->action = action;
    twi->start_tick = avr->cycle * LCDEMU_TICKS_PER_CYCLE;
    twi->step_ticks = bit_cycles * LCDEMU_TICKS_PER_CYCLE / STEPS_PER_BIT;
    twi->steps_done = 0;
    twi->sent = (unsigned)byte << 1 | ninth_bit;
    twi->seen = 0;
    avr_regbit_setto_raw(avr, twi->io->twsr, STATUS_NONE);
    avr_cycle_timer_register(avr, (uint64_t)bit_cycles * step_count(twi) / STEPS_PER_BIT,
                             end_action, twi);
}

/* What TWCR asks for once TWINT is clear. */
static void begin_next(lcdemu_twi *twi)
{
    if (!twi->owns_bus) {
        *control(twi) &= (uint8_t)~TWSTO;
    }
    uint8_t wanted = *control(twi);
    if ((wanted & TWSTO) != 0) {
        begin(twi, LCDEMU_TWI_STOP, 0, false);
    } else if ((wanted & TWSTA) != 0) {
        begin(twi, LCDEMU_TWI_START, ALL_RELEASED, true);
    } else if (twi->owns_bus && twi->receiving) {
        begin(twi, LCDEMU_TWI_BYTE, ALL_RELEASED, (wanted & TWEA) == 0);
    } else if (twi->owns_bus) {
        begin(twi, LCDEMU_TWI_BYTE, avr_of(twi)->data[twi->io->r_twdr], true);
    }
}

static uint8_t end_byte(lcdemu_twi *twi)
{
    if (twi->receiving) {
        avr_of(twi)->data[twi->io->r_twdr] = (uint8_t)twi->seen;
        return STATUS_DATA_RECEIVED + (twi->sent % 2 != 0 ? STATUS_NOT_ACKNOWLEDGED : 0);
    }
    uint8_t status = STATUS_DATA_SENT;
    if (!twi->addressed) {
        twi->addressed = true;
        twi->receiving = (twi->sent >> 1) % 2 != 0;
        status = twi->receiving ? STATUS_READ_ADDRESS : STATUS_WRITE_ADDRESS;
    }
    return (uint8_t)(status + (twi->seen != 0 ? STATUS_NOT_ACKNOWLEDGED : 0));
}

static uint8_t end_start(lcdemu_twi *twi)
{
    bool repeated = twi->owns_bus;
    twi->owns_bus = true;
    twi->addressed = false;
    twi->receiving = false;
    return repeated ? STATUS_REPEATED_START : STATUS_START;
}

static avr_cycle_count_t end_action(avr_t *avr, avr_cycle_count_t cycle, void *context)
{
    lcdemu_twi *twi = context;
    lcdemu_twi_catch_up(twi, cycle * LCDEMU_TICKS_PER_CYCLE);
    lcdemu_twi_action action = twi->action;
    twi->action = LCDEMU_TWI_IDLE;
    if (action == LCDEMU_TWI_STOP) {
        twi->owns_bus = false;
        begin_next(twi);
    } else {
        uint8_t status = action == LCDEMU_TWI_BYTE ? end_byte(twi) : end_start(twi);
        avr_regbit_setto_raw(avr, twi->io->twsr, status);
        *control(twi) |= TWINT;
        avr_raise_interrupt(avr, &twi->io->twi);
    }
    return 0;
}

/* ---- Registers ---- */

static void switch_off(lcdemu_twi *twi)
{
    avr_cycle_timer_cancel(avr_of(twi), end_action, twi);
    avr_regbit_setto_raw(avr_of(twi), twi->io->twsr, STATUS_NONE);
    twi->action = LCDEMU_TWI_IDLE;
    twi->owns_bus = false;
    twi->port->twi_pins = 0;
    twi->port->twi_low = 0;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    lcdemu_twi *twi = context;
    uint64_t tick = avr->cycle * LCDEMU_TICKS_PER_CYCLE;
    lcdemu_twi_catch_up(twi, tick);
    /* TWINT is cleared by writing a one, and TWWC is read-only. */
    uint8_t kept = (uint8_t)(avr->data[address] & ((value & TWINT) != 0 ? TWWC : TWWC | TWINT));
    avr->data[address] = (uint8_t)(kept | (value & ~(TWINT | TWWC)));
    if ((kept & TWINT) == 0) {
        avr_clear_interrupt(avr, &twi->io->twi);
    } else if ((value & TWIE) != 0) {
        avr_raise_interrupt(avr, &twi->io->twi);
    }
    if ((value & TWEN) == 0) {
        switch_off(twi);
    } else {
        twi->port->twi_pins = twi->scl | twi->sda;
        if ((kept & TWINT) == 0 && twi->action == LCDEMU_TWI_IDLE) {
            begin_next(twi);
        }
    }
    lcdemu_port_update(twi->port, tick);
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    uint8_t *flags = control(context);
    if ((*flags & TWINT) != 0) {
        avr->data[address] = value;
        *flags &= (uint8_t)~TWWC;
    } else {
        *flags |= TWWC;
    }
}

static void take_over(lcdemu_twi *twi, unsigned address, avr_io_write_t write)
{
    avr_of(twi)->io[AVR_DATA_TO_IO(address)].w.c = write;
    avr_of(twi)->io[AVR_DATA_TO_IO(address)].w.param = twi;
}

void lcdemu_twi_attach(lcdemu_processor *processor)
{
    const lcdemu_board *board = processor->board;
    avr_io_t *io = lcdemu_core_next_io(processor->avr, "twi", NULL);
    if (io == NULL || !board->has_twi) {
        return;
    }
    lcdemu_twi *twi = &processor->twi;
    *twi = (lcdemu_twi){.io = (avr_twi_t *)io,
                        .port = &processor->ports[board->scl_pin / 8],
                        .scl = (uint8_t)(1U << board->scl_pin % 8),
                        .sda = (uint8_t)(1U << board->sda_pin % 8)};
    take_over(twi, twi->io->r_twcr, write_control);
    take_over(twi, twi->io->r_twdr, write_data);
}

void lcdemu_twi_reset(lcdemu_processor *processor)
{
    if (processor->twi.io != NULL) {
        lcdemu_twi_catch_up(&processor->twi, lcdemu_processor_tick(processor));
        switch_off(&processor->twi);
    }
}
