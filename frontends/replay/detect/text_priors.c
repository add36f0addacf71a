/* The figures are estimates. They need only rank a right wiring above its rivals. */
#include "frontends/replay/detect/text_priors.h"

#include <stdbool.h>

typedef enum sort {
    SPACE,
    VOWEL,
    CONSONANT,
    CAPITAL,
    DIGIT,
    SIGN,
    RARE,
    SORT_COUNT
} sort;

/* The chance of each sort after each. */
static const float follows[SORT_COUNT][SORT_COUNT] = {
    [SPACE] = {0.08F, 0.10F, 0.30F, 0.24F, 0.20F, 0.05F, 0.03F},
    [VOWEL] = {0.14F, 0.10F, 0.66F, 0.03F, 0.01F, 0.05F, 0.01F},
    [CONSONANT] = {0.15F, 0.46F, 0.27F, 0.03F, 0.01F, 0.07F, 0.01F},
    [CAPITAL] = {0.10F, 0.25F, 0.12F, 0.41F, 0.05F, 0.06F, 0.01F},
    [DIGIT] = {0.17F, 0.01F, 0.04F, 0.09F, 0.48F, 0.18F, 0.03F},
    [SIGN] = {0.33F, 0.03F, 0.07F, 0.13F, 0.31F, 0.11F, 0.02F},
    [RARE] = {0.20F, 0.05F, 0.12F, 0.22F, 0.08F, 0.05F, 0.28F},
};

/* Per thousand letters of English, with the rare ones raised for other languages and for units. */
static const float letters['z' - 'a' + 1] = {80, 16, 32, 42, 120, 21, 20, 42, 70, 3,  9, 48, 30,
                                             64, 74, 25, 2,  62,  62, 84, 28, 11, 20, 5, 16, 3};
static const float vowels_share = 372;
static const float consonants_share = 617;

static const float common_signs[0x80] = {
    [':'] = 0.17F, ['.'] = 0.17F, ['!'] = 0.08F, [','] = 0.07F, ['-'] = 0.07F,
    ['/'] = 0.04F, ['='] = 0.04F, ['%'] = 0.03F, ['>'] = 0.03F, ['*'] = 0.02F,
};

enum {
    CUSTOM_GLYPHS = 8,
    DEGREE_SIGN = 0xDF,
    FULL_BLOCK = 0xFF,
    UPPER_ROM = 0xA0,
    PRINTABLE_CODES = 95,
    ALPHANUMERIC_CODES = 63
};

static sort sort_of(uint8_t code)
{
    if (code >= 'a' && code <= 'z') {
        bool vowel = code == 'a' || code == 'e' || code == 'i' || code == 'o' || code == 'u';
        return vowel ? VOWEL : CONSONANT;
    }
    if (code >= 'A' && code <= 'Z') {
        return CAPITAL;
    }
    if (code >= '0' && code <= '9') {
        return DIGIT;
    }
    if (code == ' ') {
        return SPACE;
    }
    return code > ' ' && code <= '~' ? SIGN : RARE;
}

static float chance_within(sort its, uint8_t code)
{
    switch (its) {
    case SPACE:
        return 1;
    case VOWEL:
        return letters[code - 'a'] / vowels_share;
    case CONSONANT:
        return letters[code - 'a'] / consonants_share;
    case CAPITAL:
        return (letters[code - 'A'] + 20) / (vowels_share + consonants_share + 26 * 20);
    case DIGIT:
        return code <= '2' ? 0.17F : 0.07F;
    case SIGN:
        return common_signs[code] + 0.009F;
    default:
        if (code < CUSTOM_GLYPHS || code == DEGREE_SIGN || code == FULL_BLOCK) {
            return code == DEGREE_SIGN ? 0.15F : 0.05F;
        }
        return code >= UPPER_ROM ? 0.0038F : 0.0007F;
    }
}

void lcdemu_text_priors(uint8_t previous, uint8_t code, float priors[LCDEMU_TEXT_STYLES])
{
    sort its = sort_of(code);
    float within = chance_within(its, code);
    float counting = code == previous + 1 && its != RARE ? 0.05F : 0; /* "0123", "abcd" */
    priors[0] = 0.95F * follows[sort_of(previous)][its] * within + counting;
    priors[1] = its == RARE || its == SIGN ? 0.01F * within : 0.98F / ALPHANUMERIC_CODES;
    priors[2] = its == RARE ? 0.02F * within : 0.98F / PRINTABLE_CODES;
}
