/* Stands in for the header of avr-libc. */
#include "lcdemu/avr_io.h"
