/* What the UARTs send. */
#include "frontends/avr/simulator.h"

#include <avr_uart.h>
#include <ctype.h>
#include <unistd.h>

static void hear_byte(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    lcdemu_processor *processor = context;
    int byte = (uint8_t)value;
    if (processor->serial_to_terminal && iscntrl(byte) && !isspace(byte)) {
        fprintf(processor->serial, "\\x%02X", (unsigned)byte);
    } else {
        fputc(byte, processor->serial);
    }
    processor->serial_in_mid_line = byte != '\n';
    processor->status.sent_serial = true;
}

void lcdemu_serial_attach(lcdemu_processor *processor, FILE *stream)
{
    processor->serial = stream;
    processor->serial_to_terminal = stream != NULL && isatty(fileno(stream));
    for (avr_io_t *io = NULL; (io = lcdemu_core_next_io(processor->avr, "uart", io)) != NULL;) {
        /* By default libsimavr logs each line, and sleeps in real time whenever a UART is polled.
         */
        avr_uart_t *uart = (avr_uart_t *)io;
        uart->flags = 0;
        /* On the ATmega8, 16 and 32 it takes UCSRC for UBRRH, with which that shares an address,
         * and so sends a hundred times too slowly. UBRRH is 0 at all but the slowest rates. */
        if (uart->ubrrh.reg == uart->ucsz.reg) {
            uart->ubrrh.reg = 0;
        }
        if (stream != NULL) {
            avr_irq_register_notify(&io->irq[UART_IRQ_OUTPUT], hear_byte, processor);
        }
    }
}

void lcdemu_serial_end_line(lcdemu_processor *processor)
{
    if (processor->serial_in_mid_line) {
        fputc('\n', processor->serial);
    }
}
