/* The shapes of the letters, as the paths of a round pen. */
#ifndef LCDEMU_CORE_GLASS_LETTER_PATHS_H
#define LCDEMU_CORE_GLASS_LETTER_PATHS_H

#include <stdint.h>

/* The grid. y runs upwards from the baseline. */
enum {
    LCDEMU_PATH_WIDTH = 8,
    LCDEMU_PATH_SMALL_HEIGHT = 10,
    LCDEMU_PATH_CAPITAL_HEIGHT = 14
};

/* A path is a series of steps, each a letter and the point "x,y" that it goes to:
 *   M  with the pen lifted
 *   L  in a straight line
 *   H  in a quarter of an ellipse that sets out horizontally
 *   V  the same, setting out vertically
 *   D  with the pen lifted, to make a dot there */
const char *lcdemu_letter_path(uint32_t character);

#endif
