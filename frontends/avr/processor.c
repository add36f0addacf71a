#include "frontends/avr/simulator.h"

#include <avr_eeprom.h>
#include <avr_extint.h>
#include <stdlib.h>
#include <string.h>

enum {
    SECOND_NS = 1000000000,
    SUPPLY_MV = 5000,
    /* All that a pointer can reach, with RAMPZ, and a page more. */
    DATA_SPACE = 1 << 16,
    FLASH_SPACE = (1 << 24) + 1024,
    JUMP_TO_SELF = 0xCFFF, /* rjmp .-2 */
    START_UP_CYCLES = 16
};

uint64_t lcdemu_processor_tick(const lcdemu_processor *processor)
{
    return processor->avr->cycle * LCDEMU_TICKS_PER_CYCLE;
}

/* value * numerator / denominator, where only the result need fit in 64 bits. */
static uint64_t rescale(uint64_t value, uint64_t numerator, uint64_t denominator)
{
    return value / denominator * numerator + value % denominator * numerator / denominator;
}

uint64_t lcdemu_processor_time_ns(const lcdemu_processor *processor, uint64_t tick)
{
    const lcdemu_board *board = processor->board;
    return board->boot_delay_ns +
           rescale(tick, SECOND_NS / LCDEMU_TICKS_PER_CYCLE, board->clock_hz);
}

static uint64_t now_ns(const lcdemu_processor *processor)
{
    return lcdemu_processor_time_ns(processor, lcdemu_processor_tick(processor));
}

uint16_t lcdemu_processor_opcode(const lcdemu_processor *processor)
{
    const avr_t *avr = processor->avr;
    if (avr->pc >= avr->flashend) {
        return 0;
    }
    return (uint16_t)(avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8);
}

/* ---- Crashes and restarts ---- */

/* libsimavr tells of a fault only in its log, and would carry on after an invalid opcode. */
__attribute__((format(printf, 3, 0))) static void hear_log(avr_t *avr, const int level,
                                                           const char *format, va_list arguments)
{
    static const struct {
        const char *logged;
        const char *cause;
    } faults[] = {
        {"Invalid Opcode", "it met an invalid instruction"},
        {"Invalid write address", "it wrote outside the RAM, by a bad pointer or a stack overflow"},
        {"Invalid read address", "it read outside the RAM, by a bad pointer or a stack overflow"},
        {"avr_sadly_crashed", "it ran past the end of the flash, after a bad jump or return"},
    };
    lcdemu_processor *processor = avr != NULL ? avr->custom.data : NULL;
    if (level != LOG_ERROR || processor == NULL) {
        return;
    }
    char line[256];
    vsnprintf(line, sizeof line, format, arguments);
    lcdemu_processor_status *status = &processor->status;
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++) {
        if (strstr(line, faults[i].logged) != NULL && status->state == LCDEMU_PROCESSOR_RUNNING) {
            status->state = LCDEMU_PROCESSOR_CRASHED;
            status->time_ns = now_ns(processor);
            snprintf(status->crash, sizeof status->crash, "%s (program address 0x%04x)",
                     faults[i].cause, (unsigned)avr->pc);
            avr->state = cpu_Crashed;
        }
    }
}

/* avr-libc's start-up code opens by clearing SREG, which shows a restart at no cost to the rest. */
static void write_status_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    lcdemu_processor *processor = context;
    avr->data[address] = value;
    if (avr->cycle < START_UP_CYCLES && processor->start_up_address == 0) {
        processor->start_up_address = avr->pc;
    } else if (avr->pc == processor->start_up_address && processor->status.restarts++ == 0) {
        processor->status.first_restart_ns = now_ns(processor);
    }
}

/* libsimavr polls INT0 and INT1 in every cycle while they are low, enabled or not, and adds a poll
 * at each fall. The usual sketch has data pins there, and would run a hundred times slower. */
static void stop_level_polling(avr_t *avr)
{
    for (unsigned number = 0; number < EXTINT_COUNT; number++) {
        avr_extint_set_strict_lvl_trig(avr, (uint8_t)number, 0);
    }
}

static void hear_reset(avr_io_t *io)
{
    lcdemu_processor *processor = (lcdemu_processor *)io;
    stop_level_polling(processor->avr);
    lcdemu_twi_reset(processor);
    lcdemu_ports_reset(processor);
}

/* ---- Making one ---- */

/* libsimavr's own would wait in real time. */
static void sleep_no_time(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr, (void)cycles;
}

