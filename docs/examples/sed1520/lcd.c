#include "lcd.h"

enum {
    CHIP_WIDTH = 61,
    PAGES = 4,
    STATUS_BUSY = 0x80,

    SET_COLUMN = 0x00,
    DISPLAY_ON = 0xAF,
    SET_PAGE = 0xB8,
    READ_MODIFY_WRITE = 0xE0,
    END = 0xEE
};

static unsigned control(unsigned chip) { return chip * 2; }
static unsigned data(unsigned chip) { return chip * 2 + 1; }

static void command(unsigned chip, unsigned code)
{
    while ((io_read(control(chip)) & STATUS_BUSY) != 0) {
    }
    io_write(control(chip), (uint8_t)code);
}

void lcd_init(void)
{
    reset_line(false);
    delay_us(10);
    reset_line(true);
    for (unsigned chip = 0; chip < 2; chip++) {
        for (unsigned page = 0; page < PAGES; page++) {
            command(chip, SET_PAGE | page);
            command(chip, SET_COLUMN);
            for (unsigned column = 0; column < CHIP_WIDTH; column++) {
                io_write(data(chip), 0);
            }
        }
        command(chip, DISPLAY_ON);
    }
}

void lcd_invert_dot(unsigned x, unsigned y)
{
    const unsigned chip = x / CHIP_WIDTH;
    command(chip, SET_PAGE | y / 8);
    command(chip, SET_COLUMN | x % CHIP_WIDTH);
    command(chip, READ_MODIFY_WRITE);
    (void)io_read(data(chip)); /* the dummy read */
    io_write(data(chip), (uint8_t)(io_read(data(chip)) ^ 1U << y % 8));
    command(chip, END);
}
