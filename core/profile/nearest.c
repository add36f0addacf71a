#include "core/profile/nearest.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_WORD = 63, /* what follows is not compared */
    SHORTEST_STEM = 3
};

static int lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static size_t least(size_t first, size_t second)
{
    return first < second ? first : second;
}

/* An edit adds, drops or changes a letter, or swaps two neighbours. */
static size_t edits_between(const char *typed, const char *word)
{
    size_t typed_length = least(strlen(typed), LONGEST_WORD);
    size_t word_length = least(strlen(word), LONGEST_WORD);
    uint8_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t t = 0; t <= typed_length; t++) {
        for (size_t w = 0; w <= word_length; w++) {
            size_t best = t + w;
            if (t > 0 && w > 0) {
                size_t change = lower(typed[t - 1]) == lower(word[w - 1]) ? 0 : 1;
                best = least(least(edits[t - 1][w], edits[t][w - 1]) + 1,
                             edits[t - 1][w - 1] + change);
            }
            if (t > 1 && w > 1 && lower(typed[t - 1]) == lower(word[w - 2]) &&
                lower(typed[t - 2]) == lower(word[w - 1])) {
                best = least(best, edits[t - 2][w - 2] + 1U);
            }
            edits[t][w] = (uint8_t)best;
        }
    }
    /* A word that was left unfinished, as a key without its unit is, lacks one thing. */
    bool is_stem = typed_length >= SHORTEST_STEM && typed_length < word_length &&
                   edits[typed_length][typed_length] == 0;
    return is_stem ? 1 : edits[typed_length][word_length];
}

const char *lcdemu_nearest_word(const char *typed, const char *const *words, size_t count)
{
    const char *nearest = NULL;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        size_t edits = edits_between(typed, words[i]);
        if (edits < fewest) {
            fewest = edits;
            nearest = words[i];
        }
    }
    return nearest;
}

bool lcdemu_same_word(const char *first, const char *second)
{
    while (*first != '\0' && lower(*first) == lower(*second)) {
        first++;
        second++;
    }
    return *first == *second;
}

lcdemu_suggestion lcdemu_suggest(const char *typed, const char *const *words, size_t count)
{
    lcdemu_suggestion suggestion;
    snprintf(suggestion.text, sizeof suggestion.text,
             "did you mean '%s'? (one of:", lcdemu_nearest_word(typed, words, count));
    for (size_t i = 0; i < count; i++) {
        size_t used = strlen(suggestion.text);
        snprintf(suggestion.text + used, sizeof suggestion.text - used, " %s%c", words[i],
                 i + 1 < count ? ',' : ')');
    }
    return suggestion;
}