/* libsimavr follows a bad pointer past the end of its own arrays, so they are made larger. */
static bool enlarge(uint8_t **memory, size_t size, size_t new_size)
{
    uint8_t *larger = calloc(new_size, 1);
    if (larger != NULL) {
        memcpy(larger, *memory, size);
        free(*memory);
        *memory = larger;
    }
    return larger != NULL;
}

/* So that it hears of a reset after libsimavr's own peripherals. */
static void register_last(avr_t *avr, avr_io_t *io)
{
    avr_io_t **link = &avr->io_port;
    while (*link != NULL) {
        link = &(*link)->next;
    }
    io->avr = avr;
    *link = io;
}

static bool load_memories(avr_t *avr, const lcdemu_firmware *firmware)
{
    memcpy(avr->flash, firmware->flash, firmware->flash_size);
    avr_eeprom_desc_t eeprom = {.ee = (uint8_t *)firmware->eeprom, .size = firmware->eeprom_size};
    if (eeprom.size > 0) {
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &eeprom);
    }
    return enlarge(&avr->flash, avr->flashend + 1, FLASH_SPACE) &&
           enlarge(&avr->data, avr->ramend + 1U, DATA_SPACE);
}

lcdemu_processor *lcdemu_processor_new(const lcdemu_board *board, lcdemu_port_listener listener,
                                       FILE *serial, lcdemu_error *error)
{
    avr_global_logger_set(hear_log);
    lcdemu_processor *processor = calloc(1, sizeof *processor);
    avr_t *avr = lcdemu_core_make(board->mcu);
    if (processor == NULL || avr == NULL || !load_memories(avr, board->firmware)) {
        lcdemu_core_free(avr);
        free(processor);
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    *processor = (lcdemu_processor){.io = {.kind = "lcdemu", .reset = hear_reset},
                                    .avr = avr,
                                    .board = board,
                                    .listener = listener};
    avr->custom.data = processor;
    avr->frequency = board->clock_hz;
    avr->vcc = avr->avcc = avr->aref = SUPPLY_MV;
    avr->sleep = sleep_no_time;
    register_last(avr, &processor->io);
    stop_level_polling(avr);
    avr_register_io_write(avr, R_SREG, write_status_register, processor);
    lcdemu_ports_attach(processor);
    lcdemu_twi_attach(processor);
    lcdemu_serial_attach(processor, serial);
    return processor;
}

void lcdemu_processor_free(lcdemu_processor *processor)
{
    if (processor != NULL) {
        lcdemu_serial_end_line(processor);
        lcdemu_core_free(processor->avr);
    }
    free(processor);
}

/* ---- Running ---- */

/* libsimavr runs, or sleeps, as far as its next timer. This one does nothing but be that. */
static avr_cycle_count_t end_step(avr_t *avr, avr_cycle_count_t cycle, void *context)
{
    (void)avr, (void)context;
    return cycle + 1;
}

static bool is_alive(const avr_t *avr)
{
    return avr->state == cpu_Running || avr->state == cpu_Sleeping;
}

/* With no timer of libsimavr's left, neither an interrupt nor the watchdog can end the wait. */
static bool has_halted(const lcdemu_processor *processor)
{
    const avr_t *avr = processor->avr;
    bool waits = avr->state == cpu_Sleeping || lcdemu_processor_opcode(processor) == JUMP_TO_SELF;
    return !is_alive(avr) || (waits && avr->cycle_timers.timer == NULL &&
                              avr->interrupt_state == 0 && avr->run == avr_callback_run_raw);
}

const lcdemu_processor_status *lcdemu_processor_run(lcdemu_processor *processor, uint64_t time_ns)
{
    avr_t *avr = processor->avr;
    const lcdemu_board *board = processor->board;
    if (time_ns < board->boot_delay_ns || processor->status.state != LCDEMU_PROCESSOR_RUNNING) {
        return &processor->status;
    }
    /* An instruction samples a pin in the cycle before its own. */
    uint64_t end = rescale(time_ns - board->boot_delay_ns, board->clock_hz, SECOND_NS) + 2;
    if (avr->cycle < end) {
        avr->run_cycle_limit = end - avr->cycle;
        avr_cycle_timer_register(avr, end - avr->cycle, end_step, processor);
    }
    while (avr->cycle < end && is_alive(avr)) {
        avr->run(avr);
    }
    avr_cycle_timer_cancel(avr, end_step, processor);
    lcdemu_twi_catch_up(&processor->twi, (end - 1) * LCDEMU_TICKS_PER_CYCLE);
    if (processor->status.state == LCDEMU_PROCESSOR_RUNNING && has_halted(processor)) {
        processor->status.state = LCDEMU_PROCESSOR_HALTED;
        processor->status.time_ns = now_ns(processor);
    }
    return &processor->status;
}
