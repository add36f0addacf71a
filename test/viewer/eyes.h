/* Reads the window from its pixels alone: the glass by the profile's millimetres, and the
 * interface by the shapes of its letters. */
#ifndef TEST_VIEWER_EYES_H
#define TEST_VIEWER_EYES_H

#include <stdbool.h>

typedef struct place {
    int x;
    int y;
} place;

/* Waits for the glass of that module to read `text`: a line for each row, without trailing spaces
 * or blank rows at the end. A graphic panel is read as rows of characters six dots wide. */
void await_glass(const char *module, const char *text);

/* The middle of a cell. */
place cell_place(const char *module, unsigned column, unsigned row);

/* From 0 to 255, over the viewing area. */
double glass_brightness(const char *module);

/* Each gives the middle of the lowest place where the words are. */
bool sees_words(const char *words, place *middle);
place await_words(const char *words);
void click_words(const char *words);

#endif
