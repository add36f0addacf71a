/* The controllers and their clones, as rows of a table of datasheet figures. */
#ifndef LCDEMU_CORE_CHIPS_CONTROLLERS_H
#define LCDEMU_CORE_CHIPS_CONTROLLERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum lcdemu_family {
    LCDEMU_FAMILY_HD44780,
    LCDEMU_FAMILY_SED1520
} lcdemu_family;

/* The HD44780 has only the first. */
typedef enum lcdemu_bus {
    LCDEMU_BUS_68,
    LCDEMU_BUS_80,
    LCDEMU_BUS_COUNT
} lcdemu_bus;

/* The datasheets' 5 V figures hold from 4.5 V up, and their 3 V figures below. */
typedef enum lcdemu_supply {
    LCDEMU_SUPPLY_5V,
    LCDEMU_SUPPLY_3V,
    LCDEMU_SUPPLY_COUNT
} lcdemu_supply;

/* Minima, but for the read delay. */
typedef struct lcdemu_bus_timing {
    uint32_t cycle_ns;
    uint32_t write_pulse_ns;
    uint32_t read_pulse_ns;
    uint32_t address_setup_ns;
    uint32_t address_hold_ns;
    uint32_t data_setup_ns;
    uint32_t data_hold_ns;
    uint32_t read_delay_ns;
} lcdemu_bus_timing;

/* In half cycles of the oscillator, since the KS0066U's times are odd numbers of them. */
typedef struct lcdemu_execution {
    uint16_t clear_half_cycles; /* Clear display and Return home */
    uint16_t instruction_half_cycles;
    uint16_t data_half_cycles;
    uint16_t after_poll_half_cycles; /* from the busy flag's fall to the next fall of E */
} lcdemu_execution;

typedef struct lcdemu_controller {
    const char *name;  /* as a user types it */
    const char *title; /* as its maker prints it */
    lcdemu_family family;
    uint32_t slowest_hz;
    uint32_t typical_hz;
    uint32_t fastest_hz;
    uint32_t reset_ns;                              /* busy after power-on, or after RES */
    uint32_t power_on_wait_ns[LCDEMU_SUPPLY_COUNT]; /* what the initialisation chart asks for */
    uint32_t wake_up_wait_ns[2];                    /* after the chart's first two function sets */
    uint8_t wake_ups_8bit; /* how many 8-bit function sets the chart opens with */
    uint8_t wake_ups_4bit;
    lcdemu_execution execution;
    lcdemu_bus_timing timing[LCDEMU_SUPPLY_COUNT][LCDEMU_BUS_COUNT];
} lcdemu_controller;

/* NULL past the last. The first of a family is the original chip. */
const lcdemu_controller *lcdemu_controller_at(size_t index);

/* Takes the name in any case. NULL if there is none. */
const lcdemu_controller *lcdemu_controller_named(const char *name);

/* An execution time as a datasheet prints it, for `fosc_hz`, in half cycles. */
uint32_t lcdemu_half_cycles(uint32_t time_ns, uint32_t fosc_hz);

#endif
